import { noChange, nothing, type AttributePart, type ChildPart, type Part } from 'lit';
import {
  clearPart,
  getCommittedValue,
  isPrimitive,
  setCommittedValue,
} from 'lit/directive-helpers.js';
import { PartType } from 'lit/directive.js';
import { isNullish } from '../reactivity/basics/value-kinds.js';
import { checkText } from './check-structure.js';

// eslint-disable-next-line @typescript-eslint/no-base-to-string -- as Lit itself would
const toText = (value: unknown): string => (isNullish(value) ? '' : String(value));

function correctChild(part: ChildPart, value: unknown): void {
  const end = part.endNode as ChildNode;
  const first = part.startNode!.nextSibling;
  const isEmpty = value === nothing || value === noChange || (isPrimitive(value) && !toText(value));
  if (!isEmpty && !(value instanceof Node)) checkText(part.startNode!, toText(value));
  if (!isEmpty && !(value instanceof Node) && first instanceof Text && first.nextSibling === end) {
    if (first.data !== toText(value)) first.data = toText(value);
    return;
  }
  setCommittedValue(part, nothing);
  clearPart(part);
  // Lit takes an empty part that it has hydrated for one that holds text, unless it is told.
  if (isEmpty) return;
  end.before(value instanceof Node ? value : toText(value));
  setCommittedValue(part, value);
}

function correctAttribute(part: AttributePart, committed: unknown): void {
  const { element, name, strings = ['', ''] } = part;
  const values = part.strings ? (committed as unknown[]) : [committed];
  if (values.includes(nothing)) return element.removeAttribute(name);
  const text = strings.reduce((before, after, index) => before + toText(values[index - 1]) + after);
  if (element.getAttribute(name) !== text) element.setAttribute(name, text);
}

/** Lit's hydration trusts that the server showed the same values. This makes sure of it. */
export function correctPart(part: Part, value: unknown): void {
  if (part.type === PartType.CHILD) return correctChild(part, value);
  // The value may have been a directive. What it gave is the committed one.
  const committed = getCommittedValue(part as unknown as ChildPart);
  if (value === noChange || committed === noChange) return;
  if (part.type === PartType.ATTRIBUTE) correctAttribute(part, committed);
  else if (part.type === PartType.BOOLEAN_ATTRIBUTE) {
    part.element.toggleAttribute(part.name, !!committed && committed !== nothing);
  }
}
