import { reporting } from '../../../reactivity/basics/report.js';
import type { Link, Subscriber } from '../../../reactivity/cell.js';
import { untracked } from '../../../reactivity/tracking.js';

/** One change to one object. */
export interface Change {
  readonly watched: Watched;
  /** For a field or a key, which it is, and its values before and after. */
  readonly field?:
    { readonly key: unknown; readonly before: unknown; readonly after: unknown } | undefined;
  /** The values that it takes away or puts in. */
  readonly values: readonly unknown[];
  undo(): void;
  redo(): void;
}

/** One object of a graph whose edits are tracked. It keeps a copy of its values, to know the old ones. */
export abstract class Watched implements Subscriber {
  links: Link | undefined;
  readonly isConnected = true;
  /** Whether it was part of the graph when that was last accepted. Edits to others are not what makes it dirty. */
  isAccepted = false;

  constructor(protected readonly record: (change: Change) => void) {}

  notify(detail?: unknown): void {
    reporting(() => untracked(() => this.hear(detail)));
  }

  /** What it holds now. */
  abstract values(): Iterable<unknown>;
  /** Whether that differs from what it held when it was accepted. */
  abstract get isDirty(): boolean;
  abstract accept(): void;
  abstract revert(): void;

  /** Called when a step's changes have been undone or redone. */
  finishReplay(): void {}

  protected abstract hear(detail: unknown): void;
}
