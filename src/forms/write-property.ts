import { isObject, typeName } from '../reactivity/basics/value-kinds.js';
import { itemsCell } from '../reactivity/cells.js';
import { keyIn } from '../view-model/collections/map-key.js';
import type { ObservableCollection } from '../view-model/collections/observable-collection.js';
import { isAnonymous, writeField } from '../view-model/state/write-field.js';

/** Writes the last segment of a path on its owner, or says why that cannot be done. */
export function writeProperty(owner: unknown, path: readonly string[], value: unknown): void {
  const key = path.at(-1)!;
  if (!isObject(owner)) {
    const link = path.length > 1 ? `"${path.slice(0, -1).join('.')}"` : 'its source';
    throw new TypeError(`Cannot write "${key}", because ${link} is ${typeName(owner)}.`);
  }
  if (itemsCell(owner)?.pick && !(key in owner)) {
    const map = owner as Map<unknown, unknown>;
    map.set(keyIn(map, key), value);
  } else if (isAnonymous(owner) && !(key in owner)) writeField(owner, key, value);
  else if (itemsCell(owner) && /^\d+$/.test(key)) {
    (owner as ObservableCollection<unknown>).set(+key, value);
  } else if (!Reflect.set(owner, key, value)) {
    throw new TypeError(`Cannot write ${typeName(owner)}.${key}, because it is read-only.`);
  }
}
