import { isObject } from '../../reactivity/basics/value-kinds.js';
import { unwrap } from '../../reactivity/cells.js';
import { isSameList } from './control.js';

/** The members of a list, and among them those that its checkboxes have taken out. */
export interface Order {
  readonly all: readonly unknown[];
  readonly absent: ReadonlySet<unknown>;
}

// A member that comes back takes the place that it had, so that unticking and ticking a box changes nothing.
const orders = new WeakMap<object, Order>();

export const membersIn = ({ all, absent }: Order): unknown[] =>
  all.filter((member) => !absent.has(member));

/** The order that was noted for a list, unless something else has edited the list since. */
export function orderOf(list: unknown, members: unknown[]): Order {
  const order = isObject(list) ? orders.get(unwrap(list)) : undefined;
  return order && isSameList(membersIn(order), members)
    ? order
    : { all: members, absent: new Set() };
}

export function noteOrder(list: unknown, order: Order): void {
  if (isObject(list)) orders.set(unwrap(list), order);
}
