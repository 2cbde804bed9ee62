import { assertFunction } from '../../reactivity/basics/assertions.js';
import { reporting } from '../../reactivity/basics/report.js';
import type { Cell, Link, Subscriber } from '../../reactivity/cell.js';
import { createLink, detach } from '../../reactivity/links.js';
import { enqueue, type Reaction } from '../../reactivity/notifications.js';

/** Ends a subscription. Calling it again does nothing. */
export type Unsubscribe = () => void;

class Subscription<Detail> implements Subscriber, Reaction {
  links: Link | undefined;
  readonly isConnected = true;
  isQueued = false;
  private readonly owed = new Set<Detail>();

  constructor(private readonly listener: (detail: Detail) => void) {}

  notify(detail: unknown): void {
    this.owed.add(detail as Detail);
    enqueue(this);
  }

  react(): void {
    const { listener } = this;
    const details = [...this.owed];
    this.owed.clear();
    for (const detail of details) reporting(() => this.links && listener(detail));
  }

  abandon(): string {
    const [detail] = this.owed;
    this.owed.clear();
    return typeof detail === 'string' ? `"${detail}"` : 'what a listener follows';
  }
}

/** Calls a listener with the detail of each change to a cell; equal details in a batch, once. */
export function listen<Detail>(cell: Cell, listener: (detail: Detail) => void): Unsubscribe {
  assertFunction(listener, 'A listener');
  let subscription: Subscriber | undefined = new Subscription(listener);
  subscription.links = createLink(subscription, cell);
  return () => {
    if (!subscription) return;
    detach(subscription.links);
    subscription.links = undefined;
    // Whoever keeps this function must not keep what the listener refers to.
    subscription = undefined;
  };
}
