import type { Cell, Link, Subscriber } from './cell.js';

function attach(link: Link): void {
  if (link.previousLink) return;
  const { cell } = link;
  if (!cell.firstLink) cell.connect();
  const { firstLink } = cell;
  if (firstLink) {
    link.previousLink = firstLink.previousLink;
    firstLink.previousLink = firstLink.previousLink!.nextLink = link;
  } else {
    cell.firstLink = link.previousLink = link;
  }
}

/** Makes a link, attached if its subscriber is connected. The caller puts it in the read list. */
export function createLink(subscriber: Subscriber, cell: Cell, nextRead?: Link): Link {
  const link = {
    cell,
    subscriber,
    seen: undefined,
    nextRead,
    previousLink: undefined,
    nextLink: undefined,
  };
  if (subscriber.isConnected) attach(link);
  return link;
}

/** Attaches a link, and those read after it, to their cells. */
export function attachAll(link: Link | undefined): void {
  for (; link; link = link.nextRead) attach(link);
}

/** Detaches a link, and those read after it, from their cells. */
export function detach(link: Link | undefined): void {
  for (; link; link = link.nextRead) {
    const { cell, previousLink, nextLink } = link;
    if (!previousLink) continue;
    (nextLink ?? cell.firstLink!).previousLink = previousLink;
    if (link === cell.firstLink) cell.firstLink = nextLink;
    else previousLink.nextLink = nextLink;
    link.previousLink = link.nextLink = undefined;
    if (!cell.firstLink) cell.disconnect();
  }
}

/** The first cell that has changed since the subscriber read it. */
export function changedCell(subscriber: Subscriber): Cell | undefined {
  for (let link = subscriber.links; link; link = link.nextRead) {
    if (!Object.is(link.seen, link.cell.currentVersion())) return link.cell;
  }
  return undefined;
}

/** Attaches or detaches a subscriber's links. It is notified if it missed a change meanwhile. */
export function connectLinks(subscriber: Subscriber, isConnected: boolean): void {
  (isConnected ? attachAll : detach)(subscriber.links);
  if (isConnected && changedCell(subscriber)) subscriber.notify();
}

/** Call for links whose change goes unanswered: a lazy cell announces no other until it is read. */
export function rearm(link: Link | undefined): void {
  for (; link; link = link.nextRead) link.cell.currentVersion();
}
