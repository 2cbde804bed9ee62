import { shared } from '../../../reactivity/basics/shared.js';
import { holdNotifications } from '../../../reactivity/notifications.js';

/** `count` is how many calls of {@link asAccepted} are running. */
export const serverWrites = /* @__PURE__ */ shared('server writes', { count: 0 });

/** Runs a function that writes a server's state. To `trackEdits`, that is accepted, and no step. */
export function asAccepted(write: () => void): void {
  serverWrites.count++;
  try {
    holdNotifications(write);
  } finally {
    serverWrites.count--;
  }
}
