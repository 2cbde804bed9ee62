import { Signal } from 'signal-polyfill';
import { signalCell, type AnySignal } from './signal-cell.js';
import type { Recording } from './tracking.js';

const { introspectSources, untrack } = Signal.subtle;

/**
 * Only a `Computed` can learn which signals a function reads, and one per binding would cost more
 * than the binding. So a few are lent out, one per level of nesting, and asked afterwards.
 */
class Probe {
  task: (() => void) | undefined;
  private readonly trigger = new Signal.State(0, { equals: () => false });
  readonly computed = new Signal.Computed(() => {
    this.trigger.get();
    this.task?.();
  });

  readonly run = (): void => {
    this.trigger.set(0);
    this.computed.get();
  };
}

const idleProbes: Probe[] = [];

/** Links the signals read so far under `probed` to the recording. Returns whether there were any. */
export function recordSignals(recording: Recording): boolean {
  const sources = introspectSources(recording.consumer as Signal.Computed<void>);
  // The first source is the probe's own trigger.
  for (let i = 1; i < sources.length; i++) recording.read(signalCell(sources[i] as AnySignal));
  return sources.length > 1;
}

/** Calls a function so that the recording learns of the signals it reads, as well as the cells. */
export function probed<A, R>(recording: Recording, call: (argument: A) => R, argument: A): R {
  const probe = idleProbes.pop() ?? new Probe();
  const { consumer } = recording;
  let result!: R;
  recording.consumer = probe.computed;
  probe.task = (): void => {
    result = call(argument);
  };
  try {
    untrack(probe.run);
    return result;
  } finally {
    probe.task = undefined;
    // An empty run makes the probe forget the signals, so that it neither keeps nor repeats them.
    if (recordSignals(recording)) untrack(probe.run);
    recording.consumer = consumer;
    idleProbes.push(probe);
  }
}
