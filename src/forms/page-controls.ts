import type { Snapshot } from '../change-detection/snapshot.js';
import { getOrAdd } from '../reactivity/basics/get-or-add.js';
import { after, soon } from '../reactivity/basics/timers.js';
import { holdNotifications } from '../reactivity/notifications.js';
import { afterRound } from '../scheduling/queue.js';
import type { Covers } from '../view-model/controls.js';
import type { ControlElement, Field } from './controls/control.js';
import { formOf } from './custom/traits.js';
import type { ModelReading } from './model-reading.js';
import { noteSubmitted, noteUntouched } from './submitting/progress.js';

/** What a binding does along with the others in the page. */
export interface BoundControl {
  readonly element: ControlElement;
  readonly field: Field;
  /** Its path, as it was last read. */
  readonly reading: ModelReading | undefined;
  /** All of the model that concerns it, as that was last read. */
  readonly snapshot: Snapshot | undefined;
  /** Whether checking it unchecks others, as with a radio. */
  readonly isChoice: boolean;
  /** Makes a draft of whatever has got into the control without an event. */
  noticeEdit(): void;
  /** For a checkbox in a group that has a draft: where its list is. */
  readonly draftedList: readonly [owner: unknown, key: string] | undefined;
  /** Gives the model the draft, if there is one: its own, or that of these checkboxes. */
  writeDraft(group?: Field[]): void;
  /** Shows the model again. */
  restore(): void;
  /** Shows the model now, if that is due. */
  catchUp(): void;
  /** Checks it again if it was checked, and no longer is. */
  recheck(): void;
  /** Its form is about to be reset. Gives the function that then makes a draft of the default, if it may. */
  beforeReset(): () => void;
  afterReset(): void;
  /** Drops its draft or its bad text, and counts as untouched. */
  startAfresh(): void;
  /** Its form has been submitted, or the user has tried to. */
  touched(): void;
  /** If its form does not know of it, says whether it is valid, and if not, shows that. */
  reportIfUnknown(): boolean;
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

export const controlsIn = (form: HTMLFormElement): BoundControl[] =>
  allControls().filter(({ element }) => formOf(element) === form);

/** The controls that pass a test, and all the others. */
function divide(test: (control: BoundControl) => boolean): [BoundControl[], BoundControl[]] {
  const parts: [BoundControl[], BoundControl[]] = [[], []];
  for (const control of allControls()) parts[test(control) ? 0 : 1].push(control);
  return parts;
}

const isBoundThrough = ({ reading }: BoundControl, covers: Covers): boolean =>
  !!reading?.links.some(covers);

/** Gives their drafts to the models that something is about. */
export function commitDraftsFor(covers: Covers): void {
  commitDrafts([...drafts].filter((control) => isBoundThrough(control, covers)));
}

/** Puts the controls of some models back as they were before the user met them. */
export function startAfresh(covers: Covers): void {
  const [own, others] = divide((control) => isBoundThrough(control, covers));
  for (const control of own) control.startAfresh();
  noteUntouched(own, others);
}

/** The user has tried to submit a form, so its messages are due. */
export function noteAttempt(form: HTMLFormElement): void {
  const [own, others] = divide(({ element }) => formOf(element) === form);
  noteSubmitted(own, others);
  for (const control of own) control.touched();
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

/** A list is written once, however many of its checkboxes have changed. */
function writeDrafts(controls: BoundControl[]): void {
  const lists = new Map<unknown, Map<string, Field[]>>();
  const groups = controls.map(({ draftedList, field }) => {
    if (!draftedList) return undefined;
    const [owner, key] = draftedList;
    const group = getOrAdd(
      getOrAdd(lists, owner, () => new Map<string, Field[]>()),
      key,
      () => [],
    );
    return group.push(field) === 1 ? group : [];
  });
  // A model must not pass through null on its way from one radio to another.
  const isLast = controls.map(({ isChoice, element }) => isChoice && !element.checked);
  for (const turn of [false, true]) {
    controls.forEach((control, i) => isLast[i] === turn && control.writeDraft(groups[i]));
  }
}

/** Gives the models their drafts. All are read before any is shown, since one radio unchecks another. */
export function commitDrafts(controls = [...drafts]): void {
  const choices = controls.filter(({ isChoice }) => isChoice);
  writeDrafts(controls);
  for (const control of controls) control.restore();
  if (choices.length) restoreGroups(choices);
}

/** For each reset that the models have yet to hear of, the function that tells them. */
const resets = new Map<Event, () => void>();

/** Has the models take the defaults of a form's controls, once it has put those back. */
export function followReset(event: Event, form: HTMLFormElement): void {
  const [controls, others] = divide(({ element }) => formOf(element) === form);
  const draftDefaults = controls.map((control) => control.beforeReset());
  resets.set(event, () => {
    for (const draftDefault of draftDefaults) draftDefault();
    holdNotifications(() => {
      noteUntouched(controls, others);
      writeDrafts(controls);
    });
    for (const control of controls) control.afterReset();
  });
  // Controls are reset after the event. For a real click, microtasks come before that.
  soon(() => (event.eventPhase ? after(0, finishResets) : finishResets()));
}

/** Call before looking for edits, which a reset that has just happened would pass for. */
export function finishResets(): void {
  for (const [event, finish] of resets) {
    if (!event.eventPhase && resets.delete(event) && !event.defaultPrevented) finish();
  }
}

/** Gives every model what is on the screen, however it got there. */
export function takeEdits(): void {
  finishResets();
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
