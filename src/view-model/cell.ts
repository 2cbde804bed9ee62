import type { Signal } from 'signal-polyfill';
import type { Link } from './links.js';
import { runtime } from './runtime.js';

/** One thing that can change: a property, a collection's members, somebody else's signal. */
export class Cell<T = unknown> {
  /**
   * Differs whenever a reader would see something else. Where it is safe the value is its own
   * version, so that a change which is undone before anyone looks costs no render.
   */
  version: unknown;
  /** The head of the list of subscribers. */
  first: Link | undefined;
  /** The frame that read this cell last, so that a repeated read makes no second link. */
  readBy = 0;
  /** Stand-ins for signal consumers: none until one reads, then one per copy of the polyfill. */
  mirrors: Signal.State<undefined>[] | undefined;

  constructor(
    readonly name?: PropertyKey,
    public value?: T,
  ) {
    this.version = value;
  }

  /** The version now. A cell that stands for something lazy brings it up to date here. */
  currentVersion(): unknown {
    return this.version;
  }

  /** Called when the cell gains its first subscriber. */
  connect(): void {}

  /** Called when the cell loses its last subscriber. */
  disconnect(): void {}

  /** Records a change and marks the subscribers. Their own code runs later. */
  change(version: unknown, detail?: unknown): void {
    this.version = version;
    if (this.mirrors) for (const mirror of this.mirrors) mirror.set(undefined);
    // A reader that is still running may go on to show this value, so undoing it is a change too.
    const isMidRead = runtime.openFrames > 0 && version === this.value;
    for (let link = this.first; link; link = link.next) {
      if (isMidRead) link.seen = link;
      link.subscriber.notify(detail);
    }
  }

  /** Records a change to a cell whose version is a time rather than its value. */
  tick(detail?: unknown): void {
    this.change(++runtime.clock, detail);
  }
}
