import { findCells } from '../../../reactivity/cells.js';
import { untracked } from '../../../reactivity/tracking.js';
import { ObservableCollection } from '../../../view-model/collections/observable-collection.js';
import { ObservableMap } from '../../../view-model/collections/observable-map.js';
import { ObservableSet } from '../../../view-model/collections/observable-set.js';
import { accessorNames } from '../../../view-model/objects/accessor-names.js';
import { dataNames, isField } from '../../../view-model/objects/data.js';
import { fieldNames } from '../../../view-model/objects/reactive-object.js';
import { loaderOf } from '../../../view-model/resource-hooks.js';
import { isAnonymous } from '../../../view-model/state/write-field.js';
import type { Encoded, Field, Kind } from '../../protocol.js';
import { encode, REFERENCE } from '../../values.js';
import { classOf, hasMembers, kindOf, membersOf } from '../graph/kinds.js';
import { travellingNames } from '../graph/travelling-fields.js';

/** States that were stored by any released version must go on opening. See the manual. */
export const STORE_VERSION = 1;

/** An object's id, its kind, the name of its class if it has one, and its fields or members. */
export type StoredObject = [id: string, kind: Kind, type: string, contents: Field[] | Encoded[]];

/** What the store has for a session, as JSON. */
export interface StoredState {
  readonly version: number;
  /** A digest of the user, the name and the parameters. */
  readonly owner: string;
  /** That of the last request that had been dealt with. */
  readonly serial: number;
  readonly expires: number;
  /** The view model comes first. */
  readonly objects: StoredObject[];
}

const UNNAMED: unknown[] = [ObservableCollection, ObservableMap, ObservableSet];

/** The name of an object's class, if that is the application's. */
export function typeOf(object: object): string {
  const [kind, type] = [kindOf(object), classOf(object)];
  const isNamed =
    kind === 'object' ? !isAnonymous(object) : hasMembers(kind) && !UNNAMED.includes(type);
  return isNamed ? (type?.name ?? '') : '';
}

/** A value's encoding, or nothing if it has none. */
function tryToEncode(value: unknown, special: (object: object) => Encoded): Encoded {
  try {
    return encode(value, special);
  } catch {
    return undefined;
  }
}

function tryToRead(object: object, name: string): unknown {
  try {
    return Reflect.get(object, name);
  } catch {
    return undefined;
  }
}

const refuseViewModels = (object: object): undefined => {
  if (findCells(object)) throw new TypeError();
};

const isReactive = (object: object, name: string): boolean =>
  !!findCells(object)![name] || accessorNames(object).includes(name);

/** The text of each field that holds data alone and is not reactive. */
export function plainFieldsOf(object: object): Map<string, string | undefined> {
  const names =
    kindOf(object) === 'object'
      ? dataNames(object).filter((name) => !isReactive(object, name))
      : [];
  return new Map(
    names.map((name) => [
      name,
      JSON.stringify(tryToEncode(Reflect.get(object, name), refuseViewModels)),
    ]),
  );
}

/** How {@link listObjects} goes about it. */
export interface Listing {
  readonly idOf?: (object: object) => string;
  /** The view model's own plain fields that are still like this are left out: they may have come from the context. */
  readonly untouched?: ReadonlyMap<string, string | undefined>;
  /** Whether a collection is one that the factory gives to everybody. It is listed without its members. */
  readonly isCommon?: (container: object) => boolean;
  /** Whether to take in what the view model's own computed getters give. */
  readonly followsGetters?: boolean;
}

/** Lists a view model and the objects that it holds. */
export function listObjects(
  top: object,
  { idOf = () => '', untouched, isCommon, followsGetters }: Listing = {},
): Map<object, StoredObject> {
  const queue = new Set([top]);
  const refer = (object: object): Encoded =>
    kindOf(object) && (queue.add(object), [REFERENCE, idOf(object)]);

  function fieldsOf(object: object): Field[] {
    const loader = loaderOf(object);
    if (loader) {
      return loader.hasAnswer ? fieldOf('value', tryToEncode(loader.state.value, refer)) : [];
    }
    return (kindOf(object) === 'object' ? fieldNames(object) : []).flatMap((name) => {
      if (!isField(object, name)) return [];
      const value: unknown = Reflect.get(object, name);
      if (isReactive(object, name) || (kindOf(value) ?? 'object') !== 'object') {
        return fieldOf(name, tryToEncode(value, refer));
      }
      const data = tryToEncode(value, refuseViewModels);
      return object === top && untouched?.get(name) === JSON.stringify(data)
        ? []
        : fieldOf(name, data);
    });
  }

  const objects = new Map<object, StoredObject>();
  untracked(() => {
    for (const object of queue) {
      const kind = kindOf(object)!;
      const contents = hasMembers(kind)
        ? (isCommon?.(object) ? [] : membersOf(object)).map(
            (member) => tryToEncode(member, refer) ?? (member === null ? null : []),
          )
        : fieldsOf(object);
      for (const name of followsGetters && object === top && kind === 'object'
        ? travellingNames(object)
        : []) {
        tryToEncode(tryToRead(object, name), refer);
      }
      objects.set(object, [idOf(object), kind, typeOf(object), contents]);
    }
  });
  return objects;
}

const fieldOf = (name: string, data: Encoded): Field[] =>
  data === undefined ? [] : [[name, data]];
