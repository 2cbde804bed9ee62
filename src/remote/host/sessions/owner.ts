import { isObject, isPlainObject } from '../../../reactivity/basics/value-kinds.js';

const MAX_DEPTH = 4;

/** The plain data in a context. Of an instance inside it, which may be a service, only the `id` counts. */
export function identityOf(value: unknown, depth = 0): unknown {
  if (typeof value === 'function' || depth > MAX_DEPTH) return null;
  if (!isObject(value)) return `${typeof value} ${String(value)}`;
  if (depth && !Array.isArray(value) && !isPlainObject(value)) {
    return identityOf((value as { id?: unknown }).id, depth + 1);
  }
  return Object.keys(value)
    .sort()
    .map((key) => [key, identityOf(Reflect.get(value, key), depth + 1)]);
}
