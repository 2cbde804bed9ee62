import { Signal } from 'signal-polyfill';
import { soon } from './basics/timers.js';
import type { Subscriber } from './cell.js';
import { deliver } from './notifications.js';
import { signalCell, type AnySignal } from './signal-cell.js';
import { currentComputed, linkReader, tracking, untracked, type Probe } from './tracking.js';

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
    if (length && length === introspectSources(probe).length && used.push(probe) === 1) soon(check);
  }
}

// An engine forgets the shape of an object that has no instance left, and all the code compiled for
// it. So a spent probe stays in place between rounds.
tracking.probe ??= withProbe(currentComputed) as Probe;

/** Links the reader to the signals read under the probe that no inner recording has taken. */
export function claimSignals(probe: Probe): void {
  if (currentComputed() !== probe) return;
  const { claims } = probe;
  for (const signal of introspectSources(probe).slice(claims.length)) {
    const cell = signalCell(signal as AnySignal);
    linkReader(cell);
    claims.push([cell, cell.currentVersion(), tracking.reader!]);
  }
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
  // A later write explains it just as well, and has been heard.
  if (claims.some(([cell, version]) => !Object.is(version, cell.currentVersion()))) return;
  for (const [, , reader] of claims) {
    if (!reader.links || retried.has(reader)) continue;
    retrying.add(reader);
    reader.links.seen = reader;
    reader.notify();
  }
}
