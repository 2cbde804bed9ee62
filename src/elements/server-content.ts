import { shared } from '../reactivity/basics/shared.js';
import type { ElementHost, ElementScope } from './element-host.js';

/** The community protocol's attribute: an element that has it waits, as if not yet connected. */
export const DEFER_HYDRATION = 'defer-hydration';

/** What the hydrate entry does for elements, once it has been imported. */
export const hydration = shared<{
  /** Matches a template to the server's nodes. Gives what Lit should render after that. */
  adopt?: (scope: ElementScope, template: unknown, renderAgain: () => unknown) => unknown;
  /** Gives an element what its `onInitialized` loaded on the server. Returns whether it did. */
  restore?: (host: ElementHost) => boolean;
}>('hydration', {});

/**
 * Whether Lit's own hydration support has been loaded. It replaces `LitElement`'s `update` with one
 * that forgets the root part, so that directives are never told of a removal.
 */
export const HAS_LIT_HYDRATE_SUPPORT = 'litElementHydrateSupport' in globalThis;
