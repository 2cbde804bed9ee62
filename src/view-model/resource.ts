import { assertDuration, assertFunction } from '../reactivity/basics/assertions.js';
import { after, soon } from '../reactivity/basics/timers.js';
import { isThenable } from '../reactivity/basics/value-kinds.js';
import { Cell } from '../reactivity/cell.js';
import { CELLS, Cells, itemsCell } from '../reactivity/cells.js';
import { ComputedCell } from '../reactivity/computed-cell.js';
import { batches, deliver } from '../reactivity/notifications.js';
import { waitFor } from '../reactivity/outstanding.js';
import { track, untracked } from '../reactivity/tracking.js';
import { IS_SERVICE } from './objects/data.js';
import { LOADER, resourceReads, type ServedLoader } from './resource-hooks.js';
import { isSameData } from './state/is-same-data.js';

/** A value that is loaded when it is wanted, and again when what it depends on changes. */
export interface Resource<Value> {
  /** The latest answer. It stays while a newer one loads. Reactive, like the two below. */
  readonly value: Value | undefined;
  /** True from a change of the source, through any debounce, until the answer has come. */
  readonly loading: boolean;
  /** What the last load threw, until the next begins. */
  readonly error: unknown;
  /** Loads again now, from the source's present value. */
  readonly reload: () => void;
}

/** Options of {@link resource}. */
export interface ResourceOptions {
  /** Milliseconds to wait for the source to stop changing. The first load does not wait. */
  debounce?: number;
}

type Load = (source: unknown, signal: AbortSignal) => unknown;

/** What the source gave, or threw. */
interface Request {
  readonly input?: unknown;
  /** The input or, for a collection, its members at the time. */
  readonly contents?: unknown;
  readonly failure?: { error: unknown };
}

/** A resource's state. Whoever follows the resource is, through a computed value, its subscriber. */
class Loader extends Cell implements ServedLoader {
  readonly state = { value: undefined as unknown, loading: false, error: undefined as unknown };
  /** What is loaded or loading. Absent if the next read has to load. */
  private request: Request | undefined;
  /** The request that the value answers. */
  private answered: Request | undefined;
  private hasStarted = false;
  private running:
    { readonly controller: AbortController; readonly ended: Promise<unknown> } | undefined;
  private readonly source: ComputedCell;

  constructor(
    source: () => unknown,
    private readonly load: Load,
    private readonly debounce: number,
  ) {
    super('a resource');
    this.source = new ComputedCell('request', this, (): Request => {
      try {
        const input = source();
        return { input, contents: itemsCell(input) ? [...(input as Iterable<unknown>)] : input };
      } catch (error) {
        return { failure: { error } };
      }
    });
  }

  get loadInProgress(): Promise<unknown> | undefined {
    return this.running?.ended;
  }

  get hasAnswer(): boolean {
    return !!this.answered && !this.running && untracked(() => this.isFor(this.answered));
  }

  /** Begins to load if that is due. The reads are tracked. */
  refresh(): void {
    if (!this.isFor(this.request)) this.start(this.hasStarted && this.request ? this.debounce : 0);
    track(this);
  }

  reload(): void {
    untracked(() => this.start(0));
    deliver();
  }

  seed(value: unknown): void {
    this.stop();
    this.hasStarted = true;
    this.request = this.answered = untracked(() => this.source.read() as Request);
    this.set({ value, loading: false, error: undefined });
  }

  /** Waits to see whether this is a move. */
  override disconnect(): void {
    soon(() => {
      if (!this.firstLink && this.running) this.abandon();
    });
  }

  private isFor(request: Request | undefined): boolean {
    const now = this.source.read() as Request;
    return (
      request === now ||
      (!!request && !request.failure && !now.failure && isSameData(request.contents, now.contents))
    );
  }

  private start(delay: number): void {
    const request = (this.request = this.source.read() as Request);
    // This may be inside a computed getter, which listeners must not find half done.
    batches.running++;
    try {
      untracked(() => {
        this.stop();
        this.hasStarted = true;
        if (request.input !== undefined) return this.begin(request, delay);
        this.answered = undefined;
        this.set({ value: undefined, loading: false, error: request.failure?.error });
      });
    } finally {
      batches.running--;
      soon(deliver);
    }
  }

  private begin(request: Request, delay: number): void {
    const controller = new AbortController();
    const { signal } = controller;
    let end!: () => void;
    const ended = new Promise<void>((resolve) => (end = resolve));
    const stopWaiting = waitFor(ended);
    this.running = { controller, ended };
    signal.addEventListener('abort', () => (end(), stopWaiting()));
    const finish = (outcome: { value: unknown } | { error: unknown }): void => {
      if (signal.aborted) return;
      // Nobody has looked since the source changed.
      if (!untracked(() => this.isFor(request))) return this.abandon();
      const isKept = 'error' in outcome && untracked(() => this.isFor(this.answered));
      if (!isKept) this.answered = 'value' in outcome ? request : undefined;
      this.running = undefined;
      this.set({ value: isKept ? this.state.value : undefined, loading: false, ...outcome });
      end();
      deliver();
    };
    const run = (): void => {
      try {
        const result = this.load(request.input, signal);
        if (!isThenable(result)) return finish({ value: result });
        result.then(
          (value) => finish({ value }),
          (error: unknown) => finish({ error }),
        );
      } catch (error) {
        finish({ error });
      }
    };
    this.set({ loading: true, error: undefined });
    if (delay) signal.addEventListener('abort', after(delay, run));
    else run();
  }

  private stop(): void {
    const { running } = this;
    this.running = undefined;
    running?.controller.abort();
  }

  /** Gives up a load that nobody is waiting for. */
  private abandon(): void {
    this.stop();
    this.request = undefined;
    this.set({ loading: false });
    deliver();
  }

  private set(change: Partial<Loader['state']>): void {
    Object.assign(this.state, change);
    this.tick();
  }
}

/**
 * Loads a value when it is first read, and again when `source` gives something else while anything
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

    // Comparing or logging a view model must not start a load, so none of this is enumerable.
    Object.defineProperty(self, name, { get: () => cell.read() });
  }
  return Object.defineProperties(self, {
    reload: { value: () => loader.reload() },
    toJSON: { value: () => undefined },
    [CELLS]: { value: new Cells(self) },
    [IS_SERVICE]: {},
    [LOADER]: { value: loader },
  });
}
