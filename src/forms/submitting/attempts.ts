import { untracked } from '../../reactivity/tracking.js';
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
const NO_TEXT = /^(button|submit|reset|image|file|color|hidden|checkbox|radio|range)$/;

/** Submits with no click, whose listeners have had their turn. A library's button may have made a native one for the purpose. */
function resubmit(form: HTMLFormElement, submitter: Element | null): void {
  const button = submitter && isNative(submitter) ? (submitter as HTMLElement) : null;
  const isGone = button && !button.isConnected;
  if (isGone) unhidden(form).append(button);
  unhidden(form).requestSubmit(button);
  if (isGone) button.remove();
}

/** Holds a submission by a button, if it has to wait. By default, the button is then clicked. */
function hold(
  form: HTMLFormElement | undefined,
  button: Element | null,
  again = (): void =>
    button?.isConnected ? (button as HTMLElement).click() : resubmit(form!, button),
): boolean {
  const invoker =
    (button && invokers.get(button)) ??
    (form && !(button && hasOwnPurpose(form, button)) ? invokers.get(form) : undefined);
  const command = invoker?.command;
  // Without validation, only a command's own condition can be waiting for a check.
  if (form && skipsValidation(form, button) && untracked(() => command?.canExecute ?? true)) {
    return false;
  }
  return holdSubmission(form ?? button!, { form, command }, again);
}

/** Makes a form's messages due, unless the button is one that does not ask for validation. */
export function noteAttemptBy(form: HTMLFormElement | undefined, button: Element | null): void {
  if (form && !button?.hasAttribute('formnovalidate')) noteAttempt(form);
}

/** Calls a function after all other listeners of an event, unless one of them stops or cancels it. */
function unlessCancelled(event: Event, run: () => void): void {
  const listener = (heard: Event): unknown => heard === event && !event.defaultPrevented && run();
  unhidden(event.composedPath().at(-1)!).addEventListener(event.type, listener, { once: true });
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
  noteAttemptBy(form, submitter);
  if (hold(form, submitter, () => resubmit(form, submitter))) return stop(event);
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
  const form = submittedForm(button);
  prepareToSubmit();
  if (hold(form, button)) stop(event);
  else unlessCancelled(event, () => noteAttemptBy(form, button));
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
    noteAttemptBy(submittedForm(button), button);
    hold(submittedForm(button), button);
  }
}

/** The form that Enter in an input is meant for. The input may be inside a bound custom control. */
function formFor(input: HTMLInputElement): HTMLFormElement | undefined {
  const { host } = input.getRootNode() as Partial<ShadowRoot>;
  const form = input.form ?? (host && formOf(host));
  const isBound = input.form ?? (form && controlsIn(form).some(({ element }) => element === host));
  return isBound ? form : undefined;
}

const takesText = (element: Element): boolean =>
  element instanceof HTMLInputElement && !NO_TEXT.test(element.type);

/** Enter may lead to no click: the button may be disabled or custom, or there may be none. */
export function onEnter(event: Event): void {
  const { key, isComposing } = event as KeyboardEvent;
  const [input] = event.composedPath();
  if (key !== 'Enter' || isComposing || !(input instanceof HTMLInputElement)) return;
  const form = !OWN_ENTER.test(input.type) && formFor(input);
  if (!form) return;
  unlessCancelled(event, () => {
    const buttons = submitButtonsOf(form);
    const button = (input.form && buttons.find(isNative)) ?? buttons[0] ?? null;
    // With no native button, a browser submits only a form that has one field. A custom field has its own ways.
    const submits =
      !input.form ||
      (button && isNative(button)) ||
      [...unhidden(form).elements].filter(takesText).length === 1;
    if (!submits) return;
    if (button && isDisabled(button)) noteAttemptBy(form, button);
    if (hold(form, button)) event.preventDefault();
  });
}
