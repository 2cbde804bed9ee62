import { isObject } from '../../../reactivity/basics/value-kinds.js';
import { decode, encode, REFERENCE } from '../../values.js';
import { kindOf } from '../graph/kinds.js';

/**
 * A snapshot of a value, in the form that `encode` gives. In memory a reference holds its object,
 * and in a stored state it holds the index of that object's record.
 */
export type Tree = unknown;

export type Reference<Target = object> = [tag: typeof REFERENCE, target: Target];
export type List = [tag: '', ...members: Tree[]];
export type Fields = Record<string, Tree>;

/** The tag of a value that has no encoding. In memory the value follows it. */
export const OPAQUE = '?';

const hasTag = (tree: Tree, tag: string): boolean => Array.isArray(tree) && tree[0] === tag;

export const isReference = <Target = object>(tree: Tree): tree is Reference<Target> =>
  hasTag(tree, REFERENCE);
export const isList = (tree: Tree): tree is List => hasTag(tree, '');
export const isOpaque = (tree: Tree): boolean => hasTag(tree, OPAQUE);
export const isFields = (tree: Tree): tree is Fields => isObject(tree) && !Array.isArray(tree);

const isLeaf = (tree: Tree): boolean => !isObject(tree) || isReference(tree) || isOpaque(tree);

/** A field of a tree, or nothing if the tree has no such field. */
export const fieldOf = (tree: Tree, name: string): Tree =>
  isFields(tree) && Object.hasOwn(tree, name) ? tree[name] : undefined;

/** Takes a snapshot, and adds the view models in it to `children`. */
export function toTree(value: unknown, children: object[]): Tree {
  const count = children.length;
  try {
    return encode(
      value,
      (object) => kindOf(object) && (children.push(object), [REFERENCE, object]),
    );
  } catch {
    children.length = count;
    return [OPAQUE, value];
  }
}

/** Copies a tree, with something else for each reference and each opaque value. */
export function mapLeaves(tree: Tree, replace: (tag: string, target: unknown) => Tree): Tree {
  if (!isObject(tree)) return tree;
  if (isLeaf(tree)) return replace(...(tree as Reference));
  if (Array.isArray(tree)) return tree.map((member) => mapLeaves(member, replace));
  return Object.fromEntries(
    Object.entries(tree).map(([name, value]) => [name, mapLeaves(value, replace)]),
  );
}

/** Makes a value from a snapshot that is in memory. */
export function fromTree(tree: Tree): unknown {
  const targets: unknown[] = [];
  const data = mapLeaves(tree, (_, target) => [REFERENCE, targets.push(target) - 1]);
  return decode(data, (index) => targets[+index]);
}

export function isSameTree(left: Tree, right: Tree): boolean {
  if (left === right) return true;
  if (!isObject(left) || !isObject(right)) return false;
  if (Array.isArray(left) || Array.isArray(right)) {
    if (!Array.isArray(left) || !Array.isArray(right) || left[0] !== right[0]) return false;
    if (isLeaf(left)) return Object.is(left[1], right[1]);
    return left.length === right.length && left.every((one, at) => isSameTree(one, right[at]));
  }
  const fields = Object.entries(left);
  return (
    fields.length === Object.keys(right).length &&
    fields.every(([name, value]) => isSameTree(value, fieldOf(right, name)))
  );
}

/** The members of a plain map or set, in the form that an observable one has. */
export function membersOfBuiltIn(tree: Tree): List | undefined {
  if (hasTag(tree, 'Set')) return (tree as [string, List])[1];
  if (!hasTag(tree, 'Map')) return undefined;
  const entries = (tree as [string, List])[1].slice(1) as List[];
  return ['', ...entries.map(([, id, value]) => ({ id, value }))];
}

/** A plain map or set like this one, with other members. */
export function withMembers(tree: Tree, members: List): Tree {
  if (hasTag(tree, 'Set')) return ['Set', members];
  const entries = members.slice(1).map((one) => ['', fieldOf(one, 'id'), fieldOf(one, 'value')]);
  return ['Map', ['', ...entries]];
}
