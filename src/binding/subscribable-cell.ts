import { hasMethod } from '../reactivity/basics/value-kinds.js';
import { Cell } from '../reactivity/cell.js';
import { versionOf } from '../reactivity/cells.js';
import { untracked } from '../reactivity/tracking.js';
import { afterRound } from '../scheduling/queue.js';

/** An RxJS observable, or a Redux, Svelte or Preact store. */
export type Subscribable<T = unknown> =
  | { subscribe(listener: () => void): unknown; getState(): T }
  | { subscribe(listener: (value: T) => void): unknown };

/** One binding's subscription to a subscribable. */
export class SubscribableCell extends Cell {
  private subscription: unknown;
  private failure: { error: unknown } | undefined;

  constructor(private readonly source: Subscribable) {
    super('a subscribable');
  }

  /** The latest value. Throws if the source has failed since. */
  latest(): unknown {
    if (this.failure) throw this.failure.error;
    return this.value;
  }

  override connect(): void {
    if (this.subscription) return;
    const { source } = this;
    const next = (value: unknown): void => {
      this.failure = undefined;
      this.value = value;
      this.changeTo(versionOf(value));
    };
    const error = (reason: unknown): void => {
      this.failure = { error: reason };
      this.changeTo({});
    };
    try {
      this.subscription = untracked(() => subscribe(source, next, error)) ?? true;
    } catch (reason) {
      error(reason);
    }
  }

  /** Waits to see whether this is a move, since subscribing again may repeat a request. */
  override disconnect(): void {
    afterRound(() => {
      if (!this.firstLink) this.close();
    });
  }

  close(): void {
    const { subscription } = this;
    this.subscription = undefined;
    if (typeof subscription === 'function') (subscription as () => void)();
    else if (hasMethod(subscription, 'unsubscribe')) subscription.unsubscribe();
  }
}

function subscribe(
  source: Subscribable,
  next: (value: unknown) => void,
  error: (reason: unknown) => void,
): unknown {
  if ('getState' in source) {
    // A store calls back after every action, whether or not its state was replaced.
    let state = source.getState();
    next(state);
    return source.subscribe(() => {
      const previous = state;
      state = source.getState();
      if (state !== previous) next(state);
    });
  }
  // Only an observable takes an observer; to a Svelte store a second argument means something else.
  const interop = (Symbol as { observable?: symbol }).observable;
  const isObservable = '@@observable' in source || (interop && interop in source);
  return source.subscribe(isObservable ? ({ next, error } as never) : next);
}
