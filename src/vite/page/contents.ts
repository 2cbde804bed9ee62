import { stringify } from 'devalue';
import {
  isNullish,
  isObject,
  isPlainObject,
  typeName,
} from '../../reactivity/basics/value-kinds.js';
import { findCells, itemsCell, unwrap } from '../../reactivity/cells.js';
import { copyOf } from '../../remote/client/copy.js';
import { isData, isField } from '../../view-model/objects/data.js';
import { fieldNames } from '../../view-model/objects/reactive-object.js';
import { loaderOf } from '../../view-model/resources/resource-hooks.js';
import { isAnonymous } from '../../view-model/state/write-field.js';
import type { ObjectKind, Tree } from './snapshot.js';

/** The one field of a collection, a set or a map. */
export const MEMBERS = 'members';

/** What a value is, if it has an identity and state to keep. A mirror's state is its host's. */
export function kindOf(value: unknown): ObjectKind | undefined {
  if (!isObject(value) || value instanceof Node || !findCells(value) || copyOf(value)) {
    return undefined;
  }
  if (loaderOf(value)) return 'resource';
  if (!isData(value)) return undefined;
  if (itemsCell(value)) {
    return value instanceof Map ? 'map' : value instanceof Set ? 'set' : 'collection';
  }
  return isAnonymous(value) ? 'anonymous' : 'instance';
}

/** The present value of each field of an object that has a kind. No resource is made to load. */
export function valuesOf(object: object): Map<string, unknown> {
  const kind = kindOf(object);
  if (kind === 'resource') return new Map([['value', loaderOf(object)!.state.value]]);
  if (kind === 'map') return new Map([[MEMBERS, new Map(object as Map<unknown, unknown>)]]);
  if (itemsCell(object)) return new Map([[MEMBERS, [...(object as Iterable<unknown>)]]]);
  const values = new Map<string, unknown>();
  for (const name of fieldNames(object)) {
    if (!isField(object, name)) continue;
    const value: unknown = Reflect.get(object, name);
    if (isData(value) || loaderOf(value)) values.set(name, value);
  }
  return values;
}

function toLeaf(value: unknown): Tree<object> {
  const type = isNullish(value) ? 'nothing' : typeName(value);
  try {
    return { kind: 'leaf', text: stringify(value), type };
  } catch {
    return { kind: 'opaque', type };
  }
}

/** The object behind each tree of this page that is plain data or opaque. */
export const sources = new WeakMap<Tree<object>, unknown>();

/** A value as a tree. A map's members are its keys and values in turn. */
export function toTree(value: unknown, ancestors: unknown[] = []): Tree<object> {
  if (kindOf(value)) return { kind: 'reference', to: unwrap(value as object) };
  const tree = isObject(value) ? objectToTree(value, ancestors) : toLeaf(value);
  if (tree.kind === 'object' || tree.kind === 'opaque') sources.set(tree, value);
  return tree;
}

function objectToTree(value: object, ancestors: unknown[]): Tree<object> {
  const opaque = { kind: 'opaque', type: typeName(value) } as const;
  if (findCells(value) || ancestors.includes(value)) return opaque;
  const treesOf = (members: Iterable<unknown>): Tree<object>[] =>
    Array.from(members, (member) => toTree(member, [...ancestors, value]));
  if (Array.isArray(value)) return { kind: 'array', members: treesOf(value) };
  if (value instanceof Set) return { kind: 'set', members: treesOf(value) };
  if (value instanceof Map) return { kind: 'map', members: treesOf([...value].flat()) };
  if (!isPlainObject(value)) return toLeaf(value);
  if (Object.values(Object.getOwnPropertyDescriptors(value)).some((own) => own.get)) return opaque;
  return { kind: 'object', keys: Object.keys(value), members: treesOf(Object.values(value)) };
}

/** The text of an object's `id`, if it has one that is a string or a number. */
export function idOf(object: object): string | undefined {
  const id: unknown = isField(object, 'id') ? Reflect.get(object, 'id') : undefined;
  return typeof id === 'string' || typeof id === 'number' ? JSON.stringify(id) : undefined;
}
