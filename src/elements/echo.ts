import { isSameSnapshot, takeSnapshot, type Snapshot } from '../change-detection/snapshot.js';
import { clock } from '../scheduling/queue.js';

/** Repeats within one turn of the event loop after which unchanged contents stop rendering. */
const PATIENCE = 20;
/** The same for a value with class instances in it, whose changes may be invisible. */
const PATIENCE_WITH_INSTANCES = 500;

/**
 * A mutable value renders whenever it is set, so an element that sets it again in `updated()`, or
 * hands it to a parent that hands it back, would never stop. Once a repeat looks like such an
 * echo, it renders only if the value's contents have changed since the repeat before.
 */
export class Echo {
  private turn = clock.turn;
  private repeats = 0;
  private contents: Snapshot | undefined;

  /** Whether setting the same mutable value again is no more than an echo. */
  matches(value: unknown, isSameRound: boolean): boolean {
    if (this.turn !== clock.turn) this.repeats = 0;
    this.turn = clock.turn;
    const previous = this.contents;
    this.contents =
      isSameRound || ++this.repeats > PATIENCE
        ? takeSnapshot(value, Infinity, isSameRound || this.repeats > PATIENCE_WITH_INSTANCES)
        : undefined;
    return isSameSnapshot(previous, this.contents);
  }
}
