import { hasMethod, isObject, typeName } from '../../reactivity/basics/value-kinds.js';
import { isSilent } from '../../reactivity/cells.js';

/** A class in a `static types`. */
export type Type = new (...args: unknown[]) => object;

/** An object's class, whatever keys its data has. */
export const classOf = (object: object): Type | undefined =>
  (Object.getPrototypeOf(object) as { constructor?: Type } | null)?.constructor;

/** What an object's class, or one that it extends, says a field holds: itself, or as its members. */
export function typeOfField(object: object, name: string): Type | undefined {
  for (let type: unknown = object.constructor; type; type = Object.getPrototypeOf(type)) {
    const { types } = type as { types?: Record<string, Type> };
    if (isObject(types) && Object.hasOwn(types, name)) return types[name];
  }
  return undefined;
}

/** Whether a class's instances are values that are written as text: dates, URLs and Temporal's. */
export const isTextType = (type: unknown): type is Type =>
  type === Date ||
  type === URL ||
  (hasMethod(type, 'from') &&
    /^Temporal\./.test(
      Reflect.get(Object((type as unknown as Type).prototype), Symbol.toStringTag) as string,
    ));

/** The class of a field that holds such a value, or is declared to. */
export function textTypeOf(current: unknown, declared: Type | undefined): Type | undefined {
  const type = declared ?? (isSilent(current) && (current as object).constructor);
  return isTextType(type) ? type : undefined;
}

/** `Date` would guess at `03/02/2001`, and take 31 February for a day in March. */
function isUnambiguous(data: string | number): boolean {
  if (typeof data === 'number') return true;
  const [day] = /^(\d{4}|[+-]\d{6})-\d\d-\d\d(?=$|[T ])/.exec(data) ?? [];
  return !!day && !!new Date(day).toJSON()?.startsWith(day);
}

/** Makes such a value from data. Throws if that is not one. */
export function fromText(type: Type, data: unknown): unknown {
  const isDate = (type as unknown) === Date;
  if (data instanceof type) return isDate ? new Date(+data) : data;
  if (typeof data !== 'string' && !(isDate && typeof data === 'number')) {
    throw new TypeError(`needs a ${type.name}, not ${typeName(data)}`);
  }
  try {
    const value = !isDate && hasMethod(type, 'from') ? type.from(data) : new type(data);
    if (!isDate || (!Number.isNaN(+(value as Date)) && isUnambiguous(data))) return value;
  } catch {
    // Its message would not say where.
  }
  throw new TypeError(`needs a ${type.name}, not ${JSON.stringify(data).slice(0, 40)}`);
}
