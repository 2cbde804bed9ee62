import { isPlainObject, typeName } from '../../reactivity/basics/value-kinds.js';
import { isSilent } from '../../reactivity/cells.js';
import { dataNames, isField } from '../objects/data.js';
import { refusal } from './check-data.js';
import { classOf, textTypeOf, type Type } from './declared-types.js';
import { isSameData } from './is-same-data.js';
import { hasOwnJson } from './own-json.js';
import type { Place } from './place.js';
import { toPlain } from './to-plain.js';

/** Whether an instance that is not reactive says what some data does. */
export const hasSameFields = (instance: object, data: object): boolean =>
  isSameData(dataNames(instance).length ? toPlain(instance) : {}, data);

/** Whether an instance that is no view model keeps what some data is about where that cannot be written. */
export function isOpaqueTo(instance: object, data: object): boolean {
  if (!isSilent(instance)) return false;
  const hasUnknownKey = Object.keys(data).some((name) => !isField(instance, name));
  return hasUnknownKey && (hasOwnJson(instance) || !dataNames(instance).length);
}

const needs = (parent: Place, key: unknown, name: string): Error =>
  refusal(parent, key, `needs a ${name}. Put an instance of that in the data`);

export const needsInstance = (parent: Place, key: unknown, sample: object): Error =>
  needs(parent, key, typeName(sample));

// A value object, such as a decimal, is no view model, and is all in what its `toJSON` gives.

/** The class of a field that holds a value object, or is declared to. */
export function valueTypeOf(current: unknown, declared?: Type): Type | undefined {
  if (!declared) {
    return hasOwnJson(current) && !isPlainObject(current) ? classOf(current) : undefined;
  }
  const prototype: unknown = declared.prototype;
  return hasOwnJson(prototype) ? declared : undefined;
}

/** The first member of a list that has nothing but dates, or value objects, of one class. */
export function commonValueObject(members: readonly unknown[]): unknown {
  const [first] = members;
  const type = textTypeOf(first, undefined) ?? valueTypeOf(first);
  return type && members.every((member) => member instanceof type) ? first : undefined;
}

/** The value object for some text or a number. Its class is given that, and trusted if `toJSON` gives it back. */
export function valueObjectFor(
  type: Type,
  current: unknown,
  data: unknown,
  parent: Place,
  key: unknown,
): unknown {
  if (hasOwnJson(current) && current.toJSON() === data) return current;
  try {
    const made = new type(data) as { toJSON(): unknown };
    if (String(made.toJSON()) === String(data)) return made;
  } catch {
    // The refusal says where.
  }
  throw needs(parent, key, type.name);
}
