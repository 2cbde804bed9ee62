// A view and the bindings in its template are one subscriber, with one list of links. Each link
// says which binding read it, and one binding's links are next to each other.
import { OWN_READ, type Link, type Subscriber } from './cell.js';
import { detach, isOutdated } from './links.js';
import { claimSignals, withProbe } from './probe.js';
import { currentComputed, hasSources, tracking } from './tracking.js';

/** Has the recording put its further reads down to the binding at a position, or to `OWN_READ`. */
export function beginExpression(expression: number): void {
  const probe = tracking.probe!;
  if (hasSources(probe)) claimSignals(probe);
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

/** Ends the links of an expression that the recording has not read again. */
function dropUnread(reader: Subscriber, expression: number): void {
  const { lastRead } = tracking;
  for (let link = nextUnread(reader); link?.expression === expression; link = nextUnread(reader)) {
    if (lastRead) lastRead.nextRead = link.nextRead;
    else reader.links = link.nextRead;
    link.nextRead = undefined;
    detach(link);
  }
}

/**
 * Call in a recording. Calls `read` for each binding that has an outdated link, and replaces that
 * binding's links with what it reads. All other links stay as they are.
 */
export function readOutdated(reader: Subscriber, read: (expression: number) => void): void {
  for (let first = reader.links; first; first = nextUnread(reader)) {
    const { expression } = first;
    let link: Link | undefined = first;
    let last = first;
    while (link?.expression === expression && (expression === OWN_READ || !isOutdated(link))) {
      last = link;
      link = link.nextRead;
    }
    if (link?.expression === expression) {
      beginExpression(expression);
      read(expression);
      beginExpression(OWN_READ);
      dropUnread(reader, expression);
    } else {
      tracking.lastRead = last;
    }
  }
}
