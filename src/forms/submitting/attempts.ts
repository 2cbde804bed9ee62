import { ancestorsOf } from '../ancestors.js';
import { isNative } from '../controls/control.js';
import { formOf } from '../custom/traits.js';
import { controlsIn, noteAttempt, prepareToSubmit, takeEdits } from '../page-controls.js';
import { unhidden } from '../unhidden.js';
import { cancelHeld, holdSubmission, type Guarded } from './held-submission.js';
import { hasOwnPurpose, skipsValidation, submitButtonsOf, submittedForm } from './submitter.js';

// A user tries to submit by a click or by Enter, and that may get no further: the browser finds a control
// invalid, or the button is disabled. Each attempt makes messages due, and waits for a pending check.

/** The elements that have a command of their own, which their form's has no say over. */
export const invokers = new WeakMap<Element, { readonly command: Guarded | null | undefined }>();

/** The inputs in which Enter does something other than submit. */
const OWN_ENTER = /^(button|submit|reset|image|file|color)$/;

function submitWith(form: HTMLFormElement | undefined, button: Element | null | undefined): void {
  if (button?.isConnected) (button as HTMLElement).click();
  else if (form) unhidden(form).requestSubmit();
}

/** Returns whether the attempt is being held. */
function attempt(form: HTMLFormElement | undefined, button: Element | null): boolean {
  if (form && button?.hasAttribute('formnovalidate')) {
    cancelHeld(form);
    return false;
  }
  if (form) noteAttempt(form);
  const invoker =
    (button && invokers.get(button)) ??
    (form && !(button && hasOwnPurpose(form, button)) ? invokers.get(form) : undefined);
  return holdSubmission(form ?? button!, { form, command: invoker?.command }, () =>
    submitWith(form, button),
  );
}

function stop(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

const elementsOn = (event: Event): Element[] =>
  event.composedPath().filter((target) => target instanceof Element);

export function onSubmit(event: Event): void {
  const { target: form, submitter = null } = event as SubmitEvent;
  prepareToSubmit();
  if (!(form instanceof HTMLFormElement)) return;
  if (attempt(form, submitter)) return stop(event);
  cancelHeld(form);
  // The browser has validated only the controls that it knows of.
  const isValid =
    skipsValidation(form, submitter) || controlsIn(form).every((one) => one.reportIfUnknown());
  if (!isValid) stop(event);
}

/** The browser validates a form between the click and the submission, by the last check's messages. */
export function onClick(event: Event): void {
  const button = elementsOn(event).find(submittedForm);
  if (!button) return;
  prepareToSubmit();
  if (attempt(submittedForm(button), button)) stop(event);
}

const isDisabled = (element: Element): boolean =>
  unhidden(element).matches('[disabled], [aria-disabled=true]');

/** The button, or the element with a command, on which the pointer went down. */
let pressed: WeakRef<Element> | undefined;

function isUnder({ clientX, clientY }: PointerEvent, element: Element): boolean {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return clientX > left && clientX < right && clientY > top && clientY < bottom;
}

/** A disabled custom button may let the pointer through to its form. */
function buttonOn(event: Event): Element | undefined {
  const path = elementsOn(event);
  const form = path.find((one) => one instanceof HTMLFormElement);
  return (
    path.find((one) => submittedForm(one) ?? (invokers.has(one) && one !== form)) ??
    (form &&
      submitButtonsOf(form).find((one) => isDisabled(one) && isUnder(event as PointerEvent, one)))
  );
}

/** What is on the screen may be all that a disabled button is waiting for. */
export function onPointerDown(event: Event): void {
  const button = (event as PointerEvent).button ? undefined : buttonOn(event);
  pressed = button && new WeakRef(button);
  if ([...elementsOn(event), ...(button ? [button] : [])].some(isDisabled)) takeEdits();
}

/** A disabled button gets no click. */
export function onPointerUp(event: Event): void {
  const button = buttonOn(event);
  if (button && button === pressed?.deref() && isDisabled(button)) {
    attempt(submittedForm(button), button);
  }
}

/** Call once other listeners have had the event. With a disabled button, Enter leads to nothing. */
export function onEnter(event: Event): void {
  const { key, isComposing, defaultPrevented } = event as KeyboardEvent;
  const [input] = event.composedPath();
  if (key !== 'Enter' || isComposing || defaultPrevented) return;
  if (!(input instanceof HTMLInputElement) || OWN_ENTER.test(input.type)) return;
  const host = (input.getRootNode() as Partial<ShadowRoot>).host;
  const isInBoundControl = (form: HTMLFormElement): boolean =>
    controlsIn(form).some(({ element }) => ancestorsOf(input).includes(element));
  const outer = host && !isNative(host) ? formOf(host) : undefined;
  const form = input.form ?? (outer && isInBoundControl(outer) ? outer : undefined);
  if (form && attempt(form, submitButtonsOf(form)[0] ?? null)) event.preventDefault();
}
