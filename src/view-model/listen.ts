import { assertFunction } from './assertions.js';
import type { Cell } from './cell.js';
import { createLink, detach, type Subscriber } from './links.js';
import { enqueue, type Reaction } from './notifications.js';
import { report } from './report.js';

/** Ends a subscription. Calling it again does nothing. */
export type Unsubscribe = () => void;

/** Calls a listener with the detail of each change to a cell; equal details in a batch, once. */
export function listen<Detail>(cell: Cell, listener: (detail: Detail) => void): Unsubscribe {
  assertFunction(listener, 'A listener');
  let owed = new Set<Detail>();
  const subscription: Subscriber & Reaction = {
    links: undefined,
    isConnected: true,
    isQueued: false,
    notify(detail) {
      owed.add(detail as Detail);
      enqueue(subscription);
    },
    react() {
      const details = owed;
      owed = new Set();
      for (const detail of details) {
        try {
          if (subscription.links) listener(detail);
        } catch (error) {
          report(error);
        }
      }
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
