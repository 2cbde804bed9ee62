import type { ReactiveElement } from 'lit';
import { endLifetime } from '../elements/lifetime.js';
import type { StateLimits } from '../elements/state-limits.js';
import { assertLimits } from '../hydration/page-limits.js';
import { assertDuration } from '../reactivity/basics/assertions.js';
import type { ServerElement } from './server-element.js';
import type { Watched } from './state/loaded-values.js';

/** Options of the functions that render on the server. */
export interface RenderOptions extends StateLimits {
  /** Stops the rendering, which then fails with the signal's reason. */
  signal?: AbortSignal;
  /** How long, in milliseconds, the rendering may wait for elements in all. Default 10,000. */
  timeout?: number;
  /** The nonce of the page's Content Security Policy, for the style elements of shadow roots. */
  nonce?: string;
}

/** One request's rendering: its time limit, and the elements whose lifetimes end with it. */
export class Rendering {
  readonly elements = new Set<ReactiveElement>();
  /** The elements that another pass would go on with, in order. */
  readonly served = new Set<ServerElement>();
  readonly watched: Watched = new WeakMap();
  readonly limits: StateLimits;
  readonly nonce: string | undefined;
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  private readonly timeout: number;
  /** Time spent waiting for a slow reader of the stream does not count. */
  private waited = 0;

  constructor({ signal, timeout = 10_000, nonce, maxStateSize, maxStateDepth }: RenderOptions) {
    assertLimits((this.limits = { maxStateSize, maxStateDepth }));
    this.nonce = nonce;
    assertDuration(timeout, 'timeout');
    this.timeout = timeout;
    if (signal?.aborted) this.end(signal.reason);
    signal?.addEventListener('abort', () => this.end(signal.reason), { signal: this.signal });
  }

  /** Waits for an element's work, unless the rendering ends or runs out of time first. */
  waitFor(work: Promise<unknown>, subject: () => string): Promise<unknown> {
    const { signal, timeout } = this;
    const start = performance.now();
    const settled = new AbortController();
    const timer = setTimeout(
      () => {
        this.end(new Error(`Rendering timed out after ${timeout} ms, waiting for ${subject()}.`));
      },
      Math.max(timeout - this.waited, 0),
    );
    return new Promise((resolve, reject) => {
      work.then(resolve, reject);
      signal.throwIfAborted();
      signal.addEventListener('abort', () => reject(signal.reason as Error), {
        signal: settled.signal,
      });
    }).finally(() => {
      clearTimeout(timer);
      settled.abort();
      this.waited += performance.now() - start;
    });
  }

  /** Stops the work, and ends whatever its elements have subscribed to. */
  end(reason?: unknown): void {
    this.controller.abort(reason);
    this.elements.forEach(endLifetime);
    this.elements.clear();
  }
}
