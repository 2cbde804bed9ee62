import { Signal } from 'signal-polyfill';
import { report } from './basics/report.js';
import { shared } from './basics/shared.js';
import { soon } from './basics/timers.js';
import { LoopGuard, loopError } from './loop-guard.js';
import { untracked } from './tracking.js';

/** A listener that is called as soon as the write, or the batch, that concerns it is complete. */
export interface Reaction {
  isQueued: boolean;
  react(): void;
  /** Forgets what it was owed, and names what that was. */
  abandon(): string;
}

export const batches = shared<{
  /** How many synchronous batches are running. */
  running: number;
  /** Listeners that are owed a call. */
  readonly reactions: Reaction[];
  /** Present while an async batch holds DOM updates; resolves when they may go on. */
  hold?: Promise<void> | undefined;
}>('batches', { running: 0, reactions: [] });

const { reactions } = batches;
const anySignal = /* @__PURE__ */ new Signal.State(0);

/** Puts a reaction in line for the next `deliver`. */
export function enqueue(reaction: Reaction): void {
  if (reaction.isQueued) return;
  reaction.isQueued = true;
  reactions.push(reaction);
}

function runReactions(): void {
  for (const guard = new LoopGuard(); reactions.length; guard.passes++) {
    for (const reaction of reactions.splice(0)) {
      reaction.isQueued = false;
      try {
        if (guard.isLooping(reaction)) throw loopError(reaction.abandon());
        reaction.react();
      } catch (error) {
        report(error);
      }
    }
  }
}

/**
 * Calls the listeners that are owed a call, unless a batch is running. What a listener writes is
 * delivered after it returns, so every listener sees changes in the order they were made.
 */
export function deliver(): void {
  if (!reactions.length || batches.running) return;
  try {
    untracked(() => anySignal.get());
  } catch {
    // A signal watcher's callback is running, and no listener could read a signal.
    return soon(deliver);
  }
  batches.running++;
  try {
    untracked(runReactions);
  } finally {
    batches.running--;
  }
}

/** Runs a function, and delivers what it changed only when it has ended. */
export function holdNotifications<T>(run: () => T): T {
  batches.running++;
  try {
    return run();
  } finally {
    batches.running--;
    deliver();
  }
}
