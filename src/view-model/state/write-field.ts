import type { Cell } from '../../reactivity/cell.js';
import { ANY, findCells } from '../../reactivity/cells.js';
import { holdNotifications } from '../../reactivity/notifications.js';
import { announce } from '../objects/announcements.js';
import { ADD_KEY } from '../objects/later-keys.js';
import { defineReactive } from '../objects/reactive-accessor.js';
import { ANONYMOUS_PROTOTYPE } from '../objects/reactive-object.js';
import { isPlainObject } from '../../reactivity/basics/value-kinds.js';

/** The value of a field that an object does not have. */
export const ABSENT = Symbol();

/** Whether an object is a view model with no class, whose data says which fields it has. */
export const isAnonymous = (object: object): boolean =>
  Object.getPrototypeOf(object) === ANONYMOUS_PROTOTYPE ||
  (isPlainObject(object) && !!findCells(object));

export const readField = (object: object, name: string): unknown =>
  (isAnonymous(object) ? Object.hasOwn(object, name) : name in object)
    ? Reflect.get(object, name)
    : ABSENT;

const addKey = (object: object, name: string, value: unknown): void =>
  holdNotifications(() => writeField(object, name, value));

/** Sets, adds or removes a field, and tells whoever follows it. Call it inside a batch. */
export function writeField(object: object, name: string, value: unknown): void {
  const cells = findCells(object);
  const cell = cells?.[name] as Cell | undefined;
  if (value === ABSENT) {
    delete (object as Record<string, unknown>)[name];
    if (cells && cell) {
      delete cells[name];
      cells[ADD_KEY] = addKey;
      cell.changeTo({});
    }
  } else if (isAnonymous(object) && !Object.hasOwn(object, name)) {
    defineReactive(object, name, value);
  } else {
    (object as Record<string, unknown>)[name] = value;
    if (cells?.[name]) return;
  }
  if (!cells) return;
  announce(cells, name);
  cells[ANY]?.tick(name);
}
