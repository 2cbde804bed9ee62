import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { isNullish, isObject, isPlainObject } from '../../reactivity/basics/value-kinds.js';
import { findCells, itemsCell } from '../../reactivity/cells.js';
import { classOf, textTypeOf, type Type } from './declared-types.js';
import { valueTypeOf } from './value-objects.js';
import { isAnonymous } from './write-field.js';

/** For each object, the class that a field had before `reconcile` emptied it. */
const formerTypes = new WeakMap<object, Map<string, Type>>();

/** The class of a date or the like, or of a view model that has one. */
function keptTypeOf(value: unknown): Type | undefined {
  if (!isObject(value) || isPlainObject(value)) return undefined;
  const hasClass = findCells(value) && !itemsCell(value) && !isAnonymous(value);
  return hasClass ? classOf(value) : (textTypeOf(value, undefined) ?? valueTypeOf(value));
}

/** Call before a field is given null, or removed. */
export function noteFormerType(object: object, name: string, current: unknown): void {
  const type = keptTypeOf(current);
  if (type) getOrAdd(formerTypes, object, () => new Map<string, Type>()).set(name, type);
}

/**
 * The class that a field with no static type keeps for some data: the one it had before it was
 * emptied or, for text, that of the date or the like that it holds. A view model whose
 * constructor takes arguments can be made again only with a `create`.
 */
export function keptType(
  object: object,
  name: string,
  current: unknown,
  data: unknown,
  hasCreate: boolean,
): Type | undefined {
  const type = isNullish(current)
    ? formerTypes.get(object)?.get(name)
    : textTypeOf(current, undefined);
  const isText = typeof data === 'string' || typeof data === 'number';
  const isFitting =
    (textTypeOf(undefined, type) ?? valueTypeOf(undefined, type))
      ? isText
      : isObject(data) && isPlainObject(data) && (hasCreate || !type?.length);
  return isFitting ? type : undefined;
}
