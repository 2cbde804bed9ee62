import { OWN_READ, type Cell, type Link, type Subscriber } from './cell.js';

function attach(link: Link): void {
  if (link.previousLink) return;
  const { cell } = link;
  if (!cell.firstLink) cell.connect();
  const { firstLink } = cell;
  if (firstLink) {
    link.previousLink = firstLink.previousLink;
    firstLink.previousLink!.nextLink = link;
    firstLink.previousLink = link;
  } else {
    cell.firstLink = link.previousLink = link;
  }
}

/** Makes a link, attached if its subscriber is connected. The caller puts it in the read list. */
export function createLink(
  subscriber: Subscriber,
  cell: Cell,
  expression = OWN_READ,
  nextRead?: Link,
): Link {
  const link = {
    cell,
    subscriber,
    expression,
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

/** Whether a link's cell has changed since it was read. */
export const isOutdated = ({ seen, cell }: Link): boolean =>
  !Object.is(seen, cell.currentVersion());

/** Makes a link count as outdated whatever its cell holds, so that its subscriber reads again. */
export function invalidate(link: Link): void {
  // No cell has a link for its version.
  link.seen = link;
  link.subscriber.notify(undefined, link);
}

/** The first cell that has changed since the subscriber read it for itself. */
export function changedCell(subscriber: Subscriber): Cell | undefined {
  for (let link = subscriber.links; link; link = link.nextRead) {
    if (link.expression === OWN_READ && isOutdated(link)) return link.cell;
  }
  return undefined;
}

/** The first of some links that is outdated. Later ones may stand for getters that it guards. */
export function firstOutdated(link: Link | undefined): Link | undefined {
  while (link && !isOutdated(link)) link = link.nextRead;
  return link;
}

/** Attaches or detaches a subscriber's links. It is notified if it missed a change meanwhile. */
export function connectLinks(subscriber: Subscriber, isConnected: boolean): void {
  if (!isConnected) return detach(subscriber.links);
  attachAll(subscriber.links);
  if (firstOutdated(subscriber.links)) subscriber.notify();
}

/** Call for links whose change goes unanswered: a lazy cell announces no other until it is read. */
export function rearm(link: Link | undefined): void {
  for (; link; link = link.nextRead) link.cell.currentVersion();
}
