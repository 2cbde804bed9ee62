import { reporting } from '../../../reactivity/basics/report.js';
import type { Cell, Link, Subscriber } from '../../../reactivity/cell.js';
import { createLink, detach } from '../../../reactivity/links.js';
import { untracked } from '../../../reactivity/tracking.js';

/** One change to one object. Its values are as `keep` gives them. */
export interface Change {
  readonly watched: Watched;
  /** For a field or a key, which it is, and its values before and after. */
  readonly field?:
    { readonly key: unknown; readonly before: unknown; readonly after: unknown } | undefined;
  /** The values that the object no longer holds, and those that it now does. */
  readonly removed: readonly unknown[];
  readonly added: readonly unknown[];
  undo(): void;
  redo(): void;
}

/** What an object holds: a list's members, or values by key. */
export type Contents = readonly unknown[] | ReadonlyMap<unknown, unknown>;

/** Whether an accepted value and a present one are the same data. */
export type IsEqual = (accepted: unknown, now: unknown) => boolean;

const NEVER = Symbol();

/** One object of a graph whose edits are tracked. It keeps a copy of its values, to know the old ones. */
export abstract class Watched implements Subscriber {
  links: Link | undefined;
  readonly isConnected = true;
  /** The objects of the graph that hold it, and how many times each does. */
  readonly holders = new Map<Watched, number>();
  /** The objects that are taken for clean because of what this one holds. */
  vouchesFor: Set<Watched> | undefined;
  /** The number of the accepted graph that it was last part of. */
  acceptedIn = -1;
  /** Whether a change to it has ever been put in the history. */
  hasHistory = false;
  /** The version of its object when it last stopped listening. */
  private leftAt: unknown = NEVER;

  constructor(
    readonly object: object,
    protected readonly record: (change: Change) => void,
  ) {}

  notify(detail?: unknown): void {
    reporting(() => untracked(() => this.hear(detail)));
  }

  /** Subscribes to its object, and brings its copy up to date. Says whether positions in it have changed. */
  listen(): boolean {
    const cell = this.changes();
    this.links = createLink(this, cell);
    return cell.version !== this.leftAt && this.copyAnew();
  }

  stop(): void {
    this.leftAt = this.changes().version;
    detach(this.links);
    this.links = undefined;
  }

  /** Records the changes to the plain data that it holds. */
  abstract findMutations(): void;
  /** The values and keys in its copy. */
  abstract values(): Iterable<unknown>;
  /** What its object holds now, and what it held when it was accepted. */
  abstract contents(): Contents;
  abstract acceptedContents(): Contents;
  /** Takes some contents for the accepted ones. By default, the present ones. */
  abstract accept(contents?: Contents): void;
  /** Some contents with the outcome of one change in them, and as little else as can be. */
  abstract withChange(contents: Contents, change: Change): Contents;
  /** Takes that outcome for accepted. */
  abstract acceptChange(change: Change): void;
  /** False if it holds the very values that were accepted. */
  abstract get mayDiffer(): boolean;
  abstract differs(isEqual: IsEqual): boolean;
  abstract revert(): void;

  /** Called when a step's changes have been undone or redone. */
  finishReplay(): void {}

  /** The cell that tells of each change to its object. */
  protected abstract changes(): Cell;
  /** Makes its copy again. Says whether positions in it have changed. */
  protected abstract copyAnew(): boolean;
  protected abstract hear(detail: unknown): void;
}
