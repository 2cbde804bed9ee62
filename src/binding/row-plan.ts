import { isSilent } from '../view-model/announcements.js';
import type { CollectionChange } from '../view-model/collection-change.js';
import { longestRun } from './longest-run.js';
import type { Row } from './row.js';

/**
 * How a list's rows are to change. Outside `start` to `end`, every row is where it was; inside,
 * those that must be made or moved are not `isPlaced`.
 */
export interface RowPlan {
  readonly rows: Row[];
  readonly start: number;
  readonly end: number;
  readonly removed: Row[];
  /** Rows that keep their key, but have a new item or one that may have been mutated. */
  readonly updated: Row[];
}

/** How to make rows. */
export interface RowFactory {
  keyOf(item: unknown): unknown;
  createRow(item: unknown, key: unknown): Row;
}

/** Rows that have lost their place, by key. An item may be in a list more than once. */
class Spares {
  private readonly byKey = new Map<unknown, Row[]>();

  add(row: Row): void {
    if (!this.byKey.get(row.key)?.push(row)) this.byKey.set(row.key, [row]);
  }

  take(key: unknown): Row | undefined {
    return this.byKey.get(key)?.pop();
  }

  rest(): Row[] {
    return [...this.byKey.values()].flat();
  }
}

function giveItem(row: Row, item: unknown, updated: Row[]): Row {
  if (!Object.is(row.item, item) || isSilent(item)) updated.push(row);
  row.item = item;
  return row;
}

/** Plans by comparing keys, and moves as few rows as it can. */
export function planDiff(old: Row[], items: readonly unknown[], factory: RowFactory): RowPlan {
  const keys = items.map((item) => factory.keyOf(item));
  const updated: Row[] = [];
  let start = 0;
  let end = keys.length;
  let oldEnd = old.length;
  while (start < end && start < oldEnd && old[start]!.key === keys[start]) start++;
  while (start < end && start < oldEnd && old[oldEnd - 1]!.key === keys[end - 1]) {
    end--;
    oldEnd--;
  }
  if (start === end) {
    const rows = items.map((item, i) =>
      giveItem(old[i < start ? i : i - end + oldEnd]!, item, updated),
    );
    return { rows, start, end, removed: old.slice(start, oldEnd), updated };
  }
  const spares = new Spares();
  const oldIndexes = new Map<Row, number>();
  for (let index = oldEnd; index-- > start;) {
    const row = old[index]!;
    row.isPlaced = false;
    spares.add(row);
    oldIndexes.set(row, index);
  }
  const rows = items.map((item, index) => {
    const key = keys[index];
    const row =
      index < start ? old[index] : index < end ? spares.take(key) : old[index - end + oldEnd];
    return row ? giveItem(row, item, updated) : factory.createRow(item, key);
  });
  if (oldIndexes.size) {
    const middle = rows.slice(start, end);
    for (const index of longestRun(middle.map((row) => oldIndexes.get(row) ?? -1))) {
      middle[index]!.isPlaced = true;
    }
  }
  return { rows, start, end, removed: spares.rest(), updated };
}

/** Plans by replaying a collection's edits on `rows`, and looks at no row outside them. */
export function planEdits(
  rows: Row[],
  edits: readonly Exclude<CollectionChange, { type: 'reset' }>[],
  factory: RowFactory,
): RowPlan {
  const spares = new Spares();
  const updated: Row[] = [];
  let start = rows.length;
  /** How many rows at the end no edit has touched. */
  let tail = rows.length;
  for (const edit of edits) {
    if (edit.type === 'move') {
      const [row] = rows.splice(edit.from, 1) as [Row];
      row.isPlaced = false;
      rows.splice(edit.to, 0, row);
      start = Math.min(start, edit.from, edit.to);
      tail = Math.min(tail, rows.length - 1 - Math.max(edit.from, edit.to));
    } else {
      const { index, removed, added } = edit;
      const fresh = added.map((item) => factory.createRow(item, factory.keyOf(item)));
      for (const row of rows.splice(index, removed.length, ...fresh)) if (row.part) spares.add(row);
      start = Math.min(start, index);
      tail = Math.min(tail, rows.length - index - added.length);
    }
  }
  const end = rows.length - tail;
  // An item that was taken out and put back, as in a swap, gets its row back.
  for (let index = start; index < end; index++) {
    const fresh = rows[index]!;
    const row = !fresh.part && spares.take(fresh.key);
    if (!row) continue;
    row.isPlaced = false;
    rows[index] = giveItem(row, fresh.item, updated);
  }
  return { rows, start, end, removed: spares.rest(), updated };
}
