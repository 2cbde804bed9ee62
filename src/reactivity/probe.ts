import { Signal } from 'signal-polyfill';
import { soon } from './basics/timers.js';
import type { Subscriber } from './cell.js';
import { invalidate } from './links.js';
import { deliver } from './notifications.js';
import { signalCell, type AnySignal } from './signal-cell.js';
import {
  currentComputed,
  hasSources,
  linkReader,
  tracking,
  untracked,
  type Probe,
} from './tracking.js';

const { introspectSources } = Signal.subtle;

/** The probes under which signals have been read in this tick. */
const used: Probe[] = [];
/** The readers that the last check sent back. One that writes what it reads must not loop. */
let retried: Set<Subscriber>;
let retrying = new Set<Subscriber>();

/** Runs a function under a new probe, and outside any recording. */
export function withProbe<T>(run: () => T): T {
  const outer = tracking.probe;
  let result!: T;
  let hasRun = false;
  const probe: Probe = Object.assign(
    new Signal.Computed(() => {
      if (hasRun) return notifyMissed(probe);
      hasRun = true;
      result = run();
    }),
    { currentConsumer: currentComputed, claims: [] },
  );
  tracking.probe = probe;
  try {
    untracked(() => probe.get());
    return result;
  } finally {
    tracking.probe = outer;
    // Reads that no recording took, as in `updated()`, may be followed by writes without harm.
    const { length } = probe.claims;
    if (length && length === introspectSources(probe).length) {
      if (!used.length) soon(check);
      used.push(probe);
    }
  }
}

// An engine forgets the shape of an object that has no instance left, and all the code compiled for
// it. So a spent probe stays in place between rounds.
tracking.probe ??= withProbe(currentComputed) as Probe;

/** Links the reader to the signals read under the probe that no inner recording has taken. */
export function claimSignals(probe: Probe): void {
  // The probe may be that of another copy of the polyfill, which `hasSources` refuses.
  if (currentComputed() !== probe || !hasSources(probe)) return;
  const { claims } = probe;
  for (const signal of introspectSources(probe).slice(claims.length)) {
    const cell = signalCell(signal as AnySignal);
    linkReader(cell);
    claims.push([cell, cell.currentVersion(), tracking.reader!]);
  }
}

/** Each claim copies the polyfill's list of reads, so a recording with more signals claims them at its end. */
const MAX_EARLY_CLAIMS = 500;

/** Call before linking a getter, so that a signal which guards it is checked first. */
export function claimEarlierSignals(): void {
  const { reader, probe } = tracking;
  if (reader && probe && probe.claims.length < MAX_EARLY_CLAIMS) claimSignals(probe);
}

/**
 * A signal's version is noted when its recording ends, which hides a write made since the read. The
 * probe knows better: after any write has made it look, it runs again if one of its sources changed.
 */
function check(): void {
  retried = retrying;
  retrying = new Set();
  new Signal.State(0).set(1);
  for (const probe of used.splice(0)) {
    try {
      probe.get();
    } catch {
      // It repeats what its function threw, which has been dealt with.
    }
  }
  retried.clear();
  deliver();
}

function notifyMissed({ claims }: Probe): void {
  // A signal whose version has moved since its claim was written later, and its watcher has told the readers.
  if (claims.some(([cell, version]) => !Object.is(version, cell.currentVersion()))) return;
  const cells = new Set(claims.map(([cell]) => cell));
  for (const reader of new Set(claims.map(([, , reader]) => reader))) {
    if (retried.has(reader)) continue;
    retrying.add(reader);
    for (let link = reader.links; link; link = link.nextRead) {
      if (cells.has(link.cell)) invalidate(link);
    }
  }
}
