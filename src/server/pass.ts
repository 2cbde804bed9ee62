import { renderThunked, type RenderInfo } from '@lit-labs/ssr';
import { forgetIndexes } from '../forms/controls/member-index.js';
import { untracked } from '../reactivity/tracking.js';
import { AdvancedRenderer } from './advanced-renderer.js';
import { running, type PassState } from './current-pass.js';
import { HtmlBuffer } from './html-buffer.js';
import type { Rendering } from './rendering.js';
import type { RootOutput } from './root-output.js';
import { ElementError, type EarlierElements } from './server-element.js';

/** How much HTML, in characters, is worth a chunk of its own. */
const CHUNK_SIZE = 16_384;

/** One walk through a template, from its start to its end. */
export class Pass implements PassState {
  readonly buffer = new HtmlBuffer();
  root: RootOutput | undefined;
  later: EarlierElements | undefined;
  earlier: EarlierElements | undefined;
  /** What remains to be rendered, last first. */
  private readonly stack: unknown[];
  private readonly info: RenderInfo = {
    elementRenderers: [AdvancedRenderer],
    customElementInstanceStack: [],
    customElementHostStack: [],
    eventTargetStack: [],
    slotStack: [],
    deferHydration: false,
  };

  constructor(
    template: unknown,
    readonly rendering: Rendering,
  ) {
    this.stack = [(): unknown => renderThunked(template, this.info)];
  }

  get isInShadowRoot(): boolean {
    return this.info.customElementHostStack.length > 0;
  }

  substitute(element: HTMLElement): void {
    this.info.eventTargetStack.splice(-1, 1, element);
  }

  /** The HTML, in chunks. Whatever is ready is given before each wait. */
  async *chunks(): AsyncGenerator<string> {
    while (this.stack.length) {
      const awaited = this.advance(CHUNK_SIZE);
      // The wait may fail while the reader is still busy with the chunk.
      awaited?.catch(() => {});
      const html = this.buffer.take(awaited ? 'wait' : this.stack.length ? 'chunk' : 'end');
      if (html) yield html;
      if (awaited) this.stack.push(await awaited);
    }
  }

  /** All the HTML of a pass that waits for nothing. */
  toString(): string {
    void this.advance(Infinity);
    return this.buffer.take('end');
  }

  /** Renders until there is enough HTML, or something to wait for. */
  private advance(size: number): Promise<unknown> | undefined {
    const { stack, buffer } = this;
    const outer = running.pass;
    this.rendering.signal.throwIfAborted();
    running.pass = this;
    forgetIndexes();
    try {
      return untracked(() => {
        while (stack.length && buffer.length < size) {
          let next = stack.pop();
          while (typeof next === 'function') next = (next as () => unknown)();
          if (typeof next === 'string') buffer.write(next);
          else if (Array.isArray(next)) for (let i = next.length; i--;) stack.push(next[i]);
          else if (next) {
            // The stack must not look finished while the wait goes on.
            stack.push('');
            return next as Promise<unknown>;
          }
        }
        return undefined;
      });
    } catch (error) {
      const tag = this.info.customElementInstanceStack.at(-1)?.tagName;
      throw tag && !(error instanceof ElementError)
        ? new ElementError(tag, 'render', error)
        : error;
    } finally {
      running.pass = outer;
    }
  }
}
