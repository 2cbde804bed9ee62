import type { Cell, Subscriber } from './cell.js';

/** Every cell that a subscriber depends on, directly or through computed values. */
export function sourcesOf({ links }: Subscriber): Set<Cell> {
  const cells = new Set<Cell>();
  const chains = [links];
  for (let link of chains) {
    for (; link; link = link.nextRead) {
      if (!cells.has(link.cell)) chains.push((link.cell as Partial<Subscriber>).links);
      cells.add(link.cell);
    }
  }
  return cells;
}
