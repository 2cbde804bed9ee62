import { findCells } from '../../reactivity/cells.js';

/** On the cells of a map: that it has had a number for a key. */
export const HAS_NUMBER_KEYS = Symbol();

/** The key that a segment of a path, or the name of a property in JSON, stands for in a map. */
export function keyIn(map: ReadonlyMap<unknown, unknown>, text: string): unknown {
  const number = Number(text);
  if (String(number) !== text || map.has(text)) return text;
  if (map.has(number)) return number;
  const cells = findCells(map);
  const hasNumbers = cells ? cells[HAS_NUMBER_KEYS] : typeof map.keys().next().value === 'number';
  return hasNumbers ? number : text;
}
