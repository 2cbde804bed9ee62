import { longestRun } from '../../../binding/each/longest-run.js';
import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { isObject } from '../../../reactivity/basics/value-kinds.js';
import { hasId, type Keys, type Locator } from './keys.js';
import {
  fieldOf,
  isFields,
  isList,
  isOpaque,
  isReference,
  isSameTree,
  membersOfBuiltIn,
  type Fields,
  type List,
  type Tree,
} from './tree.js';

/** What has happened to a tree, in a form that can be applied to a newer one. */
export type Delta = Replacement | FieldsDelta | ListDelta;

export interface Replacement {
  readonly value: Tree;
  /** What was there before, if that was a simple value. */
  readonly was?: Tree;
  /** Marks a field that was not there before. */
  readonly isAdded?: true;
}

/** A field that has been removed has null. */
export interface FieldsDelta {
  readonly fields: [name: string, delta: Delta | null][];
}

/** A member that has moved, or one that is new. The locator of a new one says where an equal one would be. */
export type Piece = [member: Locator, value?: Tree];

export interface ListDelta {
  /** How many members there were. */
  readonly length: number;
  readonly removed: Locator[];
  readonly edited: [member: Locator, delta: Delta][];
  /** Each stretch goes at one end, or after a member that has stayed. */
  readonly inserted: [after: Locator | 'start' | 'end', pieces: Piece[]][];
}

/** What comparing needs to know of the objects that trees refer to. */
export interface Comparison {
  readonly keys: Keys;
  /** Whether a new object is a later edition of an old one, and so no change to what holds it. */
  succeeds(before: object, now: object): boolean;
  /** Prepares a value for storing. */
  store(value: Tree): Tree;
}

const isEntity = (member: Tree): boolean =>
  isReference(member) || (fieldOf(member, 'id') ?? undefined) !== undefined;

/** An array of anything else, such as a pair of numbers, is one value. */
const isListOfEntities = (tree: Tree): tree is List =>
  isList(tree) && tree.slice(1).every(isEntity);

/** Whether a tree has no parts that are objects, as with text, a date or a list of numbers. */
const isSimple = (tree: Tree): boolean =>
  !isObject(tree) || (Array.isArray(tree) && !isOpaque(tree) && !tree.some(isObject));

export function diff(before: Tree, now: Tree, comparison: Comparison): Delta | undefined {
  if (isSameTree(before, now)) return undefined;
  if (isReference(before) && isReference(now) && comparison.succeeds(before[1], now[1])) {
    return undefined;
  }
  if (isFields(before) && isFields(now) && isSameTree(fieldOf(before, 'id'), fieldOf(now, 'id'))) {
    return diffFields(before, now, comparison);
  }
  if (isListOfEntities(before) && isListOfEntities(now)) return diffList(before, now, comparison);
  const [old, members] = [before, now].map(membersOfBuiltIn);
  if (old && members && (before as List)[0] === (now as List)[0]) {
    return diffList(old, members, comparison);
  }
  return { value: comparison.store(now), was: isSimple(before) ? before : undefined };
}

export function diffFields(before: Fields, now: Fields, comparison: Comparison): Delta | undefined {
  const fields: FieldsDelta['fields'] = [];
  for (const [name, value] of Object.entries(now)) {
    const delta: Delta | undefined = Object.hasOwn(before, name)
      ? diff(before[name], value, comparison)
      : { value: comparison.store(value), isAdded: true };
    if (delta) fields.push([name, delta]);
  }
  for (const name of Object.keys(before)) if (!Object.hasOwn(now, name)) fields.push([name, null]);
  return fields.length ? { fields } : undefined;
}

/** For each member now, its index before, or -1. */
function formerIndexes(before: List, now: List, comparison: Comparison): number[] {
  const { keys } = comparison;
  const [old, members] = [before.slice(1), now.slice(1)];
  const taken = new Set<number>();
  const indexes = members.map(() => -1);

  function match(
    tokenOf: (member: Tree) => unknown,
    fits: (old: Tree, now: Tree) => boolean,
  ): void {
    const free = new Map<unknown, number[]>();
    for (let index = old.length - 1; index >= 0; index--) {
      if (!taken.has(index)) getOrAdd(free, tokenOf(old[index]), () => []).push(index);
    }
    members.forEach((member, at) => {
      const candidates = indexes[at]! < 0 ? free.get(tokenOf(member)) : undefined;
      if (!candidates?.length || !fits(old[candidates.at(-1)!], member)) return;
      taken.add((indexes[at] = candidates.pop()!));
    });
  }

  match(
    (member) => (isReference(member) ? member[1] : keys.of(member)),
    (was, is) => isReference(is) || hasId(keys.of(is)) || isSameTree(was, is),
  );
  match(
    (member) => keys.of(member),
    (was, is) => isReference(was) && isReference(is) && comparison.succeeds(was[1], is[1]),
  );
  return indexes;
}

export function diffList(before: List, now: List, comparison: Comparison): Delta | undefined {
  const { keys } = comparison;
  const { locators, indexes: indexesByKey } = keys.inList(before);
  const former = formerIndexes(before, now, comparison);
  const stays = longestRun(former);
  const kept = new Set(former);
  const delta: ListDelta = {
    length: locators.length,
    removed: locators.filter((_, index) => !kept.has(index)),
    edited: [],
    inserted: [],
  };
  const added = new Map<string, number>();
  const lastStaying = stays.lastIndexOf(1);
  let stretch: Piece[] | undefined;
  former.forEach((index, at) => {
    const member = now[at + 1];
    const edit = index >= 0 && !isReference(member) && diff(before[index + 1], member, comparison);
    if (edit) delta.edited.push([locators[index]!, edit]);
    if (stays[at]) return void (stretch = undefined);
    if (!stretch) {
      const after = at > lastStaying ? 'end' : at ? locators[former[at - 1]!]! : 'start';
      delta.inserted.push([after, (stretch = [])]);
    }
    if (index >= 0) return void stretch.push([locators[index]!]);
    const key = keys.of(member);
    const nth = added.get(key) ?? indexesByKey.get(key)?.length ?? 0;
    added.set(key, nth + 1);
    stretch.push([[key, nth, at], comparison.store(member)]);
  });
  return delta.removed.length + delta.edited.length + delta.inserted.length ? delta : undefined;
}
