import { formOf } from '../custom/traits.js';
import { unhidden } from '../unhidden.js';

/** Whether an element is a submit button, native or not. */
export const isSubmitButton = (element: Element): boolean =>
  ['submit', 'image'].includes((element as HTMLButtonElement).type);

/** The form that a click on an element would submit. */
export const submittedForm = (element: Element): HTMLFormElement | undefined =>
  isSubmitButton(element) ? formOf(element) : undefined;

/** A form's submit buttons. Its `elements` leave out image buttons, and custom ones that are not associated. */
export function submitButtonsOf(form: HTMLFormElement): Element[] {
  const others = unhidden(form).querySelectorAll('[type=image i], [type=submit i]');
  return [...new Set([...unhidden(form).elements, ...others])].filter(
    (element) => submittedForm(element) === form,
  );
}

function methodOf(form: HTMLFormElement, submitter: Element | null): string {
  const method = (submitter?.getAttribute('formmethod') ?? unhidden(form).method).toLowerCase();
  return method === 'post' || method === 'dialog' ? method : 'get';
}

/** Whether a submission closes a dialog, and goes nowhere. */
export const closesDialog = (form: HTMLFormElement, submitter: Element | null): boolean =>
  methodOf(form, submitter) === 'dialog';

export const skipsValidation = (form: HTMLFormElement, submitter: Element | null): boolean =>
  unhidden(form).noValidate || !!submitter?.hasAttribute('formnovalidate');

/** Whether a button asks for something other than its form does: a dismissal, or another address. */
export const hasOwnPurpose = (form: HTMLFormElement, submitter: Element): boolean =>
  submitter.hasAttribute('formaction') ||
  methodOf(form, submitter) !== methodOf(form, null) ||
  (submitter.hasAttribute('formnovalidate') && closesDialog(form, submitter));
