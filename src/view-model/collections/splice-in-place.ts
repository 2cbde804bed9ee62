/** More arguments than this might overflow the stack. */
const MAX_SPREAD = 5000;

/**
 * `splice` for a long list and any number of items. `index` must be within the list. Where the
 * built-in one grows a list, it copies the whole of it, so an append does not go through that.
 */
export function spliceInPlace<T>(
  list: T[],
  index: number,
  count: number,
  items: readonly T[],
): T[] {
  if (index < list.length && items.length < MAX_SPREAD) return list.splice(index, count, ...items);
  const tail = list.splice(index);
  const removed = tail.splice(0, count);
  for (const item of items) list.push(item);
  for (const item of tail) list.push(item);
  return removed;
}
