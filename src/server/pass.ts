import { renderThunked, type RenderInfo } from '@lit-labs/ssr';
import { forgetIndexes } from '../forms/controls/member-index.js';
import { untracked } from '../reactivity/tracking.js';
import { AdvancedRenderer } from './advanced-renderer.js';
import { partsToHtml, type Part } from './branches.js';
import { running, type PassState, type Plan } from './current-pass.js';
import { HtmlBuffer } from './html-buffer.js';
import type { Rendering } from './rendering.js';
import { ElementError } from './server-element.js';
import { waitForResources } from './wait-for-resources.js';
import type { RootOutput } from './state/root-output.js';

/** How much HTML, in characters, is worth a chunk of its own. */
const CHUNK_SIZE = 16_384;

const copyInfo = (info?: RenderInfo): RenderInfo => ({
  elementRenderers: [AdvancedRenderer],
  customElementInstanceStack: [...(info?.customElementInstanceStack ?? [])],
  customElementHostStack: [...(info?.customElementHostStack ?? [])],
  eventTargetStack: [...(info?.eventTargetStack ?? [])],
  slotStack: [...(info?.slotStack ?? [])],
  deferHydration: false,
});

/** One walk through a template, or through an element's content, from its start to its end. */
export class Pass implements PassState {
  readonly buffer = new HtmlBuffer();
  root: RootOutput | undefined;
  /** All that `collect` has gathered. */
  readonly parts: Part[] = [];
  /** What remains to be rendered, last first. */
  private readonly stack: unknown[];

  static of(template: unknown, rendering: Rendering, plan: Plan = {}): Pass {
    const start = (info: RenderInfo): unknown => {
      const render = (): unknown => renderThunked(template, info);
      const ready = !plan.isLoading && waitForResources(() => template, rendering.signal);
      return ready ? rendering.waitFor(ready, () => 'a resource').then(() => render) : render;
    };
    return new Pass(start, rendering, plan, copyInfo());
  }

  private constructor(
    render: (info: RenderInfo) => unknown,
    readonly rendering: Rendering,
    readonly plan: Plan,
    readonly info: RenderInfo,
  ) {
    this.stack = [(): unknown => render(info)];
  }

  writeLater(part: Part): void {
    if (this.plan.branches?.hasBegun && !this.buffer.isHolding) {
      this.parts.push(this.buffer.take('wait'), part);
    } else this.buffer.write(partsToHtml([part]));
  }

  branch(
    subject: string,
    ready: Promise<unknown>,
    render: (info: RenderInfo) => unknown,
  ): { parts: Part[]; done: Promise<unknown> } {
    const branch = new Pass(render, this.rendering, this.plan, copyInfo(this.info));
    const done = ready.then(() => branch.collect());
    branch.root = this.root;
    this.plan.branches!.add(subject, done);
    return { parts: branch.parts, done };
  }

  /** The HTML, in chunks. Whatever is ready is given before each wait. */
  async *chunks(size = CHUNK_SIZE): AsyncGenerator<string> {
    while (this.stack.length && !this.plan.branches?.isAbandoned) {
      const awaited = this.advance(size);
      // The wait may fail while the reader is still busy with the chunk.
      awaited?.catch(() => {});
      const html = this.buffer.take(awaited ? 'wait' : this.stack.length ? 'chunk' : 'end');
      if (html) yield html;
      if (awaited) this.stack.push(await awaited);
    }
  }

  async collect(): Promise<Part[]> {
    for await (const chunk of this.chunks(Infinity)) this.parts.push(chunk);
    return this.parts;
  }

  /** All the HTML of a pass that waits for nothing. */
  toString(): string {
    void this.advance(Infinity);
    return this.buffer.take('end');
  }

  /** Renders until there is enough HTML, or something to wait for. */
  private advance(size: number): Promise<unknown> | undefined {
    const { branches } = this.plan;
    const outer = running.pass;
    this.rendering.signal.throwIfAborted();
    running.pass = this;
    forgetIndexes();
    try {
      const isNoted = !!branches?.hasBegun;
      const awaited = untracked(() => (isNoted ? undefined : this.walk(size)));
      return awaited || !branches?.hasBegun ? awaited : branches.record(() => this.walk(size));
    } catch (error) {
      const tag = this.info.customElementInstanceStack.at(-1)?.tagName;
      throw tag && !(error instanceof ElementError)
        ? new ElementError(tag, 'render', error)
        : error;
    } finally {
      running.pass = outer;
    }
  }

  /** It also stops at the first branch, from which on reads are noted. */
  private walk(size: number): Promise<unknown> | undefined {
    const { stack, buffer } = this;
    const { branches } = this.plan;
    const hadBegun = branches?.hasBegun;
    while (stack.length && buffer.length < size && hadBegun === branches?.hasBegun) {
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
  }
}
