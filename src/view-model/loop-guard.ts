/** How often one listener, binding or element may be run by its own consequences. */
const MAX_REPEATS = 2000;
/** Cascades shorter than this are not counted, which spares ordinary updates the bookkeeping. */
const SUSPICIOUS_LENGTH = 50;

/** Tells an endless cascade of changes from a long one: only the former repeats itself for ever. */
export class LoopGuard {
  private repeats: Map<object, number> | undefined;

  /** Counts a run that is the `generation`th in a chain of cause and effect. */
  isLooping(work: object, generation: number): boolean {
    if (generation < SUSPICIOUS_LENGTH) return false;
    const count = ((this.repeats ??= new Map<object, number>()).get(work) ?? 0) + 1;
    this.repeats.set(work, count);
    return count > MAX_REPEATS;
  }
}

/** The error that ends a loop. */
export const loopError = (subject: string): Error =>
  new Error(`Update loop: ${subject} keeps changing. Guard the write that changes it.`);
