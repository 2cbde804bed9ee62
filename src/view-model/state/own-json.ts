import { hasMethod } from '../../reactivity/basics/value-kinds.js';
import { isSilent } from '../../reactivity/cells.js';
import { classOf } from './declared-types.js';
import { isSameData } from './is-same-data.js';

/** Objects of these classes are copied whole. */
export const isCloneable = (value: object): boolean =>
  [Date, RegExp, ArrayBuffer, Error].some((type) => value instanceof type) ||
  ArrayBuffer.isView(value);

/** Whether an object says itself what its data is, as a URL or a decimal does. A view model's data is its fields. */
export const hasOwnJson = (value: unknown): value is { toJSON(): unknown } =>
  isSilent(value) &&
  hasMethod(value, 'toJSON') &&
  !isCloneable(value) &&
  ![Array, Map, Set].some((type) => value instanceof type);

/** Whether two such objects are of one class, and say the same. */
export const hasSameJson = (a: unknown, b: unknown): boolean =>
  hasOwnJson(a) &&
  hasOwnJson(b) &&
  classOf(a) === classOf(b) &&
  a.toJSON() !== undefined &&
  isSameData(a.toJSON(), b.toJSON());
