import type { ReactiveElement } from 'lit';
import { typeName } from '../reactivity/basics/value-kinds.js';
import { afterRound } from '../scheduling/queue.js';
import { isLitElement } from '../scheduling/scope.js';

/** The controller of each element's present, or coming, stay in the page. */
const stays = new WeakMap<ReactiveElement, AbortController>();

/**
 * A signal that aborts when a Lit element, advanced or not, is removed from the page. A move is
 * not a removal. Each stay has its own signal; between stays the signal has already aborted.
 *
 * @example
 * window.addEventListener('resize', this.measure, { signal: lifetime(this) });
 */
export function lifetime(host: ReactiveElement): AbortSignal {
  if (!isLitElement(host)) {
    throw new TypeError(`lifetime() needs a Lit element, not ${typeName(host)}.`);
  }
  let stay = stays.get(host);
  if (!stay) {
    const current = (stay = new AbortController());
    const watcher = {
      hostDisconnected: (): void =>
        afterRound(() => {
          if (host.isConnected) return;
          if (stays.get(host) === current) stays.delete(host);
          host.removeController(watcher);
          current.abort();
        }),
    };
    // Lit makes the render root on the first connection.
    if (!host.isConnected && host.renderRoot) return AbortSignal.abort();
    stays.set(host, stay);
    host.addController(watcher);
  }
  return stay.signal;
}

/** Whether anybody has asked for an element's signal. */
export const hasLifetime = (host: ReactiveElement): boolean => stays.has(host);

/** Ends the stay of an element that was never in a page, as on a server. */
export function endLifetime(host: ReactiveElement): void {
  stays.get(host)?.abort();
}
