import { isTemplateResult } from 'lit/directive-helpers.js';
import { inspect, spend } from './budget.js';
import { isSelfEvident } from './identity.js';
import { areEqual, isImmutable, isRecord, ownKeys } from './immutable-graph.js';

/**
 * What a value looked like at one moment, as a flat list that later mutation cannot touch. Each
 * entry is self-evident or immutable, except that the one after {@link BY_REFERENCE} is anything.
 * There is no snapshot of a value that cannot be seen into; such a value always counts as changed.
 */
export type Snapshot = readonly unknown[];

const BY_REFERENCE = Symbol();
const SEEN_BEFORE = Symbol();

/** The snapshot that holds only which object a value is. */
export const referenceTo = (value: unknown): Snapshot => [BY_REFERENCE, value];

/** Whether a snapshot says nothing that a mutation could make untrue. */
export const isLasting = (snapshot: Snapshot): boolean =>
  snapshot.length === (snapshot[0] === BY_REFERENCE ? 2 : 1);

/** The whole state of a `Date`, `URL` or `RegExp`. A subclass may have more. */
export function stateOf(value: object): string | number | undefined {
  switch (Object.getPrototypeOf(value)) {
    case Date.prototype:
      return (value as Date).getTime();
    case URL.prototype:
      return (value as URL).href;
    case RegExp.prototype:
      return `${(value as RegExp).lastIndex}${(value as RegExp).toString()}`;
  }
  return undefined;
}

/** Everything in a container that has no hidden state: keys and values in turn, or members. */
function contentsOf(value: object, includesInstances: boolean): unknown[] | undefined {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Set.prototype) return [...(value as Set<unknown>)];
  if (prototype === Map.prototype) return [...(value as Map<unknown, unknown>)].flat();
  if (!includesInstances && !isRecord(value)) return undefined;
  const contents: unknown[] = [];
  for (const key of ownKeys(value)) contents.push(key, Reflect.get(value, key));
  return contents;
}

/**
 * Takes a snapshot that looks `depth` levels into mutable containers. Below a level that was looked
 * into, mutable values are noted by reference; a class instance, which may have private state,
 * makes the snapshot fail unless `instances` says what to note of it.
 */
export const takeSnapshot = (
  root: unknown,
  depth: number,
  instances?: 'reference' | 'fields',
): Snapshot | undefined =>
  inspect(() => {
    if (isSelfEvident(root) || isImmutable(root as object)) return [root];
    const snapshot: unknown[] = [];
    const queue = [root];
    const levels = [0];
    const seen = new Map<unknown, number>();
    for (let index = 0; index < queue.length; index++) {
      const value = queue[index] as object;
      const level = levels[index]!;
      if (isSelfEvident(value) || (index && isImmutable(value))) {
        snapshot.push(value);
        continue;
      }
      const state = stateOf(value);
      const prototype: unknown = Object.getPrototypeOf(value);
      if (state !== undefined) {
        snapshot.push(BY_REFERENCE, prototype, state);
      } else if (seen.has(value)) {
        snapshot.push(SEEN_BEFORE, seen.get(value));
      } else {
        // A template is only a way of passing its values, and so is no level of its own.
        const isTemplate = isTemplateResult(value);
        const contents = isTemplate
          ? value.values
          : level < depth && contentsOf(value, instances === 'fields');
        if (contents) {
          spend(contents.length / 2);
          seen.set(value, index);
          snapshot.push(BY_REFERENCE, isTemplate ? templateOf(value) : prototype, contents.length);
          for (const member of contents) {
            queue.push(member);
            levels.push(isTemplate ? level : level + 1);
          }
        } else if (instances || (level && level === depth)) {
          snapshot.push(BY_REFERENCE, value);
        } else {
          return undefined;
        }
      }
    }
    return snapshot;
  });

/** What identifies a template: its strings, or for a precompiled one, the result's only other part. */
const templateOf = (result: object): unknown =>
  (result as { strings?: unknown }).strings ?? Object.values(result)[0];

/** Whether two snapshots show the same. A missing one matches nothing. */
export const isSameSnapshot = (a: Snapshot | undefined, b: Snapshot | undefined): boolean =>
  !!a &&
  a.length === b?.length &&
  !!inspect(() =>
    a.every(
      (entry, index) =>
        Object.is(entry, b[index]) || (a[index - 1] !== BY_REFERENCE && areEqual(entry, b[index])),
    ),
  );
