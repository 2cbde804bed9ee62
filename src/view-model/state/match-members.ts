import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { hasMethod, isNullish, isObject } from '../../reactivity/basics/value-kinds.js';
import { isSilent } from '../../reactivity/cells.js';

/** Gives what identifies a member, or its data. */
export type KeyOf = (item: object) => unknown;

/** Makes the {@link KeyOf} for a field. A key such as a date is known by its text, which is what JSON has. */
export const keyOfField =
  (name: string): KeyOf =>
  (item) => {
    const key = (item as Record<string, unknown>)[name];
    return isSilent(key) && hasMethod(key, 'toJSON') ? key.toJSON() : key;
  };

/** For each item of the data, the member that has its key or, if neither has one, its position. */
export function matchMembers(
  members: readonly unknown[],
  items: readonly unknown[],
  keyOf: KeyOf,
): unknown[] {
  const identify = (item: unknown): unknown =>
    isObject(item) ? (keyOf(item) ?? undefined) : undefined;
  const matches = new Array<unknown>(items.length);
  let start = 0;
  // Most lists are as they were, and need no index.
  for (; start < items.length && start < members.length; start++) {
    if (identify(members[start]) !== identify(items[start])) break;
    matches[start] = members[start];
  }
  const byKey = new Map<unknown, unknown[]>();
  for (let index = members.length - 1; index >= start; index--) {
    getOrAdd(byKey, identify(members[index]), () => []).push(members[index]);
  }
  for (let index = start; index < items.length; index++) {
    const key = identify(items[index]);
    if (!isNullish(key)) matches[index] = byKey.get(key)?.pop();
    else if (isNullish(identify(members[index]))) matches[index] = members[index];
  }
  return matches;
}
