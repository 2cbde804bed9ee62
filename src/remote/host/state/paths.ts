import { isObject } from '../../../reactivity/basics/value-kinds.js';
import type { Keys, Locator } from './keys.js';
import { fieldOf, isList, isOpaque, isReference, type List, type Tree } from './tree.js';

/** Leads from an object's tree to one of its references: by a field's name, a member, or an index in a built-in value. */
export type Path = (string | Locator | number)[];

/** The path of each object that a tree refers to. A place in a list is preferred. */
export function pathsIn(top: Tree, keys: Keys): Map<object, Path> {
  const paths = new Map<object, Path>();
  function visit(tree: Tree, path: Path): void {
    if (!isObject(tree) || isOpaque(tree)) return;
    if (isReference(tree)) {
      const known = paths.get(tree[1]);
      if (!known || (path.some(isObject) && !known.some(isObject))) paths.set(tree[1], path);
    } else if (isList(tree)) {
      keys.inList(tree).locators.forEach((member, at) => visit(tree[at + 1], [...path, member]));
    } else if (Array.isArray(tree)) tree.forEach((member, at) => visit(member, [...path, at]));
    else for (const [name, value] of Object.entries(tree)) visit(value, [...path, name]);
  }
  visit(top, []);
  return paths;
}

/** The object that a path leads to, if it leads to one. */
export function followPath(
  tree: Tree,
  path: Path,
  find: (list: List, member: Locator) => number | undefined,
): object | undefined {
  for (const step of path) {
    if (typeof step === 'string') tree = fieldOf(tree, step);
    else if (typeof step === 'number') tree = Array.isArray(tree) ? tree[step] : undefined;
    else tree = isList(tree) ? tree[(find(tree, step) ?? NaN) + 1] : undefined;
  }
  return isReference(tree) ? tree[1] : undefined;
}
