import { typeName } from '../view-model/value-kinds.js';
import type { RowPlan } from './row-plan.js';
import type { Row } from './row.js';

/** Counts a list's keys as rows come and go, so that finding a duplicate takes no search. */
export class KeyCensus {
  private readonly counts = new Map<unknown, number>();
  private readonly duplicates = new Set<unknown>();

  constructor(rows: readonly Row[]) {
    for (const row of rows) this.count(row, 1);
  }

  /** Takes account of a plan that has not been carried out yet. */
  update({ rows, unplaced, removed }: RowPlan): this {
    for (const row of removed) this.count(row, -1);
    for (const index of unplaced) if (!rows[index]!.part) this.count(rows[index]!, 1);
    return this;
  }

  private count({ key }: Row, change: 1 | -1): void {
    const count = (this.counts.get(key) ?? 0) + change;
    if (count) this.counts.set(key, count);
    else this.counts.delete(key);
    if (count > 1) this.duplicates.add(key);
    else this.duplicates.delete(key);
  }

  /** The error to report, if two rows have one key. */
  problem(): Error | undefined {
    for (const key of this.duplicates) {
      const name = Object(key) === key ? `(one ${typeName(key)})` : `"${String(key)}"`;
      return new Error(`Duplicate key ${name}. Each item needs a key of its own.`);
    }
    return undefined;
  }
}
