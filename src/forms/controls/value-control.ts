import { isNullish, isObject } from '../../reactivity/basics/value-kinds.js';
import type { Control, ControlElement, Field } from './control.js';

const isTranslated = (field: Field, value: unknown): boolean =>
  field.hasOwnConverter ||
  (field.isText &&
    (!isObject(value) || !field.element.localName.includes('-') || value instanceof Date));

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

/** An input, a textarea, or any property of any other element. */
export const valueControl: Control = {
  read(field) {
    const { element, property, converter } = field;
    if (property === 'value' && element.validity?.badInput) throw new BadInput();
    const view = element[property];
    const isText = field.isText && typeof view === 'string';
    return field.hasOwnConverter || isText ? converter.fromView(view) : view;
  },

  show(field, model) {
    const { element, property, converter } = field;
    const view = isTranslated(field, model) ? converter.toView(model) : model;
    const isBad = property === 'value' && element.validity?.badInput;
    if (Object.is(element[property], view) && !isBad) return;
    try {
      // Text that already means the model's value, such as "1.00" or "1.", stays as it was typed.
      const meant = field.isText ? this.read(field, model) : view;
      const isEnough = isObject(meant) ? converter.toView(meant) === view : meant === model;
      if (field.isText && view !== '' && isEnough) return;
      if (field.isText && view === '' && isNullish(meant) && isNullish(model)) return;
    } catch {
      // Text with no meaning gives way to the model's.
    }
    writeKeepingCaret(element, property, view);
  },
};

/** The browser cannot make sense of what was typed, and has a message of its own for that. */
export class BadInput extends Error {}
