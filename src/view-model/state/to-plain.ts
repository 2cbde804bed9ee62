import {
  isObject,
  isPlainObject,
  isThenable,
  typeName,
} from '../../reactivity/basics/value-kinds.js';
import { findCells, itemsCell, unwrap } from '../../reactivity/cells.js';
import type { ObservableCollection } from '../collections/observable-collection.js';
import type { Command } from '../command.js';
import type { Interaction } from '../interaction.js';
import { trackAnnounced } from '../objects/announcements.js';
import { dataNames, isData } from '../objects/data.js';
import { defineField } from '../objects/define-field.js';
import type { Resource } from '../resources/resource.js';
import type { Validation } from '../validation/validate.js';
import { classOf, typeOfField, type Type } from './declared-types.js';
import type { Edits } from './edits/track-edits.js';
import { hasOwnJson, isCloneable } from './own-json.js';
import { pathOf, type Place } from './place.js';
import { copiedClasses, hasSubclasses, noteSubclass } from './subclasses.js';
import { isAnonymous } from './write-field.js';

type Behaviour =
  | ((...args: never[]) => unknown)
  | Command<never>
  | Resource<unknown>
  | Validation
  | Edits
  | (Pick<Interaction<never, unknown>, 'ask'> & { answer: Command<never> });

/** The type that {@link toPlain} gives. The compiler cannot tell a getter from a field, and so includes getters. */
export type PlainOf<T> = T extends Date | RegExp | Blob | ArrayBuffer | ArrayBufferView
  ? T
  : T extends ReadonlyMap<infer Key, infer Value>
    ? Map<PlainOf<Key>, PlainOf<Value>>
    : T extends ReadonlySet<infer Member>
      ? Set<PlainOf<Member>>
      : T extends ObservableCollection<infer Item> | readonly (infer Item)[]
        ? PlainOf<Item>[]
        : T extends URL
          ? string
          : T extends { toJSON(): infer Text extends string | number }
            ? Text
            : T extends object
              ? {
                  -readonly [
                    Key in keyof T as T[Key] extends Behaviour
                      ? 0 extends 1 & T[Key]
                        ? Key
                        : never
                      : Key
                  ]: PlainOf<T[Key]>;
                }
              : T;

/** The copies that were reached twice, as is what a cycle leads back to. */
export const reachedTwice = new WeakSet<object>();

const ADVICE = ' It has no public fields. Give it a toJSON(), or keep it in a #private field.';

const hasNoData = (value: object): boolean =>
  isThenable(value) ||
  ([WeakMap, WeakSet, WeakRef, EventTarget].some((type) => value instanceof type) &&
    !findCells(value));

/** Without this, JSON would have an empty object for a map or a set. */
function toJSON(this: Iterable<unknown>): unknown[] {
  return [...this];
}

/** An empty container for a value, or its whole copy if it has no members. */
function beginCopy(value: object): { copy: unknown; isWhole?: boolean } {
  if (value instanceof Map || value instanceof Set) {
    return {
      copy: Object.defineProperty(value instanceof Map ? new Map() : new Set(), 'toJSON', {
        value: toJSON,
      }),
    };
  }
  if (Array.isArray(value) || itemsCell(value)) return { copy: [] };
  if (findCells(value) || isPlainObject(value)) return { copy: {} };
  if (value instanceof Blob) return { copy: value, isWhole: true };
  return isCloneable(value) ? { copy: structuredClone(value), isWhole: true } : { copy: {} };
}

function cannotCopy(place: Place, value: unknown, advice = ''): Error {
  return new TypeError(
    `toPlain() cannot copy ${pathOf(place)}, whose type is ${typeName(value)}.${advice}`,
  );
}

/** An object that is yet to be copied into its container. */
interface Unfilled extends Place {
  readonly original: object;
  readonly copy: unknown;
  /** The declared class of its members. */
  readonly type: Type | undefined;
}

/**
 * A deep copy as plain data, fit for `structuredClone`, IndexedDB and `postMessage`. It has reactive
 * properties and public fields, with arrays for collections, and no commands or functions. Shared
 * references and cycles are kept.
 *
 * @example
 * localStorage.trip = JSON.stringify(toPlain(trip));
 */
export function toPlain<T>(value: T): PlainOf<T> {
  const copies = new Map<object, unknown>();
  const unfilled: Unfilled[] = [];

  function copyOf(given: unknown, key: unknown, parent?: Place, type?: Type): unknown {
    const value = unwrap(given);
    if (!isData(value)) return undefined;
    if (typeof value === 'symbol') throw cannotCopy({ key, parent }, value);
    if (!isObject(value)) return value;
    const known = copies.get(value);
    if (isObject(known)) return (reachedTwice.add(known), known);
    if (!isPlainObject(value) && hasNoData(value)) throw cannotCopy({ key, parent }, value);
    const original = hasOwnJson(value) ? value.toJSON() : value;
    if (!isObject(original)) return original;
    const { copy, isWhole } = beginCopy(original);
    copies.set(value, copy);
    if (!isWhole) unfilled.push({ original, copy, key, parent, type });
    if (typeof type === 'function' && value instanceof type) noteSubclass(type, value);
    return copy;
  }

  function copyFields(place: Unfilled): void {
    const { original, copy } = place;
    const names = dataNames(original);
    const isPlain = isPlainObject(original);
    if (isAnonymous(original)) trackAnnounced(original);
    else if (!names.length && !isPlain && !findCells(original)) {
      throw cannotCopy(place, original, ADVICE);
    }
    for (const name of names) {
      const field: unknown = Reflect.get(original, name);
      const type = !isObject(field) || isPlain ? place.type : typeOfField(original, name);
      const value = copyOf(field, name, place, type);
      if (value === undefined && field !== undefined) continue;
      if (name !== '__proto__') (copy as Record<string, unknown>)[name] = value;
      else defineField(copy as object, name, value);
    }
  }

  const root = copyOf(value, typeName(value));
  for (const place of unfilled) {
    const { original, copy, type } = place;
    if (copy instanceof Map) {
      for (const [key, member] of original as typeof copy) {
        copy.set(copyOf(key, key, place), copyOf(member, key, place, type));
      }
    } else if (copy instanceof Set) {
      for (const member of original as typeof copy) {
        copy.add(copyOf(member, copy.size, place, type));
      }
    } else if (Array.isArray(copy)) {
      (original as unknown[]).forEach(
        (member, index) => (copy[index] = copyOf(member, index, place, type)),
      );
      copy.length = (original as unknown[]).length;
    } else copyFields(place);
  }
  for (const { original, copy, type } of unfilled) {
    if (type && hasSubclasses(type) && original instanceof type) {
      copiedClasses.set(copy as object, classOf(original)!);
    }
  }
  return root as PlainOf<T>;
}
