/// <reference types="node" preserve="true" />
import type { Readable } from 'node:stream';
import { repeatable } from '../hydration/repeatable.js';
import { Branches, partsToHtml } from './branches.js';
import { EarlierElements } from './earlier-elements.js';
import { toNodeStream } from './node-stream.js';
import { Pass } from './pass.js';
import { Rendering, type RenderOptions } from './rendering.js';

/** Renders a template from its start, with the elements that have begun to load, and waits for each. */
async function renderAgain(template: unknown, rendering: Rendering): Promise<string> {
  const earlier = new EarlierElements([...rendering.served]);
  return partsToHtml(await Pass.of(template, rendering, { earlier }).collect());
}

/** Gives nothing if what was rendered during a load cannot be trusted, since that may have needed it. */
async function renderSideBySide(
  template: unknown,
  rendering: Rendering,
): Promise<string | undefined> {
  const branches = new Branches();
  rendering.signal.addEventListener('abort', () => branches.hooks.stop());
  const { pending } = branches;
  try {
    const parts = await Pass.of(template, rendering, { branches }).collect();
    while (pending.size) {
      const all = Promise.race([Promise.all(pending.keys()), branches.failure]);
      await rendering.waitFor(all, () => [...pending.values()][0]!);
    }
    return branches.isStale ? undefined : partsToHtml(parts);
  } catch (error) {
    branches.isAbandoned = true;
    if (!branches.hasBegun || rendering.signal.aborted) throw error;
    return undefined;
  }
}

/**
 * Renders a template to HTML, and resolves once every `onInitialized` in it has. Elements load side
 * by side.
 *
 * @example
 * response.end(await renderToString(html`${root('airport-board', { viewModel })}`));
 */
export async function renderToString(
  template: unknown,
  options: RenderOptions = {},
): Promise<string> {
  const rendering = new Rendering(options);
  try {
    template = repeatable(template);
    return (
      (await renderSideBySide(template, rendering)) ?? (await renderAgain(template, rendering))
    );
  } finally {
    rendering.end();
  }
}

/**
 * Renders the same HTML as {@link renderToString} as a Node stream of strings, which does not wait
 * for an element before sending what comes ahead of it. Destroying the stream stops the work.
 *
 * @example
 * await pipeline(renderToStream(page), response);
 */
export function renderToStream(template: unknown, options: RenderOptions = {}): Readable {
  const rendering = new Rendering(options);
  return toNodeStream(Pass.of(repeatable(template), rendering).chunks(), (reason) =>
    rendering.end(reason),
  );
}

/** Options of {@link renderToResponse}. The content type is HTML unless `headers` has another. */
export interface ResponseOptions extends RenderOptions, ResponseInit {}

/**
 * Renders a template as a web `Response`, whose body is streamed as fast as it is read. Cancelling
 * the body stops the work, and an error in the rendering ends the body with that error.
 *
 * @example
 * app.get('/', () => renderToResponse(page));
 */
export function renderToResponse(template: unknown, options: ResponseOptions = {}): Response {
  const rendering = new Rendering(options);
  const chunks = Pass.of(repeatable(template), rendering).chunks();
  const encoder = new TextEncoder();
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(controller) {
      const next = await chunks.next().catch((error: unknown): never => {
        rendering.end(error);
        throw error;
      });
      if (!next.done) return controller.enqueue(encoder.encode(next.value));
      rendering.end();
      controller.close();
    },
    cancel: (reason) => rendering.end(reason),
  };
  const headers = new Headers(options.headers);
  if (!headers.has('content-type')) headers.set('content-type', 'text/html; charset=utf-8');
  const { status, statusText } = options;
  return new Response(new ReadableStream(source, { highWaterMark: 0 }), {
    status,
    statusText,
    headers,
  });
}

/** The two states that {@link beginRendering} gives. */
export interface RenderingStates {
  /** The HTML before any async `onInitialized` has settled. */
  readonly loading: string;
  /** The HTML once all have. */
  readonly final: Promise<string>;
}

/**
 * Renders a template's loading state at once, and its final state later. The elements of the first
 * go on into the second, so they load side by side, and once.
 *
 * @example
 * const { loading, final } = beginRendering(page);
 */
export function beginRendering(template: unknown, options: RenderOptions = {}): RenderingStates {
  const rendering = new Rendering(options);
  try {
    template = repeatable(template);
    return {
      loading: Pass.of(template, rendering, { isLoading: true }).toString(),
      final: renderAgain(template, rendering).finally(() => rendering.end()),
    };
  } catch (error) {
    rendering.end(error);
    throw error;
  }
}
