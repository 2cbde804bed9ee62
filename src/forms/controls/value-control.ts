import { isNullish, isObject } from '../../reactivity/basics/value-kinds.js';
import { isSilent, itemsCell } from '../../reactivity/cells.js';
import { DATE_TYPES } from '../converters/date-text.js';
import {
  hasSameMembers,
  holdsMembers,
  membersFromView,
  membersToView,
} from '../custom/custom-lists.js';
import { hasItem } from '../custom/custom-values.js';
import { isFormControl, lightControlOf, validityOf } from '../custom/traits.js';
import { Unbindable } from '../unbindable.js';
import { type Control, type ControlElement, type Field } from './control.js';
import { isList, withMembers } from './model-values.js';

/** The browser cannot make sense of what was typed, and has a message of its own for that. */
export class BadInput extends Error {}

/** Whether a control holds text that it does not give out, such as half a date. */
export function hasBadInput({ element, property, isNative }: Field): boolean {
  if (property !== 'value') return false;
  if (isNative) return !!element.validity?.badInput;
  // A custom control may pass on the validity of its input only when it next updates, or not at all.
  const inner = isFormControl(element) && element.shadowRoot?.querySelector('input');
  return [element, lightControlOf(element), inner].some((one) => one && validityOf(one)?.badInput);
}

const isTranslated = (field: Field, value: unknown): boolean =>
  field.hasOwnConverter ||
  field.isOnlyText ||
  (field.isText && (!isObject(value) || field.isNative || value instanceof Date));

/** The one text control that holds several values. */
const holdsAddresses = ({ element, hasOwnConverter }: Field, model: unknown): model is unknown[] =>
  element.type === 'email' && element.multiple && !hasOwnConverter && isList(model);

/** Writes text, and leaves the caret as far from the end as it was. */
function writeKeepingCaret(element: ControlElement, property: string, view: unknown): void {
  const { selectionStart, selectionEnd, value } = element;
  element[property] = view;
  if (property !== 'value' || typeof selectionEnd !== 'number' || !element.matches(':focus')) {
    return;
  }
  const shift = element.value.length - value.length;
  element.setSelectionRange(
    Math.max(selectionStart! + shift, 0),
    Math.max(selectionEnd + shift, 0),
  );
}

/** Whether an input has silently put a blank, or its default, in the place of some text. */
function hasDiscarded({ type, value }: ControlElement, text: string): boolean {
  if (type === 'range') return !Number.isFinite(+text);
  if (type === 'color') return !CSS.supports('color', text);
  return !value && (type === 'number' || DATE_TYPES.test(type));
}

/** An input, a textarea, or any property of any other element. */
export const valueControl: Control = {
  view({ element, property }) {
    const view = element[property];
    return Array.isArray(view) && !view.some(isSilent) && isFormControl(element)
      ? [...(view as unknown[])]
      : view;
  },

  toView(field, model) {
    if (holdsAddresses(field, model)) return [...model].join();
    if (holdsMembers(field, model)) return membersToView(field, model);
    if (!field.hasOwnConverter && hasItem(field, model)) return model;
    return isTranslated(field, model) ? field.converter.toView(model) : model;
  },

  // `valueAsDate` gives a new object each time.
  isSame: (a, b) =>
    Object.is(a, b) ||
    (a instanceof Date && b instanceof Date && +a === +b) ||
    hasSameMembers(a, b),

  write(field, view) {
    const { element, property } = field;
    const isSame = Array.isArray(view) && isFormControl(element) ? this.isSame : Object.is;
    if (isSame(element[property], view) && !hasBadInput(field)) return;
    writeKeepingCaret(element, property, view);
    const isInput = property === 'value' && element.localName === 'input';
    if (isInput && view && typeof view === 'string' && hasDiscarded(element, view)) {
      throw new Unbindable(
        `<input type="${element.type}"> cannot show "${view}". Give bind() a converter.`,
      );
    }
  },

  read(field, model) {
    if (hasBadInput(field)) throw new BadInput();
    const held = field.element[field.property];
    // An empty custom control may hold null, where a native one has no text.
    const view = field.isOnlyText && !isNullish(field.sample) ? (held ?? '') : held;
    const isText = field.isText && typeof view === 'string';
    if (isText && holdsAddresses(field, model)) {
      return withMembers(model, view ? view.split(',') : []);
    }
    if (holdsMembers(field, model)) return membersFromView(field, model, view);
    // Whoever holds a collection expects it to stay one.
    if (itemsCell(model) && isList(model) && Array.isArray(view) && !field.hasOwnConverter) {
      return withMembers(model, view);
    }
    return field.hasOwnConverter || isText ? field.converter.fromView(view) : view;
  },
};
