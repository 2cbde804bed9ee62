import { shared } from './shared.js';

/** Has the prototype that `makeReactive` gives to object literals, once it has made one. */
export const literals = /* @__PURE__ */ shared<{ prototype?: object }>('literals', {});

/** Whether a value is an object other than a function. */
export const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null;

/** Whether a value is an object literal, or has no prototype. */
export const isPlainObject = (value: object): boolean => {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || prototype === literals.prototype;
};

/** Whether a value is an object with a method of this name. */
export const hasMethod = <Name extends PropertyKey>(
  value: unknown,
  name: Name,
): value is Record<Name, (...args: unknown[]) => unknown> =>
  typeof (value as Record<Name, unknown> | null | undefined)?.[name] === 'function';

/** Whether a value is a promise, or behaves as one. */
export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  hasMethod(value, 'then');

/** The name of a value's class or type, for error messages. */
export const typeName = (value: unknown): string =>
  isObject(value)
    ? ((Object.getPrototypeOf(value) as object | null)?.constructor?.name ?? 'Object')
    : value === null
      ? 'null'
      : typeof value;

/** Whether a value is `null` or `undefined`. */
export const isNullish = (value: unknown): value is null | undefined =>
  value === null || value === undefined;

/** The text of whatever was thrown. */
export function messageOf(error: unknown): string {
  try {
    return String(error instanceof Error ? error.message : error);
  } catch {
    return typeof error;
  }
}
