import { afterRound } from '../scheduling/queue.js';
import type { ControlElement } from './controls/control.js';

/** What a binding does along with the others in the page. */
export interface BoundControl {
  readonly element: ControlElement;
  /** Whether checking it unchecks others, as with a radio. */
  readonly isChoice: boolean;
  /** Makes a draft of whatever has got into the control without an event. */
  noticeEdit(): void;
  /** Gives the model the draft, if there is one. */
  writeDraft(): void;
  /** Shows the model again. */
  restore(): void;
  /** Shows the model now, if that is due. */
  catchUp(): void;
  /** Checks it again if it was checked, and no longer is. */
  recheck(): void;
  /** Its form is about to be reset. Gives the function that decides what the model gets of that. */
  beforeReset(): () => () => void;
}

/** The connected bindings. They are weak, since bare lit-html need not say when it drops one. */
export const connected = new Set<WeakRef<BoundControl>>();

/** The bindings with something in their control that is not yet in the model. */
export const drafts = new Set<BoundControl>();

export function allControls(): BoundControl[] {
  const controls = [];
  for (const reference of connected) {
    const control = reference.deref();
    if (control) controls.push(control);
    else connected.delete(reference);
  }
  return controls;
}

/** Has the rest of some radios' groups show their models, after the browser has unchecked one. */
function restoreGroups(choices: BoundControl[]): void {
  const groups = new Map<string | null, Set<unknown>>();
  const placeOf = (element: ControlElement): unknown => element.form ?? element.getRootNode();
  for (const { element } of choices) {
    const name = element.getAttribute('name');
    groups.set(name, (groups.get(name) ?? new Set()).add(placeOf(element)));
  }
  for (const other of allControls()) {
    const { element } = other;
    const isMember =
      other.isChoice && groups.get(element.getAttribute('name'))?.has(placeOf(element));
    if (isMember) other.restore();
  }
}

/** Gives the models their drafts. All are read before any is shown, since one radio unchecks another. */
export function commitDrafts(controls = [...drafts]): void {
  const choices = controls.filter(({ isChoice }) => isChoice);
  // A model must not pass through null on its way from one radio to another.
  const unchecked = new Set(choices.filter(({ element }) => !element.checked));
  for (const control of controls) if (!unchecked.has(control)) control.writeDraft();
  for (const control of unchecked) control.writeDraft();
  for (const control of controls) control.restore();
  if (choices.length) restoreGroups(choices);
}

/** Gives every model what is on the screen, however it got there. */
export function takeEdits(): void {
  for (const control of allControls()) control.noticeEdit();
  commitDrafts();
}

/** Makes the screen, the models and the controls' validity agree, as a submission needs. */
export function prepareToSubmit(): void {
  takeEdits();
  for (const control of allControls()) control.catchUp();
}

let isRecheckDue = false;

/** Radios that are renamed or added one by one may share a group for a moment, and uncheck each other. */
export function recheckRadios(): void {
  if (isRecheckDue) return;
  isRecheckDue = true;
  afterRound(() => {
    isRecheckDue = false;
    for (const control of allControls()) control.recheck();
  });
}
