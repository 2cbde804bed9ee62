import type { Signal } from 'signal-polyfill';
import { reporting } from './basics/report.js';
import { shared } from './basics/shared.js';

export const clock = shared('clock', {
  /** The source of versions that are times. */
  now: 0,
  /** Moves on whenever a cell changes that a computed value has read. */
  epoch: 0,
  /** The time of the last change that was announced by hand, which may stand for a mutation. */
  raisedAt: 0,
  /** The last time that a read has run other code, such as a resource's load, which may write. */
  loadedAt: 0,
});

/** Something that depends on cells: a directive, a row, an element, a listener, a computed value. */
export interface Subscriber {
  /** The cells it read last, in the order it read them. */
  links: Link | undefined;
  /** While false, its links remember what it saw but no cell refers to it. */
  readonly isConnected: boolean;
  /**
   * A cell may have changed: that of `link`, if one is given. Must only queue work: it may not
   * throw, nor read a signal.
   */
  notify(detail?: unknown, link?: Link): void;
}

/** The `expression` of a link that its subscriber read for itself, and not for one of its bindings. */
export const OWN_READ = -1;

/**
 * One subscription. It is a node of two lists at once, so that it costs one allocation and ends in
 * constant time: its subscriber's (`nextRead`), and its cell's (`previousLink`, `nextLink`). The
 * head of a cell's list points back to the tail, so a link has a `previousLink` exactly when it is
 * attached.
 */
export interface Link {
  readonly cell: Cell;
  readonly subscriber: Subscriber;
  /** The position in a template of the binding that read the cell, or {@link OWN_READ}. */
  expression: number;
  /** The cell's version when it was read. */
  seen: unknown;
  nextRead: Link | undefined;
  previousLink: Link | undefined;
  nextLink: Link | undefined;
}

/** One thing that can change: a property, a collection's members, somebody else's signal. */
export class Cell<T = unknown> {
  /**
   * Differs whenever a reader would see something else. Where it is safe the value is its own
   * version, so that a change which is undone before anyone looks costs no render.
   */
  version: unknown;
  /** The head of the list of subscribers. */
  firstLink: Link | undefined = undefined;
  /** The recording that has this version, whose next read needs no link.  */
  readBy = 0;
  /** Stand-ins for signal consumers: none until one reads, then one per copy of the polyfill. */
  declare mirrors?: Signal.State<undefined>[];
  declare feedsComputed?: boolean;
  /** Present if it depends on signals, which tell nobody unless watched. Reading it checks them. */
  declare signals?: Signal.Computed<unknown> | undefined;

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
  changeTo(version: unknown, detail?: unknown): void {
    this.version = version;
    this.readBy = 0;
    if (this.feedsComputed) clock.epoch++;
    for (let link = this.firstLink; link; link = link.nextLink) {
      link.subscriber.notify(detail, link);
    }
    this.mirrors?.forEach((mirror) => reporting(() => mirror.set(undefined)));
  }

  /** Records a change to a cell whose version is a time rather than its value. */
  tick(detail?: unknown): void {
    this.changeTo(++clock.now, detail);
  }
}
