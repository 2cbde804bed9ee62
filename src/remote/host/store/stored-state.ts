import { findCells } from '../../../reactivity/cells.js';
import { untracked } from '../../../reactivity/tracking.js';
import { dataNames, isField } from '../../../view-model/objects/data.js';
import { fieldNames } from '../../../view-model/objects/reactive-object.js';
import { inheritedAccessors } from '../../../view-model/objects/reactive-getters.js';
import { loaderOf } from '../../../view-model/resource-hooks.js';
import { isAnonymous } from '../../../view-model/state/write-field.js';
import type { Encoded, Field, Kind } from '../../protocol.js';
import { encode, REFERENCE } from '../../values.js';
import { classOf, hasMembers, kindOf, membersOf } from '../graph/kinds.js';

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

export const typeOf = (object: object): string =>
  kindOf(object) === 'object' && !isAnonymous(object) ? (classOf(object)?.name ?? '') : '';

/** A value's encoding, or nothing if it has none. */
function tryToEncode(value: unknown, special: (object: object) => Encoded): Encoded {
  try {
    return encode(value, special);
  } catch {
    return undefined;
  }
}

const refuseViewModels = (object: object): undefined => {
  if (findCells(object)) throw new TypeError();
};

const reactiveByPrototype = new WeakMap<object, string[]>();

function isReactive(object: object, name: string): boolean {
  const prototype = (Object.getPrototypeOf(object) ?? object) as object;
  if (!reactiveByPrototype.has(prototype)) {
    reactiveByPrototype.set(prototype, inheritedAccessors(object));
  }
  return !!findCells(object)![name] || reactiveByPrototype.get(prototype)!.includes(name);
}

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

/**
 * Lists a view model and the objects that it holds. Of its own plain fields, those that are still as
 * in `untouched` are left out: they are the factory's, and may have come from the context.
 */
export function listObjects(
  top: object,
  idOf: (object: object) => string,
  untouched?: ReadonlyMap<string, string | undefined>,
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
        ? membersOf(object).map(
            (member) => tryToEncode(member, refer) ?? (member === null ? null : []),
          )
        : fieldsOf(object);
      objects.set(object, [idOf(object), kind, typeOf(object), contents]);
    }
  });
  return objects;
}

const fieldOf = (name: string, data: Encoded): Field[] =>
  data === undefined ? [] : [[name, data]];
