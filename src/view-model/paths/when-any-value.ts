import { assertFunction } from '../../reactivity/basics/assertions.js';
import { reporting } from '../../reactivity/basics/report.js';
import { clock, type Link, type Subscriber } from '../../reactivity/cell.js';
import { isSilent } from '../../reactivity/cells.js';
import { changedCell, detach, rearm } from '../../reactivity/links.js';
import { enqueue, holdNotifications, type Reaction } from '../../reactivity/notifications.js';
import { record } from '../../reactivity/record.js';
import { untracked } from '../../reactivity/tracking.js';
import { readMembers } from '../collections/members-cell.js';
import type { Unsubscribe } from '../objects/listen.js';
import type { PathArgument, PathHint, PathValue, Shape, ShapeValue } from './path-types.js';
import { describeQuery, readQuery, toQuery, type Query } from './query.js';

/** Options of {@link whenAnyValue}. */
export interface WhenAnyValueOptions {
  /** Ends the subscription. If it has already aborted, the listener is never called. */
  signal?: AbortSignal;
}

const NO_VALUE = Symbol();

class ValueSubscription implements Subscriber, Reaction {
  links: Link | undefined;
  isConnected = true;
  isQueued = false;
  private value: unknown = NO_VALUE;
  /** Tells apart two states of the same object: a collection's, or one mutated and announced. */
  private contents: unknown;

  constructor(
    private readonly source: unknown,
    private readonly query: Query,
    private readonly listener: (value: unknown) => void,
  ) {}

  notify(): void {
    enqueue(this);
  }

  react(): void {
    if (this.isConnected && changedCell(this)) this.emit();
  }

  abandon(): string {
    rearm(this.links);
    return `"${describeQuery(this.query)}"`;
  }

  emit(): void {
    const { value: previous, contents, listener } = this;
    record(this, this.read);
    if (!Object.is(previous, this.value) || contents !== this.contents) listener(this.value);
  }

  private read(): void {
    const value = (this.value = readQuery(this.source, this.query));
    this.contents = isSilent(value) ? clock.raisedAt : readMembers(value);
  }
}

/**
 * Calls a listener with a value now, and again whenever it changes: synchronously, or at the end
 * of a `batch`. A collection changes when its members or their own properties do.
 *
 * @example
 * const stop = whenAnyValue(flight, 'gate.name', (name) => console.log(name));
 * whenAnyValue(flight, (f) => f.delay > 15, announce, { signal });
 */
export function whenAnyValue<Source, Keys extends keyof Source, P extends string>(
  source: Pick<Source, Keys> | null | undefined,
  path: PathHint<Pick<Source, Keys>, P>,
  listener: (value: never) => void,
  options?: WhenAnyValueOptions,
): Unsubscribe;
export function whenAnyValue<Source extends object, Value>(
  source: Source,
  selector: (source: Source) => Value,
  listener: (value: Value) => void,
  options?: WhenAnyValueOptions,
): Unsubscribe;
export function whenAnyValue<Source extends object, Value>(
  source: Source | null | undefined,
  selector: (source: Source) => Value,
  listener: (value: Value | undefined) => void,
  options?: WhenAnyValueOptions,
): Unsubscribe;
export function whenAnyValue<Source extends object | null | undefined, P extends string>(
  source: Source,
  path: PathArgument<Source, P>,
  listener: (value: PathValue<Source, P>) => void,
  options?: WhenAnyValueOptions,
): Unsubscribe;
export function whenAnyValue<ViewModel, P extends string>(
  source: EventTarget & { viewModel: ViewModel },
  path: PathArgument<{ viewModel: ViewModel }, P>,
  listener: (value: PathValue<{ viewModel: ViewModel }, P>) => void,
  options?: WhenAnyValueOptions,
): Unsubscribe;
export function whenAnyValue<Source extends Shape<P>, P extends string>(
  source: Source & object,
  path: P,
  listener: (value: ShapeValue<Source, P>) => void,
  options?: WhenAnyValueOptions,
): Unsubscribe;
export function whenAnyValue<Source, Keys extends keyof Source, P extends string>(
  source: Pick<Source, Keys> | null | undefined,
  path: PathArgument<Pick<Source, Keys>, P>,
  listener: (value: PathValue<Pick<Source, Keys>, P> | undefined) => void,
  options?: WhenAnyValueOptions,
): Unsubscribe;
export function whenAnyValue(
  source: unknown,
  pathOrSelector: unknown,
  listener: (value: never) => void,
  { signal }: WhenAnyValueOptions = {},
): Unsubscribe {
  const query = toQuery(source, pathOrSelector);
  assertFunction(listener, 'A listener');
  let subscription: ValueSubscription | undefined = new ValueSubscription(
    source,
    query,
    listener as (value: unknown) => void,
  );
  const unsubscribe = (): void => {
    if (!subscription) return;
    subscription.isConnected = false;
    detach(subscription.links);
    // Whoever keeps this function must not keep the source.
    subscription = undefined;
    signal?.removeEventListener('abort', unsubscribe);
  };
  if (!signal?.aborted) {
    signal?.addEventListener('abort', unsubscribe);
    reporting(() => holdNotifications(() => untracked(() => subscription!.emit())));
  }
  return unsubscribe;
}
