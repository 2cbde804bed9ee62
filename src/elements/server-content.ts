import { shared } from '../reactivity/basics/shared.js';
import type { ElementHost } from './element-host.js';
import type { ElementScope } from './element-scope.js';

/** The community protocol's attribute: an element that has it waits, as if not yet connected. */
export const DEFER_HYDRATION = 'defer-hydration';

/** On an element served outside any root: the properties that it had there, and has not been sent. */
export const AWAITS = 'data-advanced-awaits';

/** Gives the test of whether an element still lacks all of those, without which it would lose its content. */
export function lacksProperties(host: HTMLElement): (() => boolean) | undefined {
  const names = host.getAttribute(AWAITS)?.split(' ') as (keyof HTMLElement)[] | undefined;
  const defaults = names?.map((name) => host[name]);
  return names && ((): boolean => names.every((name, index) => host[name] === defaults![index]));
}

/** What the hydrate entry does for elements, once it has been imported. */
export const hydration = shared<{
  /** Matches a template to the server's nodes. Gives what Lit should render after that. */
  adopt?: (scope: ElementScope, template: unknown, renderAgain: () => unknown) => unknown;
  /** Gives an element what it loaded on the server. Returns whether its `onInitialized` has run there. */
  restore?: (host: ElementHost) => boolean;
}>('hydration', {});

/**
 * Whether Lit's own hydration support has been loaded. It replaces `LitElement`'s `update` with one
 * that forgets the root part, so that directives are never told of a removal.
 */
export const HAS_LIT_HYDRATE_SUPPORT = 'litElementHydrateSupport' in globalThis;
