import { report } from '../../reactivity/basics/report.js';
import { after, soon } from '../../reactivity/basics/timers.js';
import { isThenable } from '../../reactivity/basics/value-kinds.js';
import { Cell, clock } from '../../reactivity/cell.js';
import type { ComputedCell } from '../../reactivity/computed-cell.js';
import { batches, deliver } from '../../reactivity/notifications.js';
import { waitFor } from '../../reactivity/outstanding.js';
import { track, untracked } from '../../reactivity/tracking.js';
import { areSameContents } from '../state/deep-contents.js';
import { isSameData } from '../state/is-same-data.js';
import { EchoCounter } from './echo-counter.js';
import type { Outcome, ServedLoader } from './resource-hooks.js';
import { sourceCell, type Request } from './source-cell.js';

export type Load = (source: unknown, signal: AbortSignal) => unknown;

const LOOP =
  "A resource's load keeps changing a view model in its source, whose fields are no longer followed. " +
  'Have the source give only the values that the load needs.';

/** A resource's state. Whoever follows the resource is, through a computed value, its subscriber. */
export class Loader extends Cell implements ServedLoader {
  readonly state = { value: undefined as unknown, loading: false, error: undefined as unknown };
  /** What is loaded or loading. Absent if the next read has to load. */
  private request: Request | undefined;
  /** The request that the value answers. */
  private answered: Request | undefined;
  /** An outcome that it has been given, until it has noted which request that is for. */
  private expected: Outcome | undefined;
  private running:
    { readonly controller: AbortController; readonly ended: Promise<unknown> } | undefined;
  private source: ComputedCell;
  private readonly echoes = new EchoCounter();

  constructor(
    private readonly readSource: () => unknown,
    private readonly load: Load,
    private readonly debounce: number,
  ) {
    super('a resource');
    this.source = sourceCell(this, readSource);
  }

  get loadInProgress(): Promise<unknown> | undefined {
    return this.running?.ended;
  }

  get hasAnswer(): boolean {
    this.confirm();
    return !!this.answered && !this.running && untracked(() => this.isFor(this.answered));
  }

  get ending(): Outcome | undefined {
    const { value, error } = this.state;
    if (error === undefined) return this.hasAnswer ? { value } : undefined;
    this.confirm();
    return untracked(() => this.isFor(this.request)) ? { error } : undefined;
  }

  get sourceContents(): readonly unknown[] {
    return untracked(() => this.now.contents);
  }

  /** Begins to load if that is due. The reads are tracked. */
  refresh(): void {
    this.confirm();
    const { request } = this;
    if (!this.isFor(request)) {
      const isSameInput = !!request && isSameData(request.input, this.now.input);
      if (this.echoes.isLooping(isSameInput, this.now.contents)) this.stopFollowingFields();
      this.start(request ? this.debounce : 0);
    }
    track(this);
  }

  /** Resolves when nothing is loading any more. A newer load may take this one's place. */
  async reload(): Promise<void> {
    untracked(() => this.start(0));
    deliver();
    while (this.running) await this.running.ended;
  }

  seed(value: unknown): void {
    this.expect({ value });
    this.confirm();
  }

  expect(outcome: Outcome): void {
    this.stop();
    this.expected = outcome;
    this.set({ value: undefined, loading: false, error: undefined, ...outcome });
    soon(() => this.confirm());
  }

  confirm(): void {
    const { expected } = this;
    if (!expected) return;
    this.expected = undefined;
    this.request = untracked(() => this.now);
    this.answered = 'value' in expected ? this.request : undefined;
  }

  /** Waits to see whether this is a move. */
  override disconnect(): void {
    soon(() => {
      if (!this.firstLink && this.running) this.abandon();
    });
  }

  private get now(): Request {
    return this.source.read() as Request;
  }

  private isFor(request: Request | undefined): boolean {
    const { now } = this;
    return request === now || (!!request && areSameContents(request.contents, now.contents));
  }

  private stopFollowingFields(): void {
    this.source = sourceCell(this, this.readSource, false);
    report(new Error(LOOP));
  }

  private start(delay: number): void {
    const request = (this.request = this.now);
    // This may be inside a computed getter, which listeners must not find half done.
    batches.running++;
    try {
      untracked(() => {
        this.stop();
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
    this.echoes.began(signal);
    signal.addEventListener('abort', () => (end(), stopWaiting()));
    const finish = (outcome: Outcome): void => {
      if (signal.aborted) return 'value' in outcome ? this.echoes.answeredLate(signal) : undefined;
      // Nobody has looked since the source changed.
      if (!untracked(() => this.isFor(request))) return this.abandon();
      const isKept = 'error' in outcome && untracked(() => this.isFor(this.answered));
      if (!isKept) this.answered = 'value' in outcome ? request : undefined;
      this.running = undefined;
      this.set({ value: isKept ? this.state.value : undefined, loading: false, ...outcome });
      end();
      this.echoes.announce(deliver);
    };
    const run = (): void => {
      try {
        const result = this.callLoad(request, signal);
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

  /** What a load writes into its own input, before its first await, is no reason to load again. */
  private callLoad(request: Request, signal: AbortSignal): unknown {
    const wasCurrent = this.isFor(request);
    clock.loadedAt = ++clock.now;
    batches.running++;
    try {
      return this.load(request.input, signal);
    } finally {
      const { input, contents } = this.now;
      if (wasCurrent && isSameData(input, request.input)) request.contents = contents;
      batches.running--;
      soon(deliver);
    }
  }

  private stop(): void {
    const { running } = this;
    this.running = this.expected = undefined;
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
