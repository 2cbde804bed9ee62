import { isObject } from '../../../reactivity/basics/value-kinds.js';
import type { StandardSchema } from '../../../view-model/validation/standard-schema.js';
import { classOf } from '../../../view-model/state/declared-types.js';

/** What a class's `static writable` says: the names that clients may write, each with its schema if it has one. */
export function writableOf(object: object): Map<string, StandardSchema | undefined> {
  const { writable } = (classOf(object) ?? {}) as { writable?: unknown };
  if (Array.isArray(writable)) return new Map(writable.map((name) => [name as string, undefined]));
  const rules = Object.entries(isObject(writable) ? writable : {}) as [
    string,
    StandardSchema | boolean,
  ][];
  return new Map(
    rules
      .filter(([, rule]) => rule)
      .map(([name, rule]) => [name, rule === true ? undefined : (rule as StandardSchema)]),
  );
}
