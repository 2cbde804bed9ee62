import { Signal } from 'signal-polyfill';
import { probed } from './probe.js';
import { runtime } from './runtime.js';
import { signalCell, type AnySignal } from './signal-cell.js';
import { untracked, type Recording } from './tracking.js';

const { currentComputed, hasSources, introspectSources } = Signal.subtle;

/** The `Computed` under which a whole round runs, if it does. */
let current: Signal.Computed<void> | undefined;

/**
 * Starting a probe costs more than a selector, and few selectors read signals. So much work can run
 * under one probe, which serves every selector until the first signal is read.
 */
export function withSharedProbe(run: () => void): void {
  const probe: Signal.Computed<void> = (current = new Signal.Computed(() => {
    runtime.frame = { consumer: probe, currentConsumer: currentComputed, read(): void {} };
    run();
  }));
  try {
    untracked(() => probe.get());
  } finally {
    current = undefined;
  }
}

/** Does what `probed` does, for a function that renders nothing. */
export function probedSelector<A, R>(recording: Recording, select: (source: A) => R, source: A): R {
  const probe = current;
  if (!probe || recording.consumer !== probe || hasSources(probe)) {
    return probed(recording, select, source);
  }
  try {
    return select(source);
  } finally {
    // It had no sources before, so all that it has now are this selector's.
    if (hasSources(probe)) {
      for (const signal of introspectSources(probe)) {
        recording.read(signalCell(signal as AnySignal));
      }
    }
  }
}
