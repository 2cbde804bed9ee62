import { Signal } from 'signal-polyfill';
import { shared } from './basics/shared.js';
import { OWN_READ, type Cell, type Link, type Subscriber } from './cell.js';
import { createLink } from './links.js';

export const { currentComputed, hasSources, untrack } = Signal.subtle;

/** Only a `Computed` can learn which signals a function reads, so recordings run under one. */
export interface Probe extends Signal.Computed<void> {
  /** `currentComputed` of its own copy of the polyfill. */
  readonly currentConsumer: () => unknown;
  /** For each signal read under it that a recording has taken: the cell, its version, the reader. */
  readonly claims: [Cell, unknown, Subscriber][];
}

/** The recording in progress. An outer one waits in the locals of `record`. */
export const tracking = shared<{
  /** Whose reads these are, if anybody's. */
  reader?: Subscriber | undefined;
  /** The last of the reader's links that has been read in this recording. */
  lastRead?: Link | undefined;
  /** Which of the reader's bindings is being read, if any. */
  expression: number;
  probe?: Probe | undefined;
  /** Work that has to be done before the next recording or render begins. */
  beforeReading?: (() => void) | undefined;
  recordingId: number;
  recordings: number;
  /** How many recordings are open, counting those that `untracked` hides. */
  openRecordings: number;
}>('tracking', {
  expression: OWN_READ,
  recordingId: 0,
  recordings: 0,
  openRecordings: 0,
  reader: undefined,
  lastRead: undefined,
  probe: undefined,
});

/**
 * Links the reader to a cell. Links that are read in the same order as last time are kept, so a
 * steady binding allocates none.
 */
export function linkReader(cell: Cell): void {
  const { reader, lastRead, expression, recordingId } = tracking;
  if (!reader || cell.readBy === recordingId) return;
  let link = lastRead ? lastRead.nextRead : reader.links;
  if (link?.cell !== cell || link.expression !== expression) {
    link = createLink(reader, cell, expression, link);
    if (lastRead) lastRead.nextRead = link;
    else reader.links = link;
  }
  link.seen = cell.currentVersion();
  cell.readBy = recordingId;
  tracking.lastRead = link;
}

/** Makes the signal consumer that is running depend on a cell. */
export function mirror(cell: Cell): void {
  const mirrors = (cell.mirrors ??= []);
  let state = mirrors.find(Signal.isState);
  if (!state) {
    state = new Signal.State(undefined, { equals: () => false });
    mirrors.push(state);
  }
  state.get();
}

/** Reports a read to whoever is interested: a recording, or somebody else's signal consumer. */
export function track(cell: Cell, showToSignal = mirror): void {
  const consumer = currentComputed() as Probe | undefined;
  const { probe } = tracking;
  if (consumer && !consumer.claims) showToSignal(cell);
  else if (probe && (consumer === probe || probe.currentConsumer() === probe)) linkReader(cell);
}

/** Runs a function whose reads concern nobody. */
export function untracked<T>(run: () => T): T {
  const { reader } = tracking;
  tracking.reader = undefined;
  try {
    return untrack(run);
  } finally {
    tracking.reader = reader;
  }
}
