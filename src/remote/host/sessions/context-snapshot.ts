import { isNullish, isObject, isPlainObject } from '../../../reactivity/basics/value-kinds.js';
import { referenceTo } from './identity.js';
import { prototypesOf } from './prototypes-of.js';

const MAX_DEPTH = 8;

/** A context as it was at one time. A role in it may change while the user stays the same. */
export interface ContextSnapshot {
  /** Its plain data, and the fields of the instances in it that have an `id`. */
  readonly data: string;
  /** Its dates, which often say no more than when it was made. */
  readonly dates: string;
  /** Stand-ins for its functions and its other instances. */
  readonly references: string;
  /** The simple fields of those instances. A service's may change all the time. */
  readonly fields: string;
}

/** The names of an object's fields and of its class's getters. */
function namesIn(object: object): string[] {
  const names = Object.keys(object);
  for (const holder of prototypesOf(object)) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      if (get) names.push(name);
    }
  }
  return names.sort();
}

const isSimple = (value: unknown): boolean => !isObject(value) && typeof value !== 'function';

function tryToRead(object: object, name: string): unknown {
  try {
    return Reflect.get(object, name);
  } catch {
    return undefined;
  }
}

export function snapshotOf(context: unknown): ContextSnapshot {
  const [dates, references, fields] = [[], [], []] as [number[], string[], string[]];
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
    if (value instanceof Date) dates.push(+value);
    else {
      references.push(referenceTo(value));
      fields.push(JSON.stringify(Object.values(value).flat().filter(isSimple).map(String)));
    }
    return null;
  }
  const data = JSON.stringify(read(context, 0));
  return { data, dates: dates.join(), references: references.join(), fields: fields.join() };
}
