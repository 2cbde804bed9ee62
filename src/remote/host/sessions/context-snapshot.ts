import { isNullish, isObject, isPlainObject } from '../../../reactivity/basics/value-kinds.js';
import { referenceTo } from './identity.js';

const MAX_DEPTH = 8;

/** A context as it was at one time. A role in it may change while the user stays the same. */
export interface ContextSnapshot {
  /** Its plain data, and the fields of the instances in it that have an `id`. */
  readonly data: string;
  /** Its dates, and stand-ins for its services and functions. These often differ for no reason. */
  readonly rest: string;
}

/** The names of an object's fields and of its class's getters. */
function namesIn(object: object): string[] {
  const names = Object.keys(object);
  let holder = Object.getPrototypeOf(object) as object | null;
  for (
    ;
    holder && holder !== Object.prototype;
    holder = Object.getPrototypeOf(holder) as object | null
  ) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      if (get) names.push(name);
    }
  }
  return names.sort();
}

function tryToRead(object: object, name: string): unknown {
  try {
    return Reflect.get(object, name);
  } catch {
    return undefined;
  }
}

export function snapshotOf(context: unknown): ContextSnapshot {
  const rest: unknown[] = [];
  const seen = new Set<object>();
  function read(value: unknown, depth: number): unknown {
    if (!isObject(value) && typeof value !== 'function') return `${typeof value} ${String(value)}`;
    if (seen.has(value)) return null;
    seen.add(value);
    const inner = (member: unknown): unknown => read(member, depth + 1);
    if (isObject(value) && depth <= MAX_DEPTH && !(value instanceof Date)) {
      if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
        return Array.from(value as Iterable<unknown>, inner);
      }
      if (!depth || isPlainObject(value) || !isNullish(tryToRead(value, 'id'))) {
        return namesIn(value).map((name) => [name, inner(tryToRead(value, name))]);
      }
    }
    rest.push(value instanceof Date ? +value : referenceTo(value));
    return null;
  }
  return { data: JSON.stringify(read(context, 0)), rest: rest.join() };
}
