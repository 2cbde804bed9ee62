import { typeName } from '../../reactivity/basics/value-kinds.js';
import { dataNames } from '../objects/data.js';
import { refusal } from './check-data.js';
import { classOf } from './declared-types.js';
import { isSameData } from './is-same-data.js';
import type { Place } from './place.js';
import { toPlain } from './to-plain.js';

/** Whether an instance that is not reactive says what some data does. */
export const hasSameFields = (instance: object, data: object): boolean =>
  isSameData(dataNames(instance).length ? toPlain(instance) : {}, data);

export const needsInstance = (parent: Place, key: unknown, sample: object): Error =>
  refusal(parent, key, `needs a ${typeName(sample)}. Put an instance of that in the data`);

/**
 * What a field that holds something like a decimal is to hold for some text or a number. Its class
 * is given that, and trusted if `toJSON` then gives the same back.
 */
export function valueObjectFor(
  current: { toJSON(): unknown },
  data: unknown,
  parent: Place,
  key: unknown,
): unknown {
  if (current.toJSON() === data) return current;
  try {
    const made = new (classOf(current)!)(data) as typeof current;
    if (String(made.toJSON()) === String(data)) return made;
  } catch {
    // The refusal says where.
  }
  throw needsInstance(parent, key, current);
}
