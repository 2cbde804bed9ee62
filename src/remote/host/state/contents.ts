import { isObject } from '../../../reactivity/basics/value-kinds.js';
import { anyCell, findCells, itemsCell } from '../../../reactivity/cells.js';
import { ObservableCollection } from '../../../view-model/collections/observable-collection.js';
import { ObservableMap } from '../../../view-model/collections/observable-map.js';
import { ObservableSet } from '../../../view-model/collections/observable-set.js';
import { accessorNames } from '../../../view-model/objects/accessor-names.js';
import { isField } from '../../../view-model/objects/data.js';
import { fieldNames } from '../../../view-model/objects/reactive-object.js';
import { loaderOf } from '../../../view-model/resources/resource-hooks.js';
import { ABSENT, isAnonymous, writeField } from '../../../view-model/state/write-field.js';
import type { Kind } from '../../protocol.js';
import { setMembers } from '../../set-members.js';
import { classOf } from '../../../view-model/state/declared-types.js';
import { hasMembers, kindOf, staysOnHost } from '../graph/kinds.js';
import { idOf } from './keys.js';
import {
  fieldOf,
  fromTree,
  isOpaque,
  isReference,
  isSameTree,
  toTree,
  type Fields,
  type List,
  type Tree,
} from './tree.js';

/** A snapshot of one view model, collection or resource, without those that it holds. */
export interface Contents {
  readonly kind: Kind;
  /** The name of its class, if that is the application's. */
  readonly type: string;
  /** The text of its `id`, if it has one. */
  readonly id: string | undefined;
  /** Its fields or its members. A map's members are `{ id, value }`, and a resource has a `value`. */
  readonly tree: Tree;
  /** The objects that the tree refers to. */
  readonly children: readonly object[];
  /** Whether it has a plain field or plain data, which can change without a notification. */
  readonly canChangeSilently: boolean;
}

const UNNAMED: unknown[] = [ObservableCollection, ObservableMap, ObservableSet];

export function typeOf(object: object): string {
  const [kind, type] = [kindOf(object), classOf(object)];
  const isNamed =
    kind === 'object' ? !isAnonymous(object) : hasMembers(kind) && !UNNAMED.includes(type);
  return isNamed ? (type?.name ?? '') : '';
}

export const isReactiveField = (object: object, name: string): boolean =>
  !!findCells(object)![name] || accessorNames(object).includes(name);

/** Differs after each change that an object has announced. */
export function versionOf(object: object, kind: Kind): unknown {
  if (kind === 'resource') return loaderOf(object)!.state.value;
  return (kind === 'collection' ? itemsCell(object)! : anyCell(findCells(object)!)).version;
}

/** Call it untracked. A plain field counts if it holds data alone, or a collection or the like. */
export function readContents(object: object): Contents {
  const kind = kindOf(object)!;
  const children: object[] = [];
  let canChangeSilently = false;

  function read(value: unknown): Tree {
    const tree = toTree(value, children);
    canChangeSilently ||= isObject(tree) && !isReference(tree);
    return tree;
  }

  function readField(name: string): [string, Tree][] {
    if (!isField(object, name)) return [];
    const value: unknown = Reflect.get(object, name);
    if (staysOnHost(value)) return [];
    if (isReactiveField(object, name) || (kindOf(value) ?? 'object') !== 'object') {
      return [[name, read(value)]];
    }
    canChangeSilently = true;
    const held: object[] = [];
    const tree = toTree(value, held);
    return held.length || isOpaque(tree) ? [] : [[name, tree]];
  }

  let tree: Tree = {};
  if (kind === 'object') tree = Object.fromEntries(fieldNames(object).flatMap(readField));
  else if (kind === 'resource') tree = { value: toTree(loaderOf(object)!.state.value, children) };
  else if (object instanceof Map) {
    tree = ['', ...Array.from(object, ([key, value]) => ({ id: read(key), value: read(value) }))];
  } else if (hasMembers(kind)) tree = ['', ...Array.from(object as Iterable<unknown>, read)];
  const id = kind === 'object' ? idOf(object) : undefined;
  return { kind, type: typeOf(object), id, tree, children, canChangeSilently };
}

function writeMembers(container: object, now: List, wanted: List): void {
  // Plain data that stays keeps its identity.
  const kept = new Map(
    Array.from(container as Iterable<unknown>, (member, index) => [now[index + 1], member]),
  );
  const make = (tree: Tree): unknown =>
    container instanceof Map
      ? [fromTree(fieldOf(tree, 'id')), fromTree(fieldOf(tree, 'value'))]
      : fromTree(tree);
  setMembers(
    container,
    wanted.slice(1).map((tree) => (kept.has(tree) ? kept.get(tree) : make(tree))),
  );
}

/** Gives an object the contents that a tree describes. Gives whether anything differed. */
export function writeContents(
  object: object,
  wanted: Tree,
  onRefused: (name: string, error: unknown) => void,
): boolean {
  const { kind, tree } = readContents(object);
  if ((kind !== 'object' && !hasMembers(kind)) || isSameTree(tree, wanted)) return false;
  if (hasMembers(kind)) {
    writeMembers(object, tree as List, wanted as List);
    return true;
  }
  for (const name of Object.keys({ ...(tree as Fields), ...(wanted as Fields) })) {
    const value = fieldOf(wanted, name);
    if (isSameTree(fieldOf(tree, name), value)) continue;
    try {
      if (value !== undefined) writeField(object, name, fromTree(value));
      else if (isAnonymous(object) || !isReactiveField(object, name)) {
        writeField(object, name, ABSENT);
      }
    } catch (error) {
      onRefused(name, error);
    }
  }
  return true;
}
