import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import type { Delta, FieldsDelta, ListDelta, Piece } from './delta.js';
import type { Locator } from './keys.js';
import {
  fieldOf,
  isFields,
  isList,
  isReference,
  type Fields,
  type List,
  type Tree,
} from './tree.js';

/** What applying a delta needs of the restoration. */
export interface Application {
  /** The index of a member that was there before, if it is there now. */
  find(list: List, member: Locator): number | undefined;
  /** The index of a member that is like one that was added. */
  findEqual(list: List, member: Locator): number | undefined;
  /**
   * A stored value as a tree, or nothing if it cannot be had. A row that has gone is null. `present`
   * is what is in its place, and `name` the field that it is in.
   */
  read(stored: Tree, present: Tree, name: string | undefined): Tree;
  /** Says that a member which the client added is one that the list now has. */
  equate(stored: Tree, present: Tree): void;
  lose(name: string | undefined): void;
}

/** Gives a tree with a delta's changes. One that no longer fits is left out, and is lost alone. */
export function applyDelta(tree: Tree, delta: Delta, to: Application, name?: string): Tree {
  let result: Tree;
  if ('value' in delta) result = to.read(delta.value, tree, name);
  else if ('fields' in delta) {
    result = isFields(tree) ? applyToFields(tree, delta, to, name) : undefined;
  } else result = isList(tree) ? applyToList(tree, delta, to, name) : undefined;
  if (result !== undefined) return result;
  to.lose(name);
  return tree;
}

function applyToFields(tree: Fields, delta: FieldsDelta, to: Application, outer?: string): Tree {
  const fields = new Map(Object.entries(tree));
  for (const [name, change] of delta.fields) {
    const present = fieldOf(tree, name);
    // Plain data takes any key. An object that has lost a field, as after a deploy, does not.
    const fits = present !== undefined || (change && (outer !== undefined || 'isAdded' in change));
    const value = change && fits ? applyDelta(present, change, to, outer ?? name) : undefined;
    if (value !== undefined) fields.set(name, value);
    else if (!change) fields.delete(name);
    else if (!fits) to.lose(name);
  }
  return Object.fromEntries(fields);
}

function applyToList(list: List, delta: ListDelta, to: Application, name = ''): Tree {
  const members = list.slice(1);
  const gone = new Set(delta.removed.map((member) => to.find(list, member)));
  for (const [member, change] of delta.edited) {
    const index = to.find(list, member);
    if (index === undefined) to.lose(name);
    else members[index] = applyDelta(members[index], change, to, name);
  }

  function membersFor([member, stored]: Piece): Tree[] {
    if (stored === undefined) {
      const index = to.find(list, member);
      gone.add(index);
      return index === undefined ? [] : [members[index]];
    }
    // What was added may have been saved since, and so be among the fresh members.
    const index = to.findEqual(list, member);
    if (index !== undefined) to.equate(stored, members[index]);
    const value = to.read(stored, undefined, name);
    if (value === undefined) to.lose(name);
    else if (index !== undefined) members[index] = value;
    else if (value !== null || !isReference(stored)) return [value];
    return [];
  }

  const stretches = new Map<number, Tree[][]>();
  for (const [after, pieces] of delta.inserted) {
    const last = members.length - 1;
    const index =
      after === 'start'
        ? -1
        : after === 'end'
          ? last
          : (to.find(list, after) ?? Math.min(after[2] - 1, last));
    getOrAdd(stretches, index, () => []).push(pieces.flatMap(membersFor));
  }
  const after = (index: number): Tree[] => stretches.get(index)?.flat() ?? [];
  return [
    '',
    ...after(-1),
    ...members.flatMap((member, index) =>
      gone.has(index) ? after(index) : [member, ...after(index)],
    ),
  ];
}
