import { after, soon } from '../../reactivity/basics/timers.js';
import { areSameContents } from '../state/deep-contents.js';

/** How many loads in a row may each seem to have caused the next. */
const MAX_ECHOES = 10;

/**
 * Tells when a resource's loads keep causing one another. Nothing says who has written to a source, so it
 * goes by the moment: a change just before the answer of the load that it aborts, one while an answer is
 * being announced, or the very change that aborted the load before.
 */
export class EchoCounter {
  private count = 0;
  private isAnnouncing = false;
  /** The signal of the load in flight, once that has awaited something. */
  private awaiting: AbortSignal | undefined;
  /** The signals of the loads that a change inside their input has aborted in this task. */
  private readonly overtaken = new Set<AbortSignal>();
  /** What the source held when it last aborted a load. */
  private lastCause: readonly unknown[] = [];

  began(signal: AbortSignal): void {
    this.awaiting = undefined;
    soon(() => signal.aborted || (this.awaiting = signal));
  }

  /** Call when the source has changed. */
  isLooping(isSameInput: boolean, contents: readonly unknown[]): boolean {
    const { awaiting } = this;
    if (!isSameInput) this.count = 0;
    else if (this.isAnnouncing) this.count++;
    else if (awaiting) {
      if (!this.overtaken.size) after(0, () => this.overtaken.clear());
      if (areSameContents(this.lastCause, contents)) this.count++;
      else this.overtaken.add(awaiting);
      this.lastCause = contents;
    }
    if (this.count < MAX_ECHOES) return false;
    this.count = 0;
    return true;
  }

  answeredLate(signal: AbortSignal): void {
    if (this.overtaken.has(signal)) this.count++;
  }

  announce(deliver: () => void): void {
    const { count } = this;
    this.awaiting = undefined;
    this.lastCause = [];
    this.isAnnouncing = true;
    deliver();
    this.isAnnouncing = false;
    if (this.count === count) this.count = 0;
  }
}
