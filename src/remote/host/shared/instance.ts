import { soon } from '../../../reactivity/basics/timers.js';
import { messageOf, typeName } from '../../../reactivity/basics/value-kinds.js';
import { unwrap } from '../../../reactivity/cells.js';
import { isExposed, isTransient } from '../errors.js';
import { classOf } from '../../../view-model/state/declared-types.js';
import { kindOf } from '../graph/kinds.js';
import type { Settings } from '../options.js';
import type { Address, Home, Ownership } from '../state/ownership.js';
import { inBackground, retryDelay, type Timer } from '../timers.js';
import type { Held } from './held.js';
import { merge } from './merge.js';

/** How long, in milliseconds, a load may take before a newer one starts beside it. It doubles with each that does. */
const OVERTAKE_AFTER = 500;

/** How long the command that has caused a refusal has to send its answer. */
const ANSWER_TIME = 100;

/** Whoever has to know what becomes of an instance. */
export interface Observers {
  /** Gives the function to call after the merge. */
  beforeMerge(home: Home): () => void;
  /** Hears that a loader now refuses what it gave before. */
  onRefused(held: Held): void;
}

interface Load {
  /** The last request that was made before it began. */
  readonly request: number;
  readonly controller: AbortController;
  readonly startedAt: number;
}

/** This process's one copy of something shared, which it loads again when asked. */
export class Instance implements Held {
  home: Home | undefined;
  usedAt = Date.now();
  readonly pins = new Set<Held>();
  /** Gives the object after the first load. */
  readonly loaded: Promise<object>;
  private settleFirst!: { resolve(object: object): void; reject(error: unknown): void };
  private isStarted = false;
  private requests = 0;
  private readonly loads = new Set<Load>();
  /** The last request that a load has begun for, and has not failed. */
  private covered = 0;
  private waiters: [request: number, resolve: () => void][] = [];
  private timer: Timer | undefined;
  private failures = 0;
  private problem: string | undefined;
  /** Present while its loader says something like "no such room". */
  private refusal: { readonly error: unknown } | undefined;

  constructor(
    readonly address: Address,
    private readonly load: (signal: AbortSignal) => Promise<unknown>,
    private readonly ownership: Ownership,
    private readonly settings: Settings,
    private readonly observers: Observers,
  ) {
    this.loaded = new Promise((resolve, reject) => (this.settleFirst = { resolve, reject }));
  }

  async get(): Promise<object> {
    const object = await this.loaded;
    if (this.refusal) throw this.refusal.error;
    return object;
  }

  /** Loads it, and goes on doing so when asked. */
  start(): void {
    this.isStarted = true;
    void this.reload();
  }

  stop(reason: unknown): void {
    this.isStarted = false;
    clearTimeout(this.timer);
    this.settleFirst.reject(reason);
    this.finishUpTo(Infinity);
  }

  /** Resolves when a load that began after this call has been applied. */
  reload(): Promise<void> {
    const request = ++this.requests;
    if (!this.isStarted) return Promise.resolve();
    soon(() => this.loadIfDue());
    return new Promise((resolve) => this.waiters.push([request, resolve]));
  }

  private loadIfDue(): void {
    if (!this.isStarted || this.covered === this.requests) return;
    const { loads } = this;
    const last = [...loads].at(-1);
    const wait = last ? last.startedAt + OVERTAKE_AFTER * 2 ** (loads.size - 1) - Date.now() : 0;
    if (wait > 0) return this.loadAfter(wait);
    clearTimeout(this.timer);
    const load = {
      request: this.requests,
      controller: new AbortController(),
      startedAt: Date.now(),
    };
    this.covered = load.request;
    loads.add(load);
    void this.complete(load);
  }

  private loadAfter(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.loadIfDue(), milliseconds);
  }

  private async complete(load: Load): Promise<void> {
    const { signal } = load.controller;
    try {
      const result = await this.load(signal);
      if (signal.aborted) return;
      this.apply(unwrap(result));
    } catch (error) {
      if (!signal.aborted) this.fail(load, error);
      return;
    }
    this.loads.delete(load);
    this.failures = 0;
    this.problem = this.refusal = undefined;
    this.finishUpTo(load.request);
    this.loadIfDue();
  }

  private apply(fresh: unknown): void {
    const { home, ownership } = this;
    if (!kindOf(fresh)) throw new TypeError(`It must give a view model, not ${typeName(fresh)}.`);
    if (!home) {
      this.home = ownership.share(fresh as object, this.address);
      return this.settleFirst.resolve(fresh as object);
    }
    if (classOf(home.top) !== classOf(fresh as object)) {
      throw new TypeError(`It gave a ${typeName(home.top)} before, and now a ${typeName(fresh)}.`);
    }
    const afterMerge = this.observers.beforeMerge(home);
    merge(home, fresh as object, (object) => {
      const other = ownership.homeOf(object);
      return other ? other !== home : ownership.isClientsTop(object);
    });
    home.update();
    afterMerge();
  }

  private fail(load: Load, error: unknown): void {
    const { loads } = this;
    loads.delete(load);
    if (!this.home && !loads.size) return this.stop(error);
    if (this.problem !== messageOf(error)) {
      this.settings.complain(`Loading the shared "${this.address[1]}"`, error);
    }
    this.problem = messageOf(error);
    if (isExposed(error) && !isTransient(error, false)) this.refuse(load, error);
    if (this.covered === load.request) this.covered = 0;
    if (this.isStarted) this.loadAfter(retryDelay(++this.failures));
  }

  /** Such an error will not pass soon, and must not hold up the command that caused it. */
  private refuse(load: Load, error: unknown): void {
    if (!this.home) return this.stop(error);
    if (!this.refusal) inBackground(ANSWER_TIME, () => this.observers.onRefused(this));
    this.refusal = { error };
    this.finishUpTo(load.request);
  }

  /** Ends the loads that have been overtaken, and the waits that are over. */
  private finishUpTo(request: number): void {
    for (const load of this.loads) {
      if (load.request <= request && this.loads.delete(load)) load.controller.abort();
    }
    for (const [own, resolve] of this.waiters) if (own <= request) resolve();
    this.waiters = this.waiters.filter(([own]) => own > request);
  }
}
