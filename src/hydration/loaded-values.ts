import { ancestorsOf } from '../forms/ancestors.js';
import { elementsOf } from './find-elements.js';
import { LOADED, type Entries, type Identity } from './page-format.js';
import { assignEntries } from './state/read-state.js';
import { expectOutcomes } from './state/served-resources.js';

/** What each element's `onInitialized` last loaded on the server. */
export const loadedValues = new WeakMap<Element, Entries>();

/** For an element that takes over from another: those values, with the edits that were made to them. */
export const startingValues = new WeakMap<Element, Entries>();

/** Each element's own resources, as they were served, until it has been given their outcomes. */
export const servedResources = new WeakMap<Element, Entries>();

/** For each root that is taking a newer state, the function that finds an element's share of it. */
export const arriving = new Map<Node, (element: Element) => void>();

/** The elements of a root, itself included, whose `onInitialized` ran on the server, with their indexes. */
export const loadersIn = (root: Element): [Element, number][] =>
  elementsOf(root)
    .filter((element) => element.hasAttribute(LOADED))
    .map((element) => [element, +element.getAttribute(LOADED)!]);

/** For a page that gives no identities: an element is known if no other loader has its tag. */
export function identitiesByTag(root: Element): (Identity | undefined)[] {
  const loaders = loadersIn(root);
  const counts = new Map<string, number>();
  const identities = [];
  for (const [{ localName }] of loaders) counts.set(localName, (counts.get(localName) ?? 0) + 1);
  for (const [element, index] of loaders) {
    const { localName } = element;
    if (element === root) identities[index] = [];
    else if (counts.get(localName) === 1) identities[index] = [[localName, []]] satisfies Identity;
  }
  return identities;
}

/** Gives an element what the server has loaded for it. Returns whether its `onInitialized` has run. */
export function restoreLoaded(element: Element): boolean {
  if (arriving.size) for (const node of ancestorsOf(element)) arriving.get(node)?.(element);
  assignEntries(element, startingValues.get(element) ?? loadedValues.get(element) ?? []);
  startingValues.delete(element);
  expectOutcomes(element, servedResources.get(element) ?? []);
  servedResources.delete(element);
  return loadedValues.has(element);
}
