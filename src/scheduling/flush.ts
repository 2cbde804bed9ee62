import { deliver } from '../reactivity/notifications.js';
import { tracking } from '../reactivity/tracking.js';
import { flushInHook } from './flush-in-hook.js';
import { noteWait } from './pace.js';
import { drain, round } from './queue.js';
import { holding } from './throttle.js';

/**
 * Brings every pending binding and advanced element up to date now, whatever batch or throttle
 * holds it. During a render it does nothing: the update in progress finishes the work.
 *
 * @example
 * flight.gate = gate;
 * flush();
 * row.getBoundingClientRect();
 */
export function flush(): void {
  if (tracking.openRecordings) return;
  deliver();
  for (const throttle of holding) throttle.release();
  if (round.isRunning) flushInHook();
  else drain(true);
  noteWait();
}
