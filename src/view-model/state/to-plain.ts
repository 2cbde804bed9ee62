import {
  hasMethod,
  isObject,
  isPlainObject,
  isThenable,
  typeName,
} from '../../reactivity/basics/value-kinds.js';
import { findCells, itemsCell, unwrap } from '../../reactivity/cells.js';
import type { ObservableCollection } from '../collections/observable-collection.js';
import type { Command } from '../command.js';
import { dataNames, isData } from '../objects/data.js';
import type { Resource } from '../resource.js';
import type { Validation } from '../validation/validate.js';
import type { Edits } from './edits/track-edits.js';
import { pathOf, type Place } from './place.js';

type Behaviour =
  ((...args: never[]) => unknown) | Command<never> | Resource<unknown> | Validation | Edits;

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
  if (
    [Date, RegExp, ArrayBuffer, Error].some((type) => value instanceof type) ||
    ArrayBuffer.isView(value)
  ) {
    return { copy: structuredClone(value), isWhole: true };
  }
  // A URL, a Temporal value or a decimal is all in its text.
  const json = hasMethod(value, 'toJSON') ? value.toJSON() : value;
  return isObject(json) ? { copy: {} } : { copy: json, isWhole: true };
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
  const unfilled: [original: object, copy: unknown, place: Place][] = [];
  function copyOf(given: unknown, key: unknown, parent?: Place): unknown {
    const value = unwrap(given);
    if (!isData(value)) return undefined;
    if (
      typeof value === 'symbol' ||
      (isObject(value) && !isPlainObject(value) && hasNoData(value))
    ) {
      throw new TypeError(
        `toPlain() cannot copy ${pathOf({ key, parent })}, whose type is ${typeName(value)}.`,
      );
    }
    if (!isObject(value)) return value;
    const known = copies.get(value);
    if (isObject(known)) return (reachedTwice.add(known), known);
    const { copy, isWhole } = beginCopy(value);
    copies.set(value, copy);
    if (!isWhole) unfilled.push([value, copy, { key, parent }]);
    return copy;
  }

  const root = copyOf(value, typeName(value));
  for (const [original, copy, place] of unfilled) {
    if (copy instanceof Map) {
      for (const [key, member] of original as typeof copy) {
        copy.set(copyOf(key, key, place), copyOf(member, key, place));
      }
    } else if (copy instanceof Set) {
      for (const member of original as typeof copy) copy.add(copyOf(member, copy.size, place));
    } else if (Array.isArray(copy)) {
      (original as unknown[]).forEach(
        (member, index) => (copy[index] = copyOf(member, index, place)),
      );
      copy.length = (original as unknown[]).length;
    } else {
      for (const name of dataNames(original)) {
        const value = copyOf(Reflect.get(original, name), name, place);
        if (name !== '__proto__') (copy as Record<string, unknown>)[name] = value;
        else {
          Object.defineProperty(copy, name, {
            value,
            enumerable: true,
            writable: true,
            configurable: true,
          });
        }
      }
    }
  }
  return root as PlainOf<T>;
}
