import { LoopGuard, loopError } from './loop-guard.js';
import { report } from './report.js';
import { runtime } from './runtime.js';
import { untracked } from './tracking.js';

/** A listener that is called as soon as the write, or the batch, that concerns it is complete. */
export interface Reaction {
  isQueued: boolean;
  react(): void;
  /** Forgets what it was owed, and names what that was. */
  abandon(): string;
}

/** Puts a reaction in line for the next `deliver`. */
export function enqueue(reaction: Reaction): void {
  if (reaction.isQueued) return;
  reaction.isQueued = true;
  runtime.reactions.push(reaction);
}

function runReactions(): void {
  const guard = new LoopGuard();
  for (let generation = 0; runtime.reactions.length; generation++) {
    for (const reaction of runtime.reactions.splice(0)) {
      reaction.isQueued = false;
      try {
        if (guard.isLooping(reaction, generation)) throw loopError(reaction.abandon());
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
  if (runtime.batches || !runtime.reactions.length) return;
  runtime.batches++;
  try {
    untracked(runReactions);
  } finally {
    runtime.batches--;
  }
}

/** Runs a function, and delivers what it changed only when it has ended. */
export function holdNotifications<T>(run: () => T): T {
  runtime.batches++;
  try {
    return run();
  } finally {
    runtime.batches--;
    deliver();
  }
}
