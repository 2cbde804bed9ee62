import { cellsOf } from './cells.js';
import { computedGetter } from './computed.js';
import { defineReactive, getterKinds } from './reactive-accessor.js';
import { isObject, typeName } from './value-kinds.js';

/** The computed version of each getter, shared by the instances of its class. */
const computedGetters = new WeakMap<object, () => unknown>();

function defineComputed(object: object, name: string, descriptor: PropertyDescriptor): void {
  const getter = descriptor.get!;
  if (getterKinds.has(getter)) return;
  let get = computedGetters.get(getter);
  if (!get) computedGetters.set(getter, (get = computedGetter(name, getter)));
  Object.defineProperty(object, name, { ...descriptor, get });
}

/**
 * Does without decorators what `@reactive` and `@computed` do: the object's own fields become
 * reactive and its getters computed. Shallow and in place. A subclass may call it again.
 *
 * @example
 * class Counter {
 *   count = 0;
 *   constructor() {
 *     makeReactive(this);
 *   }
 *   get double() {
 *     return this.count * 2;
 *   }
 * }
 */
export function makeReactive<T extends object>(object: T): T {
  if (!isObject(object) || !isOrdinary(object)) {
    throw new TypeError(
      `makeReactive() needs an ordinary object, not ${typeName(object)}. ` +
        'For a list, use ObservableCollection.',
    );
  }
  if (!Object.isExtensible(object)) {
    throw new TypeError('makeReactive() cannot change a frozen or sealed object.');
  }
  cellsOf(object);
  const seen = new Set<string>();
  for (
    let holder: object | null = object;
    holder && holder !== Object.prototype;
    holder = Object.getPrototypeOf(holder) as object | null
  ) {
    for (const name of Object.getOwnPropertyNames(holder)) {
      if (seen.has(name)) continue;
      seen.add(name);
      const descriptor = Object.getOwnPropertyDescriptor(holder, name)!;
      if (!descriptor.configurable) continue;
      if (descriptor.get) {
        // A setter beside it may store the value anywhere, where a cache would not notice.
        if (!descriptor.set) defineComputed(object, name, descriptor);
      } else if (holder === object && descriptor.writable && descriptor.enumerable) {
        defineReactive(object, name, descriptor.value);
      }
    }
  }
  return object;
}

/** Arrays, maps, dates and DOM nodes keep their state where accessors cannot watch it. */
const isOrdinary = (object: object): boolean =>
  ![Array, Map, Set, Date, RegExp, Promise].some((type) => object instanceof type) &&
  !ArrayBuffer.isView(object) &&
  !('nodeType' in object && object instanceof EventTarget);
