import type { Part } from 'lit';
import type { Link } from '../view-model/links.js';
import { shared } from '../view-model/runtime.js';

/** Something other than a property that made an element render. */
export interface Cause {
  readonly name: string;
  readonly rule: string;
}

/** What devtools is told. */
export interface Inspector {
  /** An element has found something to render. `links` are the reads of its last render. */
  updating(element: HTMLElement, links: Link | undefined, cause: Cause | undefined): void;
  /** An element is about to render. Returns a function to call when it has. */
  rendering(element: HTMLElement, changed: ReadonlyMap<PropertyKey, unknown>): () => void;
  /** An element was given a reason to render, and found that nothing had changed. */
  skipped(element: HTMLElement): void;
  /** A binding or a row has updated its part on its own. */
  patched(part: Part): void;
}

/** Empty until devtools is imported, from this bundle or any other. */
export const inspection = shared<{ inspector?: Inspector }>('inspection', {});
