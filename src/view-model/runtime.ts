import type { Reaction } from './notifications.js';
import type { Frame } from './tracking.js';

/** The state that every copy of the library on a page has in common. */
export interface Runtime {
  /** Source of version numbers. Only ever grows. */
  clock: number;
  /** The time of the last change that was announced by hand, which may stand for a mutation. */
  raisedAt: number;
  /** Who is interested in the reads that happen now. */
  frame: Frame | undefined;
  /** How many frames are open, counting those that `untracked` hides. */
  openFrames: number;
  /** How many synchronous batches are running. */
  batches: number;
  /** Listeners that are owed a call. */
  reactions: Reaction[];
  /** Present while an async batch holds DOM updates; resolves when they may go on. */
  hold: Promise<void> | undefined;
}

/**
 * A key that separately bundled copies agree on. Copies that share these keys use each other's
 * cells, links and frames, so a change to the shape of any of those must raise the number.
 */
export const sharedKey = (name: string): symbol => Symbol.for(`advanced-element.1.${name}`);

/** The one value of this name on the page. The first copy to ask supplies it. */
export const shared = <T>(name: string, initial: T): T =>
  ((globalThis as Record<symbol, T | undefined>)[sharedKey(name)] ??= initial);

export const runtime = shared<Runtime>('runtime', {
  clock: 0,
  raisedAt: 0,
  frame: undefined,
  openFrames: 0,
  batches: 0,
  reactions: [],
  hold: undefined,
});
