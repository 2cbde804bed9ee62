import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { isObject } from '../../../reactivity/basics/value-kinds.js';
import type { Delta, FieldsDelta, ListDelta, Piece } from './delta.js';
import { hasId, type Locator } from './keys.js';
import {
  fieldOf,
  isFields,
  isList,
  isReference,
  membersOfBuiltIn,
  withMembers,
  type Fields,
  type List,
  type Tree,
} from './tree.js';

/** What applying a delta needs of the restoration. */
export interface Application {
  /** The index of a member that was there before, if it is there now. */
  find(list: List, member: Locator): number | undefined;
  /** Whether a member that was not found may be there all the same, under another key. */
  mayBeIn(list: List, member: Locator): boolean;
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
  const result = tryToApply(tree, delta, to, name);
  if (result !== undefined) return result;
  to.lose(name);
  return tree;
}

function tryToApply(tree: Tree, delta: Delta, to: Application, name?: string): Tree {
  if ('value' in delta) return to.read(delta.value, tree, name);
  if ('fields' in delta) return isFields(tree) ? applyToFields(tree, delta, to, name) : undefined;
  if (isList(tree)) return applyToList(tree, delta, to, name);
  const members = membersOfBuiltIn(tree);
  return members && withMembers(tree, applyToList(members, delta, to, name));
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

/** Plain data that was found in the place of a made-up id gets its own back. */
function withId(member: Tree, [key]: Locator): Tree {
  const isSimple = isFields(member) && hasId(key) && !isObject(member.id);
  return isSimple ? { ...member, id: JSON.parse(key.slice(1)) as Tree } : member;
}

function applyToList(list: List, delta: ListDelta, to: Application, name = ''): List {
  const members = list.slice(1);
  const gone = new Set(delta.removed.map((member) => to.find(list, member)));
  // A member that is not found has usually been deleted for good. But nothing has gone from this list.
  const isInDoubt = (member: Locator): boolean =>
    to.find(list, member) === undefined && to.mayBeIn(list, member);
  if (members.length >= delta.length && delta.removed.some(isInDoubt)) to.lose(name);
  for (const [member, change] of delta.edited) {
    const index = to.find(list, member);
    if (index === undefined) to.lose(name);
    else members[index] = withId(applyDelta(members[index], change, to, name), member);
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
