import type { Cell } from './cell.js';

/** Something that depends on cells: a binding, a row, an element, a listener. */
export interface Subscriber {
  /** The cells it read last, in the order it read them. */
  links: Link | undefined;
  /** While false, its links remember what it saw but no cell refers to it. */
  readonly isConnected: boolean;
  /** A cell may have changed. Must only queue work: no user code, no signal reads. */
  notify(detail?: unknown): void;
}

/**
 * One subscription. It is a node of two lists at once, so that it costs one allocation and ends in
 * constant time: its subscriber's (`nextRead`), and its cell's (`previous`, `next`). The head of a
 * cell's list points back to the tail, so a link has a `previous` exactly when it is attached.
 */
export interface Link {
  readonly cell: Cell;
  readonly subscriber: Subscriber;
  /** The cell's version when it was read. */
  seen: unknown;
  nextRead: Link | undefined;
  previous: Link | undefined;
  next: Link | undefined;
}

function attach(link: Link): void {
  if (link.previous) return;
  const { cell } = link;
  const { first } = cell;
  if (first) {
    link.previous = first.previous;
    first.previous = first.previous!.next = link;
  } else {
    cell.connect();
    cell.first = link.previous = link;
  }
}

/** Makes a link, attached if its subscriber is connected. The caller puts it in the read list. */
export function createLink(subscriber: Subscriber, cell: Cell, nextRead?: Link): Link {
  const link = {
    cell,
    subscriber,
    seen: undefined,
    nextRead,
    previous: undefined,
    next: undefined,
  };
  if (subscriber.isConnected) attach(link);
  return link;
}

/** Detaches a link, and those read after it, from their cells. */
export function detach(link: Link | undefined): void {
  for (; link; link = link.nextRead) {
    const { cell, previous, next } = link;
    if (!previous) continue;
    (next ?? cell.first!).previous = previous;
    if (link === cell.first) cell.first = next;
    else previous.next = next;
    link.previous = link.next = undefined;
    if (!cell.first) cell.disconnect();
  }
}

/** The first cell that has changed since the subscriber read it. */
export function changedCell(subscriber: Subscriber): Cell | undefined {
  for (let link = subscriber.links; link; link = link.nextRead) {
    if (!Object.is(link.seen, link.cell.currentVersion())) return link.cell;
  }
  return undefined;
}

/** Attaches a subscriber's links again, and notifies it if it missed a change. */
export function resume(subscriber: Subscriber): void {
  for (let link = subscriber.links; link; link = link.nextRead) attach(link);
  if (changedCell(subscriber)) subscriber.notify();
}

/** Call for links whose change goes unanswered: a lazy cell announces no other until it is read. */
export function rearm(link: Link | undefined): void {
  for (; link; link = link.nextRead) link.cell.currentVersion();
}
