import type { Part } from 'lit';
import { shared } from '../reactivity/basics/shared.js';
import type { Link } from '../reactivity/cell.js';

/** What devtools is told. */
export interface Inspector {
  /** Something other than a property has asked an element to render; if unnamed, its own code. `source` is where a path starts. */
  requested(element: HTMLElement, name?: string, rule?: string, source?: unknown): void;
  /** An element's update is beginning. `links` are the reads of its last render. */
  updating(element: HTMLElement, links: Link | undefined): void;
  /** An element is about to render. Returns a function to call when it has. */
  rendering(element: HTMLElement, changed: ReadonlyMap<PropertyKey, unknown>): () => void;
  /** A property was set, and that gave the element no reason to render. */
  skipped(element: HTMLElement): void;
  /** A binding or a row has updated its part, or a node of a clone, on its own. */
  patched(target: Part | Node): void;
  /** A view, which does not know its part, is about to show a value. Gives what to commit. */
  patching(value: unknown): unknown;
}

/** Empty until devtools is imported, from this bundle or any other. */
export const inspection = shared<{ inspector?: Inspector }>('inspection', {});
