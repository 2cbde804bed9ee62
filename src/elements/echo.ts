import { isSameSnapshot, takeSnapshot, type Snapshot } from '../change-detection/snapshot.js';
import { clock } from '../scheduling/queue.js';

/** Repeats within one turn of the event loop after which unchanged contents stop rendering. */
const PATIENCE = 20;
/** The same for a value with class instances in it, whose changes may be invisible. */
const PATIENCE_WITH_INSTANCES = 500;

/** What setting a property amounts to. `'unlisted'` renders, but is left out of `changedProperties`. */
export type Verdict = 'changed' | 'unlisted' | 'unchanged';

/**
 * A mutable value renders whenever it is set, so an element that sets it again in `updated()`, or
 * hands it to a parent that hands it back, would never stop. So the contents of a value that is set
 * again are compared with those of the repeat before.
 */
export class Echo {
  private turn = clock.turn;
  private repeats = 0;
  private contents: Snapshot | undefined;

  judge(value: unknown, isSameRound: boolean): Verdict {
    if (this.turn !== clock.turn) this.repeats = 0;
    this.turn = clock.turn;
    const repeats = isSameRound ? Infinity : ++this.repeats;
    const previous = this.contents;
    this.contents = takeSnapshot(
      value,
      Infinity,
      repeats > PATIENCE_WITH_INSTANCES ? 'fields' : undefined,
    );
    if (!isSameSnapshot(previous, this.contents)) return 'changed';
    // Code that loads whenever the property has changed would otherwise loop through the network.
    return repeats > PATIENCE ? 'unchanged' : 'unlisted';
  }
}
