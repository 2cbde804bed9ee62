import { Signal } from 'signal-polyfill';
import type { Cell } from './cell.js';
import { createLink, detach, rearm, type Link, type Subscriber } from './links.js';
import { runtime } from './runtime.js';

const { currentComputed, untrack } = Signal.subtle;

/** A stretch of code whose reads somebody wants to know. */
export interface Frame {
  /** The signal consumer the frame runs under. Reads under any other are not the frame's. */
  consumer: unknown;
  /** `currentComputed` of the copy of the polyfill that `consumer` belongs to. */
  readonly currentConsumer: () => unknown;
  /** Whose reads these are, while they are being recorded as links. */
  subscriber?: Subscriber | undefined;
  read(cell: Cell): void;
}

/** Makes the signal consumer that is running depend on a cell. */
export function mirror(cell: Cell): void {
  const mirrors = (cell.mirrors ??= []);
  let state = mirrors.find(Signal.isState);
  if (!state) mirrors.push((state = new Signal.State(undefined, { equals: () => false })));
  state.get();
}

/** Reports a read to whoever is interested. */
export function track(cell: Cell): void {
  const { frame } = runtime;
  const consumer = currentComputed();
  if (consumer && consumer !== frame?.consumer) mirror(cell);
  else if (frame && frame.consumer === frame.currentConsumer()) frame.read(cell);
}

/** Runs a function whose reads concern nobody. */
export function untracked<T>(run: () => T): T {
  const { frame } = runtime;
  runtime.frame = undefined;
  try {
    return untrack(run);
  } finally {
    runtime.frame = frame;
  }
}

/**
 * Replaces a subscriber's links with the cells read between construction and `end()`. Links that
 * are read in the same order as last time are kept, so a steady binding allocates none.
 */
export class Recording implements Frame {
  consumer: unknown = currentComputed();
  readonly currentConsumer = currentComputed;
  subscriber: Subscriber | undefined;
  private readonly id = ++runtime.clock;
  private readonly outer = runtime.frame;
  private last: Link | undefined;

  constructor(subscriber: Subscriber) {
    this.subscriber = subscriber;
    runtime.frame = this;
    runtime.openFrames++;
  }

  read(cell: Cell): void {
    const { subscriber, last } = this;
    if (!subscriber || cell.readBy === this.id) return;
    cell.readBy = this.id;
    let link = last ? last.nextRead : subscriber.links;
    if (link?.cell !== cell) {
      link = createLink(subscriber, cell, link);
      if (last) last.nextRead = link;
      else subscriber.links = link;
    }
    link.seen = cell.currentVersion();
    this.last = link;
  }

  /** Ignores further reads. Links that were not read again end, unless `keepUnread`. */
  stop(keepUnread?: boolean): void {
    const { subscriber, last } = this;
    if (!subscriber) return;
    this.subscriber = undefined;
    runtime.openFrames--;
    const unread = last ? last.nextRead : subscriber.links;
    if (keepUnread) {
      rearm(unread);
    } else if (unread) {
      if (last) last.nextRead = undefined;
      else subscriber.links = undefined;
      detach(unread);
    }
  }

  /** Stops, and hands reads back to the enclosing frame. Call it in a `finally`. */
  end(keepUnread?: boolean): void {
    runtime.frame = this.outer;
    this.stop(keepUnread);
  }
}
