import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { isPlainObject } from '../../reactivity/basics/value-kinds.js';
import { isSilent } from '../../reactivity/cells.js';

/** Everything in a value whose identity does not matter, or nothing if it may have hidden state. */
export function partsOf(value: object): unknown[] | undefined {
  if (value instanceof Date) return [+value];
  if (value instanceof Map) return [...(value as Map<unknown, unknown>)].flat();
  if (value instanceof Set) return [...(value as Set<unknown>)];
  if (value instanceof RegExp || value instanceof URL) return [String(value)];
  if (ArrayBuffer.isView(value)) {
    return [...new Uint8Array(value.buffer, value.byteOffset, value.byteLength)];
  }
  if (Array.isArray(value)) return [value.length, ...Object.entries<unknown>(value).flat()];
  if (isPlainObject(value)) {
    return Object.keys(value)
      .sort()
      .flatMap((key) => [key, Reflect.get(value, key)] as unknown[]);
  }
  const tag = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  return tag?.startsWith('Temporal.') ? [(value as Date).toString()] : undefined;
}

/** Whether two values are the same, or are plain data that is equal. A view model equals only itself. */
export function isSameData(left: unknown, right: unknown): boolean {
  const pairs = [[left, right]];
  let compared: Map<unknown, Set<unknown>> | undefined;
  for (const [a, b] of pairs) {
    if (Object.is(a, b) || compared?.get(a)?.has(b)) continue;
    if (!isSilent(a) || !isSilent(b) || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) {
      return false;
    }
    const [mine, theirs] = [partsOf(a as object), partsOf(b as object)];
    if (!mine || mine.length !== theirs!.length) return false;
    getOrAdd((compared ??= new Map<unknown, Set<unknown>>()), a, () => new Set()).add(b);
    mine.forEach(
      (part, index) => Object.is(part, theirs![index]) || pairs.push([part, theirs![index]]),
    );
  }
  return true;
}
