import { shared } from '../reactivity/basics/shared.js';

/** Empty unless the development entry has been imported. */
export const bindingChecks = shared<{
  /** `from` has made a binding. */
  noteBinding?: (binding: object) => void;
  /** An element, a row or a binding is about to show something. */
  checkContent?: (content: unknown) => void;
  /** A row of a list is about to show something. */
  noteRow?: (list: object, content: unknown) => void;
  /** A list has changed its rows without a render of its element. */
  checkList?: (list: object) => void;
}>('checks', {});
