import type { ObservableCollection } from '../collections/observable-collection.js';

/** A stretch of a list that gives way to another. */
export interface ListEdit {
  readonly index: number;
  readonly removed: readonly unknown[];
  readonly added: readonly unknown[];
}

/** More arguments than this might overflow the stack. */
const MAX_SPREAD = 5000;

/** The one edit that turns a list into another, unless they are the same. */
export function editBetween(
  before: readonly unknown[],
  now: readonly unknown[],
): ListEdit | undefined {
  const shorter = Math.min(before.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && Object.is(before[head], now[head])) head++;
  if (head === before.length && head === now.length) return undefined;
  while (head + tail < shorter && Object.is(before.at(-1 - tail), now.at(-1 - tail))) tail++;
  return {
    index: head,
    removed: before.slice(head, before.length - tail),
    added: now.slice(head, now.length - tail),
  };
}

export const inverseOf = ({ index, removed, added }: ListEdit): ListEdit => ({
  index,
  removed: added,
  added: removed,
});

export function applyEdit(
  list: ObservableCollection<unknown>,
  { index, removed, added }: ListEdit,
): void {
  if (added.length < MAX_SPREAD) list.splice(index, removed.length, ...added);
  else list.replace([...list.slice(0, index), ...added, ...list.slice(index + removed.length)]);
}
