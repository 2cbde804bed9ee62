import { after } from '../reactivity/basics/timers.js';
import { waitFor } from '../reactivity/outstanding.js';

// A control changes before it says so: a checkbox as its click begins, a list box as the pointer
// goes down. Renders run between the listeners of those events.

/** The events that {@link noteGesture} must be given, as they begin. */
export const GESTURE_EVENTS = ['pointerdown', 'pointerup', 'pointercancel', 'click', 'input'];

/** What the pointer went down on, until the task in which it comes up has ended. */
let pressed: EventTarget[] = [];
let isDown = false;
/** The clicks and inputs of this task, with their paths. */
const paths = new Map<Event, EventTarget[]>();
const waiting = new Set<() => void>();
const waitingForRelease: (() => void)[] = [];
let isEnding = false;

const isRadio = (target: unknown): boolean => (target as HTMLInputElement).type === 'radio';

/** Its menu may keep the pointer's release from the page. */
const isDropDown = (target: unknown): boolean =>
  target instanceof HTMLSelectElement && !target.multiple && target.size < 2;

function end(): void {
  isEnding = false;
  paths.clear();
  if (!isDown) pressed = [];
  const resumes = [...waiting];
  waiting.clear();
  for (const resume of resumes) resume();
}

export function noteGesture(event: Event): void {
  const path = event.composedPath();
  isDown =
    event.type === 'pointerdown' && !(event as PointerEvent).button && !path.some(isDropDown);
  if (isDown) pressed = path;
  else paths.set(event, path);
  if (!isDown) for (const run of waitingForRelease.splice(0)) run();
  if (isEnding) return;
  isEnding = true;
  after(0, end);
}

/** Whether the user is in the middle of operating a control or, for a radio, any radio. */
export function isInGesture(control: Element): boolean {
  for (const [{ eventPhase }, path] of paths) {
    if (eventPhase && (path.includes(control) || (isRadio(control) && isRadio(path[0])))) {
      return true;
    }
  }
  return pressed.includes(control);
}

/** Whether the click in progress is going to open or close an element, which comes after its listeners. */
export function isAboutToToggle(element: Element): boolean {
  const toggles = (target: EventTarget): boolean => {
    const { localName, parentNode, popoverTargetElement, commandForElement } =
      target as HTMLButtonElement;
    return [
      localName === 'summary' && parentNode,
      popoverTargetElement,
      commandForElement,
    ].includes(element);
  };
  return clickedTargets().some(toggles);
}

/** All that the clicks in progress are passing through. */
export const clickedTargets = (): EventTarget[] =>
  [...paths].flatMap(([{ type, eventPhase }, path]) =>
    type === 'click' && eventPhase ? path : [],
  );

/** Calls a function now or, if the pointer is down, as it comes up. */
export function whenReleased(run: () => void): void {
  if (isDown) waitingForRelease.push(run);
  else run();
}

/** Calls a function when the gesture in progress may have ended. */
export function afterGesture(resume: () => void): void {
  waiting.add(resume);
  if (isEnding) waiting.add(waitFor());
}
