import type { ChildPart, Part } from 'lit';
import { CHILD } from './part-types.js';

/**
 * Whether a part is taking over nodes that a server rendered. It then has a server's start marker
 * and no end yet, and its directive must return its value rather than commit it.
 */
export const isHydrating = (part: Part): part is ChildPart =>
  part.type === CHILD && !part.endNode && !!part.startNode?.nodeValue?.startsWith('lit-part');
