import { deliver } from '../view-model/notifications.js';
import { runtime } from '../view-model/runtime.js';
import { drain, noteWait } from './queue.js';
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
  if (runtime.openFrames) return;
  deliver();
  for (const throttle of holding) throttle.release();
  drain(true);
  noteWait();
}
