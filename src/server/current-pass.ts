import type { HtmlBuffer } from './html-buffer.js';
import type { Rendering } from './rendering.js';
import type { RootOutput } from './root-output.js';
import type { EarlierElements } from './server-element.js';

/** What the renderers of elements and directives know of the walk that they are part of. */
export interface PassState {
  readonly buffer: HtmlBuffer;
  readonly rendering: Rendering;
  readonly isInShadowRoot: boolean;
  /** The outermost root, while its content is being rendered. */
  root: RootOutput | undefined;
  /** For a loading state: where to leave its elements. It waits for none of them. */
  readonly later: EarlierElements | undefined;
  /** For a final state: the elements of the loading state. */
  readonly earlier: EarlierElements | undefined;
  /** Has events from the content of the element being rendered reach another in its place. */
  substitute(element: HTMLElement): void;
}

/** Lit gives renderers and directives no context, so the pass that is running is kept here. */
export const running: { pass?: PassState | undefined } = {};

/** The pass that is running. It is set only while Lit's code runs, never across a wait. */
export function currentPass(): PassState {
  if (running.pass) return running.pass;
  throw new Error(
    "root() needs the renderToString(), renderToStream() or beginRendering() of 'advanced-element/server'.",
  );
}
