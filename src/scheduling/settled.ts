import { batches } from '../reactivity/notifications.js';
import { outstanding } from '../reactivity/outstanding.js';
import { noteWait, pace } from './pace.js';
import { afterRound, hasWork } from './queue.js';

/**
 * Plain Lit elements update in microtasks that we are not told of, and may then create advanced
 * ones. So the page counts as settled only after this many microtasks have brought no work.
 */
const QUIET_MICROTASKS = 16;

/**
 * Resolves when every binding and advanced element is up to date, and every `onInitialized` has
 * settled. It waits out batches and throttles; `flush()` does not.
 *
 * @example
 * flight.gate = gate;
 * await settled();
 */
export async function settled(): Promise<void> {
  for (let quiet = 0; quiet < QUIET_MICROTASKS;) {
    const { round } = pace;
    if (!hasWork()) await (outstanding.size ? Promise.all(outstanding) : undefined);
    else await (batches.hold ?? new Promise<void>(afterRound));
    quiet = round === pace.round && !hasWork() && !outstanding.size ? quiet + 1 : 0;
  }
  noteWait();
}
