import { baselineOf, hasChanged, type Baseline, type Detect } from '../change-detection/detect.js';
import {
  isLasting,
  isSameSnapshot,
  takeSnapshot,
  type Snapshot,
} from '../change-detection/snapshot.js';
import { untracked } from '../reactivity/tracking.js';
import { pace, watchForTurn } from '../scheduling/pace.js';
import { round } from '../scheduling/queue.js';

/** What a set amounts to. `UNLISTED` renders, but is left out of `changedProperties`. */
export const UNCHANGED = 0;
export const UNLISTED = 1;
export const CHANGED = 2;
export type Verdict = typeof UNCHANGED | typeof UNLISTED | typeof CHANGED;

const contentsOf = (value: unknown, instances?: 'fields'): Snapshot | undefined =>
  untracked(() => takeSnapshot(value, Infinity, instances));

/** A property for which Lit's own comparison is not enough, and what it was when last rendered. */
export class RenderedProperty {
  /** The value last set. A private accessor's cannot be read from outside. */
  latest: unknown;
  /** Whether a set seemed to change nothing, but the value may yet be mutated in this tick. */
  isInDoubt = false;
  /** Absent from a change until the render that shows it. */
  rendered: Baseline | undefined;
  /** Whether a mutable value has been set again, and so has its contents noted at each render. */
  private isRepeated = false;
  private contents: Snapshot | undefined;
  private renderedInRound = 0;
  private renderedInTurn = 0;

  /** For `detect: 'callback'`: the function last set, and the one function that the element sees. */
  declare private callback?: unknown;
  declare private stable?: (...args: unknown[]) => unknown;

  constructor(readonly detect: Detect) {}

  /** What a callback property is to hold: for any function, the stable one, which calls the latest. */
  stabilize(value: unknown): unknown {
    const latest = (): unknown => this.callback;
    this.stable ??= function (this: unknown, ...args): unknown {
      return (latest() as ((...args: unknown[]) => unknown) | undefined)?.apply(this, args);
    };
    if (value === this.stable) return value;
    this.callback = typeof value === 'function' ? value : undefined;
    return this.callback ? this.stable : value;
  }

  /** Whether what was rendered can be mutated in a way that its rule would see. */
  get isMutable(): boolean {
    const snapshot = this.rendered?.snapshot;
    return !snapshot || !isLasting(snapshot);
  }

  /** Notes the value that is being rendered. */
  commit(value: unknown): void {
    const isSame = this.rendered && this.rendered.value === value;
    if (!isSame || this.isMutable) this.rendered = baselineOf(this.detect, value);
    this.isInDoubt = false;
    this.contents = undefined;
    if (!this.isRepeated) return;
    this.contents = contentsOf(value, 'fields');
    this.renderedInRound = pace.round;
    this.renderedInTurn = pace.turn;
    watchForTurn();
  }

  /** Compares a value with what was rendered. */
  judge(value: unknown): Verdict {
    const { rendered, detect } = this;
    if (!rendered) return CHANGED;
    if (!hasChanged(detect, rendered, value)) return UNCHANGED;
    this.isRepeated = !rendered.snapshot && rendered.value === value;
    return this.isRepeated && this.contents ? this.judgeRepeat(value) : CHANGED;
  }

  /**
   * A mutable value renders whenever it is set, so an element that sets it again in `updated()`, or
   * hands it to a parent that hands it back, would never stop. Such an echo has the same contents.
   */
  private judgeRepeat(value: unknown): Verdict {
    // A class instance may have private state, so its fields are trusted only where a loop is likely.
    const isLoop = pace.pauses > 0 || (this.renderedInRound === pace.round && round.isRunning);
    if (!isSameSnapshot(this.contents, contentsOf(value, isLoop ? 'fields' : undefined))) {
      return CHANGED;
    }
    // Code that loads whenever the property has changed would otherwise loop through the network.
    return isLoop || this.renderedInTurn === pace.turn ? UNCHANGED : UNLISTED;
  }
}
