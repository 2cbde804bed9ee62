import type { RenderInfo } from '@lit-labs/ssr';
import type { Branches, Part } from './branches.js';
import type { EarlierElements } from './earlier-elements.js';
import type { HtmlBuffer } from './html-buffer.js';
import type { Rendering } from './rendering.js';
import type { RootOutput } from './state/root-output.js';

/** What a pass does about an element that is loading. By default it waits. */
export interface Plan {
  /** For a loading state: it renders the element as it is. */
  readonly isLoading?: boolean;
  /** It goes on, and leaves the element to one of these. */
  readonly branches?: Branches;
  /** The elements of a pass before, which have begun to load. */
  readonly earlier?: EarlierElements;
}

/** What the renderers of elements and directives know of the walk that they are part of. */
export interface PassState {
  readonly buffer: HtmlBuffer;
  readonly rendering: Rendering;
  readonly plan: Plan;
  readonly info: RenderInfo;
  /** The outermost root, while its content is being rendered. */
  root: RootOutput | undefined;
  /** Writes something that depends on what comes before it, or that a branch is yet to give. */
  writeLater(part: Part): void;
  /** Renders some content on its own, from where the walk is now, once `ready` has resolved. */
  branch(
    subject: string,
    ready: Promise<unknown>,
    render: (info: RenderInfo) => unknown,
  ): { parts: Part[]; done: Promise<unknown> };
}

/** Lit gives renderers and directives no context, so the pass that is running is kept here. */
export const running: {
  pass?: PassState | undefined;
  /** True while content is rendered only to see what it reads. */
  isTrial?: boolean;
} = {};

/** The pass that is running. It is set only while Lit's code runs, never across a wait. */
export function currentPass(): PassState {
  if (running.pass) return running.pass;
  throw new Error("root() needs one of the rendering functions of 'advanced-element/server'.");
}
