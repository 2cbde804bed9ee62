import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { isObject, literals, typeName } from '../../reactivity/basics/value-kinds.js';
import { Cell } from '../../reactivity/cell.js';
import { OWNER, type Cells } from '../../reactivity/cells.js';
import { announce } from './announcements.js';
import { cellsOf } from './cells-of.js';
import { computedGetter } from './computed.js';
import { whileYoung } from './construction.js';
import { checkFieldsLater } from './hidden-fields.js';
import { followingLaterKeys } from './later-keys.js';
import { logValues } from './log-values.js';
import { defineReactive, reactiveAccessor, type Accessor } from './reactive-accessor.js';
import { reactiveGetters } from './reactive-getters.js';
import { ANONYMOUS_PROTOTYPE, ReactiveObject } from './reactive-object.js';

/** The computed version of each getter, shared by the instances of its class. */
const computedGetters = new WeakMap<object, () => unknown>();

function defineComputed(object: object, name: string, descriptor: PropertyDescriptor): void {
  const getter = descriptor.get!;
  if (reactiveGetters.has(getter)) return;
  const get = getOrAdd(computedGetters, getter, () => computedGetter(name, getter));
  Object.defineProperty(object, name, { ...descriptor, get });
}

/**
 * Does without decorators what `@reactive` and `@computed` do: the object's own fields become
 * reactive and its getters computed. Shallow and in place. Called in a base class, it
 * covers the fields of subclasses too.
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
  const cells = cellsOf(object);
  const seen = new Set<string>();
  let classes = 0;
  for (
    let holder: object | null = object;
    holder && holder !== Object.prototype && holder !== literals.prototype;
    holder = Object.getPrototypeOf(holder) as object | null
  ) {
    if (![object, ANONYMOUS_PROTOTYPE, ReactiveObject.prototype].includes(holder)) classes++;
    for (const name of Object.getOwnPropertyNames(holder)) {
      if (seen.has(name)) continue;
      seen.add(name);
      const descriptor = Object.getOwnPropertyDescriptor(holder, name)!;
      if (!descriptor.configurable) continue;
      if (descriptor.get) {
        // A setter beside it may store the value anywhere, where a cache would not notice.
        if (!descriptor.set) defineComputed(object, name, descriptor);
      } else if (holder === object && isField(descriptor)) {
        defineReactive(object, name, descriptor.value);
      }
    }
  }
  logValues(object);
  // Only in a page: to Node's `assert.deepStrictEqual`, it would no longer equal another literal.
  if (Object.getPrototypeOf(object) === Object.prototype && 'document' in globalThis) {
    Object.setPrototypeOf(object, (literals.prototype ??= followingLaterKeys(Object.prototype)));
  }
  checkFieldsLater(object);
  if (classes > 1) whileYoung(cells, () => adoptLaterFields(cells));
  return object;
}

const isField = ({ writable, enumerable, configurable }: PropertyDescriptor): boolean =>
  !!(writable && enumerable && configurable);

/** A subclass's fields are defined after its base's constructor has run, over any of the same name. */
function adoptLaterFields(cells: Cells): void {
  const object = cells[OWNER];
  for (const name of Object.keys(object)) {
    const descriptor = Object.getOwnPropertyDescriptor(object, name)!;
    if (!isField(descriptor)) continue;
    const replaced = cells[name] as Cell | undefined;
    if (replaced) {
      defineReactive(object, name, descriptor.value);
      replaced.changeTo({});
    } else {
      const [key, accessor] = getOrAdd(laterFields, name, describeLaterField);
      cells[key] = new Cell(name, descriptor.value);
      Object.defineProperty(object, name, accessor);
    }
    announce(cells);
  }
}

const laterFields = new Map<string, [symbol, Accessor]>();

/** Such a field may be meant to stay plain. Its cell is not under its name, so `toJSON` leaves it out. */
function describeLaterField(name: string): [symbol, Accessor] {
  const key = Symbol();
  return [key, reactiveAccessor(name, key)];
}

/** Arrays, maps, dates and DOM nodes keep their state where accessors cannot watch it. */
const isOrdinary = (object: object): boolean =>
  ![Array, Map, Set, Date, RegExp, Promise].some((type) => object instanceof type) &&
  !ArrayBuffer.isView(object) &&
  !('nodeType' in object && object instanceof EventTarget);
