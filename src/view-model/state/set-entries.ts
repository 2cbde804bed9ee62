import { reorder } from '../collections/keyed-cells.js';

/** Gives a map or a set these entries, in this order. */
export function setEntries(
  target: Map<unknown, unknown> | Set<unknown>,
  entries: Iterable<[unknown, unknown]>,
): void {
  const wanted = new Map(entries);
  for (const key of [...target.keys()].reverse()) if (!wanted.has(key)) target.delete(key);
  for (const [key, value] of wanted) {
    if (target instanceof Map) target.set(key, value);
    else target.add(key);
  }
  reorder(target, [...wanted.keys()]);
}
