/// <reference types="node" preserve="true" />
import { isTemplateResult } from 'lit/directive-helpers.js';
import { Readable } from 'node:stream';
import { hasMethod } from '../reactivity/basics/value-kinds.js';
import { Pass } from './pass.js';
import { Rendering, type RenderOptions } from './rendering.js';
import { EarlierElements } from './server-element.js';

async function collect(pass: Pass): Promise<string> {
  let html = '';
  try {
    for await (const chunk of pass.chunks()) html += chunk;
    return html;
  } finally {
    pass.rendering.end();
  }
}

/**
 * Renders a template to HTML, and resolves once every `onInitialized` in it has.
 *
 * @example
 * response.end(await renderToString(html`${root('airport-board', { viewModel })}`));
 */
export const renderToString = async (
  template: unknown,
  options: RenderOptions = {},
): Promise<string> => collect(new Pass(template, new Rendering(options)));

/**
 * Renders the same HTML as {@link renderToString} as a stream of strings, which does not wait for
 * an element before sending what comes ahead of it. Destroying the stream stops the work.
 *
 * @example
 * await pipeline(renderToStream(page), response);
 */
export function renderToStream(template: unknown, options: RenderOptions = {}): Readable {
  const rendering = new Rendering(options);
  const chunks = new Pass(template, rendering).chunks();
  return new Readable({
    encoding: 'utf8',
    read(): void {
      chunks.next().then(
        ({ done, value }) => this.push(done ? null : value),
        (error: Error) => this.destroy(error),
      );
    },
    destroy(error, done): void {
      rendering.end(error ?? undefined);
      done(error);
    },
  });
}

/** The two states that {@link beginRendering} gives. */
export interface RenderingStates {
  /** The HTML before any async `onInitialized` has settled. */
  readonly loading: string;
  /** The HTML once all have. */
  readonly final: Promise<string>;
}

/** A template that can be rendered twice: its generators have been turned into arrays. */
function repeatable(value: unknown): unknown {
  if (isTemplateResult(value)) return { ...value, values: value.values.map(repeatable) };
  const isGenerator = hasMethod(value, 'throw') && hasMethod(value, Symbol.iterator);
  if (isGenerator) return Array.from(value as unknown as Iterable<unknown>, repeatable);
  return Array.isArray(value) && value.some((member) => isTemplateResult(member))
    ? value.map(repeatable)
    : value;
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
  const elements = new EarlierElements();
  try {
    template = repeatable(template);
    const loading = Object.assign(new Pass(template, rendering), { later: elements }).toString();
    return {
      loading,
      final: collect(Object.assign(new Pass(template, rendering), { earlier: elements })),
    };
  } catch (error) {
    rendering.end(error);
    throw error;
  }
}
