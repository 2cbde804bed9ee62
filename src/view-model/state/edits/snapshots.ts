import { isObject, isPlainObject } from '../../../reactivity/basics/value-kinds.js';
import { findCells, isSilent, unwrap } from '../../../reactivity/cells.js';
import { isData } from '../../objects/data.js';
import { defineField } from '../../objects/define-field.js';
import { areSameContents } from '../deep-contents.js';

/**
 * An array, a plain object, a date, a URL or a built-in map or set as it was at one moment, since that can be
 * mutated unseen. One that has not changed gives the same snapshot again, so that history shares it.
 */
export class Snapshot {
  /** Its members, or its keys and values in turn, each as `keep` gives it. */
  parts: readonly unknown[] = [];

  constructor(public original: object) {}
}

const latest = new WeakMap<object, Snapshot>();

const KINDS = /* @__PURE__ */ new Set<unknown>([
  Array.prototype,
  Date.prototype,
  Map.prototype,
  Set.prototype,
  URL.prototype,
]);

const isPlainData = (value: unknown): value is object =>
  isSilent(value) &&
  (isPlainObject(value as object) || KINDS.has(Object.getPrototypeOf(value))) &&
  isData(value);

function partsIn(value: object): unknown[] {
  if (value instanceof Date) return [+value];
  if (value instanceof URL) return [value.href];
  if (Array.isArray(value) || value instanceof Set) return [...(value as unknown[])];
  return (value instanceof Map ? [...value] : Object.entries(value)).flat();
}

/** What is kept of a value: a snapshot of plain data, and anything else as it is. */
export function keep(value: unknown): unknown {
  if (!isPlainData(value)) return unwrap(value);
  const snapshots = new Map<unknown, Snapshot>([[value, new Snapshot(value)]]);
  for (const snapshot of snapshots.values()) {
    for (const part of (snapshot.parts = partsIn(snapshot.original))) {
      if (isPlainData(part) && !snapshots.has(part)) snapshots.set(part, new Snapshot(part));
    }
  }
  // Innermost first, so that a container finds out whether its members are as they were.
  for (const snapshot of [...snapshots.values()].reverse()) {
    const { original } = snapshot;
    const earlier = latest.get(original);
    snapshot.parts = snapshot.parts.map((part) => snapshots.get(part) ?? unwrap(part));
    if (earlier && areSameContents(earlier.parts, snapshot.parts)) snapshots.set(original, earlier);
    else latest.set(original, snapshot);
  }
  return snapshots.get(value);
}

/** A snapshot, and all the snapshots inside it. */
function snapshotsIn(root: Snapshot): Set<Snapshot> {
  const all = new Set([root]);
  for (const { parts } of all) {
    for (const part of parts) if (part instanceof Snapshot) all.add(part);
  }
  return all;
}

/** The value that something was kept of, however that has been mutated since. */
export const originalOf = (kept: unknown): unknown =>
  kept instanceof Snapshot ? kept.original : kept;

const isIntact = ({ original, parts }: Snapshot): boolean =>
  areSameContents(parts.map(originalOf), partsIn(original).map(unwrap));

/** Whether two things that have been kept are of one value, in one state. */
export const isUnchanged = (before: unknown, now: unknown): boolean =>
  Object.is(before, now) ||
  // Data that has a cycle gives a new snapshot each time.
  (before instanceof Snapshot &&
    before.original === originalOf(now) &&
    [...snapshotsIn(before)].every(isIntact));

function emptyLike({ original, parts }: Snapshot): object {
  if (original instanceof Date) return new Date(parts[0] as number);
  if (original instanceof URL) return new URL(parts[0] as string);
  return isPlainObject(original)
    ? (Object.create(Object.getPrototypeOf(original) as object | null) as object)
    : new (original.constructor as new () => object)();
}

function fill(copy: object, parts: unknown[]): void {
  parts.forEach((part, index) => {
    if (Array.isArray(copy)) copy.push(part);
    else if (copy instanceof Set) copy.add(part);
    else if (index % 2 && copy instanceof Map) copy.set(parts[index - 1], part);
    else if (index % 2) defineField(copy, parts[index - 1] as string, part);
  });
}

/** The value as it was kept: the original or, where that has been mutated, a copy of what it was. */
export function revive(kept: unknown): unknown {
  if (!(kept instanceof Snapshot)) return kept;
  const all = [...snapshotsIn(kept)].reverse();
  const copies = new Map<unknown, object>();
  for (let count = -1; count < copies.size;) {
    count = copies.size;
    for (const one of all) {
      if (!copies.has(one) && (!isIntact(one) || one.parts.some((part) => copies.has(part)))) {
        copies.set(one, emptyLike(one));
      }
    }
  }
  const valueFor = (part: unknown): unknown => copies.get(part) ?? originalOf(part);
  for (const [one, copy] of copies as Map<Snapshot, object>) {
    fill(copy, one.parts.map(valueFor));
    // The copy takes the original's place, or it would count as yet another value.
    if (latest.get(one.original) === one) latest.delete(one.original);
    latest.set((one.original = copy), one);
  }
  return kept.original;
}

/** Whether a value is a view model, a collection, a map or a set, whose edits can be heard. */
export const isWatchable = (value: unknown): value is object =>
  isObject(value) && !!findCells(value) && !('nodeType' in value) && isData(value);

/** The watchable objects among some kept values, and inside their plain data. */
export function viewModelsIn(kept: Iterable<unknown>): object[] {
  const found: object[] = [];
  for (const value of kept) {
    if (isWatchable(value)) found.push(value);
    if (!(value instanceof Snapshot)) continue;
    for (const { parts } of snapshotsIn(value)) {
      for (const part of parts) if (isWatchable(part)) found.push(part);
    }
  }
  return found;
}
