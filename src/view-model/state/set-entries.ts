/** Gives a map or a set these entries. Only the keys that are out of order are taken out and put in again. */
export function setEntries(
  target: Map<unknown, unknown> | Set<unknown>,
  entries: Iterable<[unknown, unknown]>,
): void {
  const wanted = new Map(entries);
  const order = [...wanted.keys()];
  let next = 0;
  for (const key of [...target.keys()]) {
    if (wanted.has(key) && Object.is(order[next], key)) next++;
    else target.delete(key);
  }
  for (const [key, value] of wanted) {
    if (target instanceof Map) target.set(key, value);
    else target.add(key);
  }
}
