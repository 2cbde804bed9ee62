import { isObject, isPlainObject, typeName } from '../reactivity/basics/value-kinds.js';
import type { Encoded } from './protocol.js';

// What JSON has is written as it is, but for arrays. Anything else is an array that begins with a tag.

/** The tag of a reference to a view model. */
export const REFERENCE = '@';

const MAX_DEPTH = 1000;

/** The classes whose instances are made again from one or two arguments. */
const BUILT_IN =
  /^(Date|RegExp|URL(SearchParams)?|Map|Set|(Big)?(Int|Uint|Float)\d+(Clamped)?Array)$/;
const TEMPORAL = /^Temporal\.[A-Z]\w+$/;

const classes = globalThis as unknown as Record<string, new (...args: unknown[]) => object> & {
  Temporal: Record<string, { from(text: unknown): unknown }>;
};

const mapValues = (object: object, map: (value: unknown) => unknown): object =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]));

/** Makes a value fit for JSON. `special` is asked about each object first. */
export function encode(value: unknown, special: (object: object) => Encoded, depth = 0): Encoded {
  const inner = (member: unknown): Encoded => encode(member, special, depth + 1);
  const type = typeof value;
  if (value === undefined) return [];
  if (Object.is(value, -0)) return ['number', '-0'];
  if (value === null || type === 'string' || type === 'boolean' || Number.isFinite(value)) {
    return value;
  }
  if (type === 'number' || type === 'bigint') return [type, `${value as number}`];
  if (depth > MAX_DEPTH) {
    throw new RangeError('Data that is so deep, or has a cycle, cannot be sent.');
  }
  if (isObject(value)) {
    const own = special(value);
    if (own) return own;
    if (Array.isArray(value)) return ['', ...Array.from(value, inner)];
    if (isPlainObject(value)) return mapValues(value, inner);
    const name =
      (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] ?? typeName(value);
    if (value instanceof RegExp) {
      return [
        name,
        ...String(value)
          .slice(1)
          .split(/\/(?=\w*$)/),
      ];
    }
    if (value instanceof Date) return ['Date', inner(+value)];
    if (BUILT_IN.test(name) || TEMPORAL.test(name)) {
      return [
        name,
        Symbol.iterator in value ? inner([...(value as [])]) : (value as URL).toString(),
      ];
    }
  }
  throw new TypeError(`Only data can be sent, not ${typeName(value)}.`);
}

/** Makes a value again. */
export function decode(data: Encoded, resolve: (id: string) => unknown): unknown {
  const inner = (member: Encoded): unknown => decode(member, resolve);
  if (!Array.isArray(data)) return isObject(data) ? mapValues(data, inner) : data;
  const [tag, ...args] = data.map(inner) as [string | undefined, ...string[]];
  const [first] = args as [string];
  if (tag === undefined) return undefined;
  if (tag === '') return args;
  if (tag === REFERENCE) return resolve(first);
  if (tag === 'number') return +first;
  if (tag === 'bigint') return BigInt(first);
  if (tag === 'Error') return Object.assign(new Error(first), args[1]);
  if (BUILT_IN.test(tag)) return new classes[tag]!(...args);
  if (TEMPORAL.test(tag)) return classes.Temporal[tag.slice(9)]!.from(first);
  throw new TypeError('A value is damaged.');
}
