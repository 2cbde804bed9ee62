import { assertDepth, type StateLimits } from '../../elements/state-limits.js';
import { isObject } from '../../reactivity/basics/value-kinds.js';

/** The levels that the format itself puts around a value: the whole, a list, an object, an entry. */
const FORMAT_LEVELS = 4;

/** The indexes of the members of one of `devalue`'s values, with their keys. Built-ins have a name first. */
function referencesOf(value: object): [key: string, index: unknown][] {
  const [type] = Array.isArray(value) ? (value as unknown[]) : [];
  const hasNone = typeof type === 'string' && !['Map', 'Set', 'null'].includes(type);
  // A sparse array has a negative mark and its length, and then positions and members in turn.
  const isSparse = type === -7;
  return hasNone
    ? []
    : Object.entries(value).filter(([key]) => !isSparse || (+key > 1 && +key % 2));
}

/** Refuses flat data that `devalue` would have to recurse too far into. It takes the same way through. */
export function checkDepth(data: unknown[], limits: StateLimits): void {
  const seen = new Uint8Array(data.length);
  const stack: [key: string, index: unknown, depth: number][] = [['', 0, 0]];
  const path: string[] = [];
  for (let next; (next = stack.pop());) {
    const [key, index, depth] = next;
    const value = typeof index === 'number' && !seen[index] && data[index];
    if (!isObject(value)) continue;
    seen[index as number] = 1;
    path[depth] = key;
    assertDepth(depth - FORMAT_LEVELS, limits, () => path.slice(1));
    const references = referencesOf(value);
    // An entry is a name and a value, and the name says more than a position would.
    const name =
      Array.isArray(value) &&
      depth < FORMAT_LEVELS &&
      references.length === 2 &&
      (depth === 2 || path[1] !== 'properties') &&
      data[references[0]![1] as number];
    for (const [key, member] of references.reverse()) {
      stack.push([typeof name === 'string' ? name : key, member, depth + 1]);
    }
  }
}
