import type { PartType } from 'lit/directive.js';

// Lit's `PartType`, as constants that a bundler can inline. The compiler holds them to Lit's values.
export const ATTRIBUTE: typeof PartType.ATTRIBUTE = 1;
export const CHILD: typeof PartType.CHILD = 2;
export const PROPERTY: typeof PartType.PROPERTY = 3;
export const BOOLEAN_ATTRIBUTE: typeof PartType.BOOLEAN_ATTRIBUTE = 4;
export const EVENT: typeof PartType.EVENT = 5;
export const ELEMENT: typeof PartType.ELEMENT = 6;

/** On the class of a directive that does all its own writing, and so can work in a clone. */
export const NEEDS_NO_PART = Symbol();
