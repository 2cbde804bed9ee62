import { assertDuration, assertFunction } from './basics/assertions.js';
import { isThenable } from './basics/value-kinds.js';
import { holdUpdates } from './hold-updates.js';
import { holdNotifications } from './notifications.js';

/** Options of {@link batch}. */
export interface BatchOptions {
  /** The longest time, in milliseconds, that an async function holds DOM updates. Default 250. */
  maxWait?: number;
}

/**
 * Holds notifications and DOM updates until a function ends, and returns its result. Reads inside
 * see the new values. An async function holds DOM updates, but not listeners, across its awaits.
 *
 * @example
 * batch(() => {
 *   flight.gate = gate;
 *   flight.delay = 20;
 * });
 */
export function batch<T>(run: () => T, { maxWait = 250 }: BatchOptions = {}): T {
  assertFunction(run, 'The argument of batch()');
  assertDuration(maxWait, 'maxWait');
  return holdNotifications(() => {
    const result = run();
    return isThenable(result)
      ? (Promise.resolve(result).finally(holdUpdates(maxWait)) as T)
      : result;
  });
}
