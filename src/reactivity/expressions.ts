// A view and the bindings in its template are one subscriber, with one list of links. Each link
// says which binding read it, and one binding's links are next to each other.
import { OWN_READ, type Link, type Subscriber } from './cell.js';
import { detach, isOutdated } from './links.js';
import { claimSignals, withProbe } from './probe.js';
import { currentComputed, tracking } from './tracking.js';

/** Has the recording put its further reads down to the binding at a position, or to `OWN_READ`. */
export function beginExpression(expression: number): void {
  claimSignals(tracking.probe!);
  tracking.expression = expression;
  // A cell that another expression has read needs a link of its own.
  tracking.recordingId = ++tracking.recordings;
}

/** Whether reads reach the recording, and are not left to somebody else's signal consumer. */
export const hasReads = (): boolean => currentComputed() === tracking.probe;

/** Runs a function whose reads reach the recording, whatever signal consumer is running. */
export function takingReads<T>(run: () => T): T {
  const { reader } = tracking;
  return withProbe(() => {
    tracking.reader = reader;
    return run();
  });
}

/** The link that the recording expects to be read next. */
const nextUnread = (reader: Subscriber): Link | undefined =>
  tracking.lastRead ? tracking.lastRead.nextRead : reader.links;

/**
 * Call in a recording. Begins the next binding that has an outdated link, and gives its position,
 * or `OWN_READ` if there is none. The links that it passes stay as they are.
 */
export function beginOutdated(reader: Subscriber): number {
  let expression = OWN_READ;
  /** The link before the first of `expression`. */
  let before = tracking.lastRead;
  let last = before;
  for (let link = nextUnread(reader); link; link = link.nextRead) {
    if (link.expression !== expression) {
      expression = link.expression;
      before = last;
    }
    if (expression !== OWN_READ && isOutdated(link)) {
      tracking.lastRead = before;
      beginExpression(expression);
      return expression;
    }
    last = link;
  }
  tracking.lastRead = last;
  return OWN_READ;
}

/** Ends what `beginOutdated` began, and with it the binding's links that have not been read again. */
export function endOutdated(reader: Subscriber, expression: number): void {
  beginExpression(OWN_READ);
  const { lastRead } = tracking;
  for (let link = nextUnread(reader); link?.expression === expression; link = nextUnread(reader)) {
    if (lastRead) lastRead.nextRead = link.nextRead;
    else reader.links = link.nextRead;
    link.nextRead = undefined;
    detach(link);
  }
}
