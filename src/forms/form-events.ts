import { isSameSnapshot, type Snapshot } from '../change-detection/snapshot.js';
import { holdNotifications } from '../reactivity/notifications.js';

/** What a binding does about the form around its control. */
export interface FormMember {
  /** Writes what the user has entered, and the model has not yet been given. */
  commitDraft(): void;
  /** What the model holds, and who holds it. */
  snapshot(): Snapshot | undefined;
  /** The form has put the control's default back, and the model is to take it or not. */
  afterReset(takesDefault: boolean): void;
  /** Shows the model again. */
  restore(): void;
}

/** The bindings with something in their control that is not yet in the model. */
export const drafts = new Set<FormMember>();
/** Each control's bindings. No listener refers to them, so they go when their control does. */
export const membersOf = new WeakMap<Element, Set<FormMember>>();

/** Gives every model what has been typed for it. */
export function commitDrafts(): void {
  for (const member of [...drafts]) member.commitDraft();
}

function onReset(event: Event): void {
  const form = event.target;
  if (!(form instanceof HTMLFormElement)) return;
  const members = [...form.elements].flatMap((control) => [...(membersOf.get(control) ?? [])]);
  const before = members.map((member) => member.snapshot());
  const finish = (): void => {
    if (event.defaultPrevented) return;
    // What the application has written since, as when it loads the next record, must stand.
    const areUnchanged = members.map((member, i) => isSameSnapshot(before[i], member.snapshot()));
    // All are read before any is shown, since showing one radio unchecks another.
    holdNotifications(() => members.forEach((member, i) => member.afterReset(areUnchanged[i]!)));
    for (const member of members) member.restore();
  };
  // Controls are reset after the event. For a real click, microtasks come before that.
  queueMicrotask(() => (event.eventPhase ? setTimeout(finish) : finish()));
}

/** Listens for forms around a control. Their events do not leave a shadow root. */
export function watchForms(control: Element): void {
  for (let node: Node | undefined = control; node;) {
    const root = node.getRootNode();
    root.addEventListener('submit', commitDrafts, true);
    root.addEventListener('reset', onReset, true);
    node = root instanceof ShadowRoot ? root.host : undefined;
  }
}

/** Has the other members of a radio's group show their model, after the browser has unchecked one. */
export function restoreGroup(radio: Element): void {
  for (const other of (radio.getRootNode() as ParentNode).querySelectorAll(radio.localName)) {
    if (other === radio || other.getAttribute('name') !== radio.getAttribute('name')) continue;
    membersOf.get(other)?.forEach((member) => member.restore());
  }
}
