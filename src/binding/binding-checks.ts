import { shared } from '../reactivity/basics/shared.js';

/** Empty unless the development entry has been imported. */
export const bindingChecks = shared<{
  /** `from` has made a binding. */
  noteBinding?: (binding: object) => void;
  /** An element, a row or a binding is about to show something. */
  checkContent?: (content: unknown) => void;
}>('checks', {});
