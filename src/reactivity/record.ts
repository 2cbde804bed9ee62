import { OWN_READ, type Subscriber } from './cell.js';
import { detach, rearm } from './links.js';
import { claimSignals, withProbe } from './probe.js';
import { currentComputed, hasSources, tracking, untrack } from './tracking.js';

/**
 * Calls a function on a subscriber, and replaces the subscriber's links with what it reads. With
 * `leavesReads`, those stay with the signal consumer that is running.
 */
export function record<S extends Subscriber, R>(
  subscriber: S,
  run: (this: S) => R,
  leavesReads?: boolean,
): R {
  const { probe, reader, lastRead, expression, recordingId, openRecordings } = tracking;
  // Nearly all recordings share the probe of their round, which is given up at the first signal.
  if (!leavesReads && (!probe || currentComputed() !== probe || hasSources(probe))) {
    return withProbe((record<S, R>).bind(undefined, subscriber, run));
  }
  tracking.beforeReading?.();
  tracking.reader = subscriber;
  tracking.lastRead = undefined;
  tracking.expression = OWN_READ;
  tracking.recordingId = ++tracking.recordings;
  tracking.openRecordings++;
  try {
    return run.call(subscriber);
  } finally {
    try {
      if (tracking.reader) stopRecording();
    } finally {
      tracking.reader = reader;
      tracking.lastRead = lastRead;
      tracking.expression = expression;
      tracking.recordingId = recordingId;
      tracking.openRecordings = openRecordings;
    }
  }
}

/** Ignores the recording's further reads. Links that were not read again end, unless `keepUnread`. */
export function stopRecording(keepUnread?: boolean): void {
  const { reader, probe } = tracking;
  if (!reader) return;
  if (probe) claimSignals(probe);
  const { lastRead } = tracking;
  const unread = lastRead ? lastRead.nextRead : reader.links;
  tracking.reader = undefined;
  tracking.openRecordings--;
  if (keepUnread) {
    rearm(unread);
  } else if (unread) {
    if (lastRead) lastRead.nextRead = undefined;
    else reader.links = undefined;
    detach(unread);
  }
}

/** Runs a function that counts as a subscriber's rendering, but whose reads concern nobody. */
export function renderAs(subscriber: Subscriber, run: () => void): void {
  const { reader } = tracking;
  tracking.reader = subscriber;
  tracking.openRecordings++;
  try {
    untrack(run);
  } finally {
    tracking.reader = reader;
    tracking.openRecordings--;
  }
}
