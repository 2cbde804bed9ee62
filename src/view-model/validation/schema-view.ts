import { isObject, isPlainObject } from '../../reactivity/basics/value-kinds.js';
import { findCells, itemsCell } from '../../reactivity/cells.js';
import { trackAnnounced } from '../objects/announcements.js';
import { isData } from '../objects/data.js';
import { fieldNames } from '../objects/reactive-object.js';
import { isAnonymous } from '../state/write-field.js';

/** The object behind each view that is a proxy. */
export const viewed = new WeakMap<object, object>();

/**
 * Shows a view model to a schema as the plain data it expects, with arrays for collections. The
 * view is lazy, so that a validation depends on no more than its schema reads; every read is made
 * through `read`, since an async schema may come back for more. `reached` is given each object, with the
 * start of the paths of its properties.
 */
export function schemaView(
  root: object,
  read: <T>(get: () => T) => T,
  reached: Map<object, string>,
): unknown {
  const views = new Map<object, object>();

  function viewOf(value: unknown, prefix: string): unknown {
    if (!isObject(value)) return value;
    if (views.has(value)) return views.get(value);
    if (!reached.has(value)) reached.set(value, prefix);
    if (itemsCell(value) && (value instanceof Map || value instanceof Set)) {
      const copy = value instanceof Map ? new Map() : new Set();
      views.set(value, copy);
      for (const [key, member] of read(() => [...(value as Map<unknown, unknown>).entries()])) {
        if (copy instanceof Set) copy.add(viewOf(member, prefix));
        else copy.set(key, viewOf(member, `${prefix}${String(key)}.`));
      }
      return copy;
    }
    if (itemsCell(value) || Array.isArray(value)) {
      const members: unknown[] = [];
      views.set(value, members);
      for (const member of read(() => [...(value as unknown[])])) {
        members.push(viewOf(member, `${prefix}${members.length}.`));
      }
      return members;
    }
    if (!findCells(value) && !isPlainObject(value) && value !== root) return value;
    const get = (key: PropertyKey): unknown =>
      viewOf(
        read(() => Reflect.get(value, key) as unknown),
        `${prefix}${String(key)}.`,
      );
    const keys = (): string[] =>
      fieldNames(value).filter((key) => isData(read(() => Reflect.get(value, key) as unknown)));
    const isOpen = isAnonymous(value);
    // It may gain a key that the schema has looked for.
    if (isOpen) read(() => trackAnnounced(value));
    // An instance keeps its class, for schemas that ask for one.
    const prototype = isOpen ? Object.prototype : (Object.getPrototypeOf(value) as object | null);
    const view = new Proxy(Object.create(prototype) as object, {
      get: (target, key): unknown =>
        isOpen && !Object.hasOwn(value, key) ? Reflect.get(target, key) : get(key),
      has: (target, key) => Object.hasOwn(value, key) || key in target,
      ownKeys: keys,
      getOwnPropertyDescriptor: (_, key) =>
        Object.hasOwn(value, key) || findCells(value)?.[key]
          ? { value: get(key), enumerable: true, configurable: true }
          : undefined,
    });
    views.set(value, view);
    viewed.set(view, value);
    return view;
  }

  return viewOf(root, '');
}
