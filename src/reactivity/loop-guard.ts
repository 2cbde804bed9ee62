/** How often one listener, binding or element may run before the cascade it is in has ended. */
const MAX_RUNS = 2000;
/** Shorter cascades are not counted, which spares ordinary updates the bookkeeping. */
const UNCOUNTED_PASSES = 50;

/** Tells an endless cascade of changes from a long one: only the former repeats itself for ever. */
export class LoopGuard {
  /** How many times the cascade has taken up all the work that was waiting. */
  passes = 0;
  runs: Map<object, number> | undefined;

  /** Counts a run, and says whether it is one too many. */
  isLooping(work: object): boolean {
    if (this.passes < UNCOUNTED_PASSES) return false;
    const count = ((this.runs ??= new Map<object, number>()).get(work) ?? 0) + 1;
    this.runs.set(work, count);
    return count > MAX_RUNS;
  }
}

/** The error that ends a loop. */
export const loopError = (subject: string): Error =>
  new Error(`Update loop: ${subject} keeps changing. Guard the write that changes it.`);
