import { isSilent } from '../view-model/announcements.js';
import type { CollectionChange } from '../view-model/collection-change.js';
import { spliceInPlace } from '../view-model/splice-in-place.js';
import { longestRun } from './longest-run.js';
import type { Row } from './row.js';

/** An edit whose effect on the order is known. */
export type Edit = Exclude<CollectionChange, { type: 'reset' }>;

/** How a list's rows are to change. */
export interface RowPlan {
  readonly rows: Row[];
  /** Before this index, every row is where it was. */
  readonly start: number;
  /** The indexes, in order, of the rows that must be made or moved. */
  readonly unplaced: number[];
  readonly removed: Row[];
  /** Rows that keep their key, but have a new item or one that may have been mutated. */
  readonly updated: Row[];
  /** The edits that lead from the old order to the new, if it was planned from edits. */
  readonly edits?: readonly Edit[];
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
  const spares = new Spares();
  const oldIndexes = new Map<Row, number>();
  for (let index = oldEnd; index-- > start;) {
    spares.add(old[index]!);
    oldIndexes.set(old[index]!, index);
  }
  const rows = items.map((item, index) => {
    const key = keys[index];
    const row =
      index < start ? old[index] : index < end ? spares.take(key) : old[index - end + oldEnd];
    return row ? giveItem(row, item, updated) : factory.createRow(item, key);
  });
  const staying = longestRun(rows.slice(start, end).map((row) => oldIndexes.get(row) ?? -1));
  const unplaced: number[] = [];
  for (let index = start; index < end; index++) {
    if (staying.at(-1) === index - start) staying.pop();
    else unplaced.push(index);
  }
  return { rows, start, unplaced, removed: spares.rest(), updated };
}

/** Makes an edit in a list that runs parallel to the collection. Returns what it takes out for good. */
export function replay<T>(list: T[], edit: Edit, create: (item: unknown) => T): T[] {
  if (edit.type === 'splice') {
    return spliceInPlace(list, edit.index, edit.removed.length, edit.added.map(create));
  }
  spliceInPlace(list, edit.to, 0, spliceInPlace(list, edit.from, 1, []));
  return [];
}

/** Where the rows at some indexes are after a splice, together with those that it adds. */
function afterSplice(indexes: number[], at: number, removed: number, added: number): number[] {
  const result = indexes.filter((index) => index < at);
  for (let index = at; index < at + added; index++) result.push(index);
  for (const index of indexes) if (index >= at + removed) result.push(index + added - removed);
  return result;
}

/** Plans by replaying a collection's edits on `rows`, and looks at no row outside them. */
export function planEdits(rows: Row[], edits: readonly Edit[], factory: RowFactory): RowPlan {
  const create = (item: unknown): Row => factory.createRow(item, factory.keyOf(item));
  const updated: Row[] = [];
  let removed: Row[] = [];
  let unplaced: number[] = [];
  let start = rows.length;
  for (const edit of edits) {
    for (const row of replay(rows, edit, create)) if (row.part) removed.push(row);
    if (edit.type === 'move') {
      unplaced = afterSplice(afterSplice(unplaced, edit.from, 1, 0), edit.to, 0, 1);
      start = Math.min(start, edit.from, edit.to);
    } else {
      unplaced = afterSplice(unplaced, edit.index, edit.removed.length, edit.added.length);
      start = Math.min(start, edit.index);
    }
  }
  if (removed.length && unplaced.length) {
    // An item that was taken out and put back, as in a swap, gets its row back.
    const spares = new Spares();
    for (const row of removed) spares.add(row);
    for (const index of unplaced) {
      const { part, key, item } = rows[index]!;
      const row = !part && spares.take(key);
      if (row) rows[index] = giveItem(row, item, updated);
    }
    removed = spares.rest();
  }
  return { rows, start, unplaced, removed, updated, edits };
}
