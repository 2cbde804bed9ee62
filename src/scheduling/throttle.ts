import { after } from '../reactivity/basics/timers.js';
import type { Job } from './job.js';
import { waitFor } from '../reactivity/outstanding.js';
import { pace } from './pace.js';
import { requeue } from './queue.js';

/** A hidden page gets no frames, and must not keep its last values waiting for one. */
const LONGEST_FRAME = 100;

/** The throttles that are keeping work back. */
export const holding = new Set<Throttle>();

/** Lets an element's work through in one round, and keeps back what follows until a pause is over. */
export class Throttle {
  /** The nearest throttle of an ancestor. */
  outer: Throttle | undefined;
  /** The round that began the pause, while it lasts. */
  private round = 0;
  private readonly held: Job[] = [];
  private stopWaiting: (() => void) | undefined;

  constructor(
    readonly scope: object,
    private readonly interval: number | 'frame',
  ) {}

  /**
   * Whether a job has to wait; if so, it is queued again when the pause is over. A descendant's job
   * waits only with work that may remove the descendant.
   */
  detains(job: Job): boolean {
    const { held } = this;
    if (this.outer?.detains(job)) return true;
    if (job.scope !== this.scope && !held.length) return false;
    if (!this.round) this.beginPause();
    if (this.round === pace.round) return false;
    holding.add(this);
    if (held.push(job) === 1) this.stopWaiting = waitFor();
    return true;
  }

  /** Gives the held jobs back to the queue. */
  release(): void {
    holding.delete(this);
    this.stopWaiting?.();
    this.held.splice(0).forEach(requeue);
  }

  private beginPause(): void {
    const { interval } = this;
    this.round = pace.round;
    void new Promise<void>((resolve) => {
      if (interval === 'frame') requestAnimationFrame(() => resolve());
      after(interval === 'frame' ? LONGEST_FRAME : interval, resolve);
    }).then(() => {
      this.round = 0;
      this.release();
    });
  }
}
