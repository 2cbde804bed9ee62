import type { ReactiveElement } from 'lit';
import { elementsUnder } from './find-elements.js';
import { LOADED, type Entries, type RootState } from './page-format.js';
import { assignEntries } from './read-state.js';

/** What each element's `onInitialized` last loaded on the server. */
const loaded = new WeakMap<Element, Entries>();

/** The elements of a root, itself included, whose `onInitialized` ran on the server. */
export const loadersIn = (root: Element): Element[] =>
  [root, ...elementsUnder(root)].filter((element) => element.hasAttribute(LOADED));

/** What a root's state says that one of its loaders loaded. */
export const loadedFor = (loader: Element, state: RootState): Entries | null | undefined =>
  state.loaded[+loader.getAttribute(LOADED)!];

/** Newer entries, and `undefined` for the older ones that they no longer have. */
export const superseding = (older: Entries, newer: Entries): Entries => [
  ...new Map([...older.map(([name]): Entries[0] => [name, undefined]), ...newer]),
];

/** Keeps what was loaded for an element until its first update. */
export function keepLoaded(element: Element, entries: Entries | null | undefined): void {
  if (entries) loaded.set(element, entries);
}

/** Gives an element what was kept for it. Returns whether there was anything. */
export function restoreLoaded(element: Element): boolean {
  assignEntries(element, loaded.get(element) ?? []);
  return loaded.has(element);
}

/** Gives an element that is already running what a newer rendering has loaded for it. */
export function giveLoaded(element: Element, entries: Entries): void {
  assignEntries(element, superseding(loaded.get(element) ?? [], entries));
  loaded.set(element, entries);
  // Plain fields announce nothing.
  (element as Partial<ReactiveElement>).requestUpdate?.();
}
