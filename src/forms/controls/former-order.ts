import { isObject } from '../../reactivity/basics/value-kinds.js';
import { unwrap } from '../../reactivity/cells.js';

/** For a list that checkboxes have edited: its members, with those that they took out still in their places. */
const orders = new WeakMap<object, unknown[]>();

/**
 * Gives the members that a list is to have. One that comes back takes the place that it had, so that
 * unticking and ticking a box changes nothing. `addAmong` gives the members to add, taking them
 * from the former ones where it can.
 */
export function inFormerOrder(
  list: unknown,
  members: unknown[],
  removed: ReadonlySet<unknown>,
  addAmong: (formerMembers: unknown[]) => unknown[],
): { order: unknown[]; members: unknown[] } {
  const present = new Set(members);
  let order = (isObject(list) && orders.get(unwrap(list))) || members;
  const kept = order.filter((member) => present.has(member));
  // Something else has edited it since.
  if (kept.length !== members.length || kept.some((one, i) => one !== members[i])) order = members;
  const former = order.filter((member) => !present.has(member));
  const added = new Set(addAmong(former));
  const known = new Set(former);
  order = [...order, ...[...added].filter((member) => !known.has(member))];
  const isWanted = (member: unknown): boolean =>
    added.has(member) || (present.has(member) && !removed.has(member));
  return { order, members: order.filter(isWanted) };
}

export function rememberOrder(list: unknown, order: unknown[]): void {
  if (isObject(list)) orders.set(unwrap(list), order);
}
