import { assertFunction } from '../../reactivity/basics/assertions.js';
import { reporting } from '../../reactivity/basics/report.js';
import type { Cell, Subscriber } from '../../reactivity/cell.js';
import { createLink, detach } from '../../reactivity/links.js';
import { enqueue, type Reaction } from '../../reactivity/notifications.js';

/** Ends a subscription. Calling it again does nothing. */
export type Unsubscribe = () => void;

/** Calls a listener with the detail of each change to a cell; equal details in a batch, once. */
export function listen<Detail>(cell: Cell, listener: (detail: Detail) => void): Unsubscribe {
  assertFunction(listener, 'A listener');
  const owed = new Set<Detail>();
  const subscription: Subscriber & Reaction = {
    links: undefined,
    isConnected: true,
    isQueued: false,
    notify(detail) {
      owed.add(detail as Detail);
      enqueue(subscription);
    },
    react() {
      const details = [...owed];
      owed.clear();
      for (const detail of details) reporting(() => subscription.links && listener(detail));
    },
    abandon() {
      const [detail] = owed;
      owed.clear();
      return typeof detail === 'string' ? `"${detail}"` : 'what a listener follows';
    },
  };
  subscription.links = createLink(subscription, cell);
  return () => {
    detach(subscription.links);
    subscription.links = undefined;
  };
}
