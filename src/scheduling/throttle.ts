import { clock, requeue, waitFor, type Job } from './queue.js';

/** A hidden page gets no frames, and must not keep its last values waiting for one. */
const LONGEST_FRAME = 100;

/** Lets an element's work through in one round, and keeps back what follows until a pause is over. */
export class Throttle {
  /** The round that began the pause, while it lasts. */
  private round: number | undefined;
  private held: Job[] = [];
  private pause: Promise<void> | undefined;
  private stopWaiting: (() => void) | undefined;

  constructor(private readonly interval: number | 'frame') {}

  /** Whether a job may run now. If not, it is queued again when the pause is over. */
  admits(job: Job): boolean {
    if (this.round === undefined) this.beginPause();
    if (this.round === clock.round) return true;
    holding.add(this);
    if (this.held.push(job) === 1) this.stopWaiting = waitFor(this.pause!);
    return false;
  }

  /** Keeps a descendant's job back too, if work is being kept back that may remove the descendant. */
  detains(job: Job): boolean {
    return this.held.length > 0 && !this.admits(job);
  }

  /** Gives the held jobs back to the queue. */
  release(): void {
    holding.delete(this);
    this.stopWaiting?.();
    for (const job of this.held.splice(0)) requeue(job);
  }

  private beginPause(): void {
    const { interval } = this;
    this.round = clock.round;
    this.pause = new Promise<unknown>((resolve) => {
      if (interval === 'frame') requestAnimationFrame(resolve);
      setTimeout(resolve, interval === 'frame' ? LONGEST_FRAME : interval);
    }).then(() => {
      this.round = undefined;
      this.release();
    });
  }
}

/** The throttles that are keeping work back. */
export const holding = new Set<Throttle>();
