import { hasMethod } from '../../reactivity/basics/value-kinds.js';
import { ownScope } from '../../scheduling/scope.js';
import { isNative } from '../controls/control.js';

// What can be known of a custom element from the platform's conventions, and from Lit's.

export const isFormAssociated = (element: Element): boolean =>
  !!(element.constructor as { formAssociated?: boolean }).formAssociated;

/** Whether a custom element stands in for a native control. Any other is given the model's value as it is. */
export const isFormControl = (element: Element): boolean =>
  !isNative(element) &&
  (hasMethod(element, 'checkValidity') ||
    hasMethod(element, 'setCustomValidity') ||
    (isFormAssociated(element) && !ownScope(element)));

/** Whether an element is another library's, whose ways we do not know. */
export const isForeign = (element: Element): boolean => !isNative(element) && !ownScope(element);

/** Until it has rendered, a Lit element has no inner control to pass validity on to. */
export const hasRendered = (element: Element): boolean =>
  (element as { hasUpdated?: boolean }).hasUpdated !== false;

export function validityOf(element: Element): ValidityState | undefined {
  try {
    return (element as HTMLInputElement).validity;
  } catch {
    // It asks an inner control that is not there yet.
    return undefined;
  }
}

/** The native control that a custom one keeps among its children, where a form can see it. */
export const lightControlOf = (element: Element): HTMLInputElement | null =>
  isFormControl(element) ? element.querySelector(':scope > :is(input, textarea)') : null;

/** Whether a control chooses among children that have text for their values, as a select does. */
export const hasOptions = (element: Element): boolean =>
  [...element.children].some(
    (child) => !isNative(child) && typeof (child as HTMLOptionElement).value === 'string',
  );

/** The form that a control belongs to. A custom one need not be known to its form. */
export function formOf(element: Element): HTMLFormElement | undefined {
  const { form } = element as { form?: unknown };
  if (form instanceof HTMLFormElement) return form;
  if (isNative(element)) return undefined;
  const id = element.getAttribute('form');
  const found = id
    ? (element.getRootNode() as Partial<Document>).getElementById?.(id)
    : element.closest('form');
  return found instanceof HTMLFormElement ? found : undefined;
}
