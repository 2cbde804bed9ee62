import { shared } from '../reactivity/basics/shared.js';

/** What the server entry does for view models while it renders a page, once it has been imported. */
export const serving = /* @__PURE__ */ shared<{
  /** Whether what is being read is for a page. */
  isRendering?: () => boolean;
  /** Gives what a template is to get for a resource's error. */
  showError?: (error: unknown) => unknown;
}>('serving', {});
