import { getOrAdd } from '../../reactivity/basics/get-or-add.js';

/**
 * For each key, the index of the old row that has it, or -1. No row is given twice. The ends are
 * tried first, which is all that a swap or a single move needs.
 */
export function matchRows(rows: readonly { key: unknown }[], keys: readonly unknown[]): number[] {
  const sources = new Array<number>(keys.length).fill(-1);
  let head = 0;
  let tail = keys.length - 1;
  let oldHead = 0;
  let oldTail = rows.length - 1;
  while (head <= tail && oldHead <= oldTail) {
    if (rows[oldHead]!.key === keys[head]) sources[head++] = oldHead++;
    else if (rows[oldTail]!.key === keys[tail]) sources[tail--] = oldTail--;
    else if (rows[oldHead]!.key === keys[tail]) sources[tail--] = oldHead++;
    else if (rows[oldTail]!.key === keys[head]) sources[head++] = oldTail--;
    else {
      // An item may be in a list more than once.
      const byKey = new Map<unknown, number[]>();
      while (oldHead <= oldTail) getOrAdd(byKey, rows[oldTail]!.key, () => []).push(oldTail--);
      while (head <= tail) sources[head] = byKey.get(keys[head++])?.pop() ?? -1;
    }
  }
  return sources;
}
