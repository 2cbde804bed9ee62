import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { isNullish, isObject, isPlainObject } from '../../../reactivity/basics/value-kinds.js';
import type { Kind } from '../../protocol.js';
import {
  fieldOf,
  isFields,
  isOpaque,
  isReference,
  mapLeaves,
  toTree,
  type List,
  type Tree,
} from './tree.js';

// A key is the text by which a member of a list is found in another process. It is `#` and an id,
// `~` and the simple values of a view model without one, or `=` and any other value. A view model's
// key ends with a space and the name of its class.

/** What a key is made from. */
export interface Described {
  readonly kind: Kind;
  readonly type: string;
  readonly id: string | undefined;
  readonly tree: Tree;
}

export type Describe = (object: object) => Described;

/** A member's key, how many before it have the same one, and its index. */
export type Locator = [key: string, nth: number, index: number];

const withSortedFields = (_: string, value: unknown): unknown =>
  isFields(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** The same text for equal trees. */
export const textOf = (tree: Tree): string =>
  isObject(tree) ? JSON.stringify(tree, withSortedFields) : JSON.stringify(tree);

/** The text of an object's `id`, whatever its type. An instance such as an ObjectId gives its own text. */
export function idOf(object: object): string | undefined {
  try {
    const { id } = object as { id?: unknown };
    if (isNullish(id) || id === '' || typeof id === 'function') return undefined;
    const held: object[] = [];
    const tree = toTree(id, held);
    if (!held.length && !isOpaque(tree)) return textOf(tree);
    if (!isObject(id) || isPlainObject(id)) return undefined;
    const { toString } = id as { toString: () => string };
    const text = JSON.stringify(toString === Object.prototype.toString ? id : toString.call(id));
    return text === '{}' ? undefined : text;
  } catch {
    return undefined;
  }
}

export const keyFromId = (id: string, type: string): string => `#${id} ${type}`;

export const hasId = (key: string): boolean => key[0] === '#';

export function keyOfObject({ kind, type, id, tree }: Described): string {
  if (id !== undefined) return keyFromId(id, type);
  const simple = Object.entries(isFields(tree) ? tree : {}).filter(([, one]) => !isObject(one));
  return `~${textOf(Object.fromEntries(simple))} ${type || kind}`;
}

/** Whether two keys of objects without an id agree, apart from fields that only one of them has. */
export function agreeOnCommonFields(left: string, right: string): boolean {
  if (left[0] !== '~' || right[0] !== '~') return false;
  const [[mine, myType], [theirs, theirType]] = [left, right].map((key) => {
    const end = key.lastIndexOf('} ') + 1;
    return [JSON.parse(key.slice(1, end)) as object, key.slice(end)];
  }) as [[object, string], [object, string]];
  const common = Object.keys(mine).filter((name) => Object.hasOwn(theirs, name));
  return (
    myType === theirType && common.every((name) => fieldOf(mine, name) === fieldOf(theirs, name))
  );
}

/** The classes of which two objects have one id, as comments that are numbered within each ticket do. */
export function classesWithLocalIds(
  entries: Iterable<{ readonly contents?: Described | undefined }>,
): Set<string> {
  const idsByClass = new Map<string, Set<string>>();
  const found = new Set<string>();
  for (const { contents } of entries) {
    if (contents?.id === undefined) continue;
    const ids = getOrAdd(idsByClass, contents.type, () => new Set<string>());
    if (ids.has(contents.id)) found.add(contents.type);
    ids.add(contents.id);
  }
  return found;
}

/** The keys of one list's members. */
export interface ListKeys {
  readonly keys: readonly string[];
  readonly indexes: ReadonlyMap<string, readonly number[]>;
  readonly locators: readonly Locator[];
}

/** Works out keys, each list's once. */
export class Keys {
  private readonly lists = new Map<List, ListKeys>();

  constructor(readonly contentsOf: Describe) {}

  of(member: Tree): string {
    if (isReference(member)) return keyOfObject(this.contentsOf(member[1]));
    const id = fieldOf(member, 'id');
    const isIdentified = !isNullish(id) && !(Array.isArray(id) && !id.length);
    const data = mapLeaves(isIdentified ? id : member, (tag, target) =>
      isOpaque([tag]) ? [tag] : [tag, this.of([tag, target])],
    );
    return (isIdentified ? '#' : '=') + textOf(data);
  }

  inList(list: List): ListKeys {
    return getOrAdd(this.lists, list, () => {
      const keys = list.slice(1).map((member) => this.of(member));
      const indexes = new Map<string, number[]>();
      const locators = keys.map((key, index): Locator => [
        key,
        getOrAdd(indexes, key, () => []).push(index) - 1,
        index,
      ]);
      return { keys, indexes, locators };
    });
  }
}
