import { noChange, type AttributePart, type ChildPart, type Part } from 'lit';
import { setChildPartValue } from 'lit/directive-helpers.js';
import { Directive, directive } from 'lit/directive.js';
import { CHILD } from './part-types.js';

/** Takes a part from the directive that has it, and leaves the DOM alone. */
const vacate = /* @__PURE__ */ directive(
  class extends Directive {
    render(): unknown {
      return noChange;
    }
  },
);

/**
 * Has Lit forget the async directive in a dropped part. Until another value takes its place, Lit
 * lists it with each of its ancestors, and so keeps the whole dropped template.
 */
export function releasePart(part: Part): void {
  // Lit's development build refuses a part whose marker has no parent.
  if (part.type === CHILD && !part.parentNode) {
    document.createElement('div').append(part.startNode!);
  }
  // An attribute that has text of its own takes a list, with a value for each piece.
  const value = (part as AttributePart).strings ? new Proxy([], { get: () => vacate() }) : vacate();
  setChildPartValue(part as ChildPart, value);
}
