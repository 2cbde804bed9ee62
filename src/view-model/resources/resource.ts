import { assertDuration, assertFunction } from '../../reactivity/basics/assertions.js';
import { CELLS, Cells } from '../../reactivity/cells.js';
import { ComputedCell } from '../../reactivity/computed-cell.js';
import { holdNotifications } from '../../reactivity/notifications.js';
import { IS_SERVICE } from '../objects/data.js';
import { serving } from '../serving.js';
import { Loader, type Load } from './loader.js';
import { LOADER, resourceReads } from './resource-hooks.js';

/** A value that is loaded when it is wanted, and again when what it depends on changes. */
export interface Resource<Value> {
  /** The latest answer. It stays while a newer one loads. Reactive, like the two below. */
  readonly value: Value | undefined;
  /** True from a change of the source, through any debounce, until the answer has come. */
  readonly loading: boolean;
  /** What the last load threw, until the next begins. */
  readonly error: unknown;
  /** Loads again now, from the source's present value. Resolves when loading has ended, even in failure. */
  readonly reload: () => Promise<void>;
  /** Replaces the answer until the next load, and aborts a load that is in flight. */
  set(value: Value): void;
}

/** Options of {@link resource}. */
export interface ResourceOptions {
  /** Milliseconds to wait for the source to stop changing. The first load does not wait. */
  debounce?: number;
}

/**
 * Loads a value when it is first read, and again when what `source` gives has changed, at any depth, while anything
 * follows it. The latest load wins, and the signal of an earlier one aborts, as it does when the last
 * follower leaves. A source of `undefined` loads nothing, and has no value.
 *
 * @example
 * hits = resource(() => this.query || undefined, (query, signal) => api.find(query, signal), { debounce: 200 });
 */
export function resource<Source, Value>(
  source: () => Source | undefined,
  load: (source: Source, signal: AbortSignal) => Value | PromiseLike<Value>,
  { debounce = 0 }: ResourceOptions = {},
): Resource<Value> {
  assertFunction(source, 'The source of a resource');
  assertFunction(load, 'The load of a resource');
  assertDuration(debounce, 'debounce');
  const loader = new Loader(source, load as Load, debounce);
  const self = {} as Resource<Value>;
  resourceReads.areAny = true;
  for (const name of ['value', 'loading', 'error'] as const) {
    const cell = new ComputedCell(name, self, () => (loader.refresh(), loader.state[name]));
    const get = (): unknown =>
      name === 'error' && serving.showError ? serving.showError(cell.read()) : cell.read();
    // Comparing or logging a view model must not start a load, so none of this is enumerable.
    Object.defineProperty(self, name, { get });
  }
  return Object.defineProperties(self, {
    reload: { value: () => loader.reload() },
    set: { value: (value: Value) => holdNotifications(() => loader.seed(value)) },
    toJSON: { value: () => undefined },
    [CELLS]: { value: new Cells(self) },
    [IS_SERVICE]: {},
    [LOADER]: { value: loader },
  });
}
