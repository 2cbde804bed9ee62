import { after } from '../reactivity/basics/timers.js';

import { allControls, followReset, prepareToSubmit, takeEdits } from './page-controls.js';
import { submittedForm } from './commands/submitter.js';
import { GESTURE_EVENTS, noteGesture } from './gesture.js';
import { unhidden } from './unhidden.js';

function onReset(event: Event): void {
  const form = event.target;
  if (!(form instanceof HTMLFormElement)) return;
  const elements = new Set(unhidden(form).elements);
  followReset(
    event,
    allControls().filter(({ element }) => elements.has(element)),
  );
}

/** The events that have been acted on. Each root on an event's way hears it. */
const handled = new WeakSet<Event>();

/** Makes a listener that acts once on an event, if an element on its path passes a test. */
const onceIf =
  (test: (element: Element, event: KeyboardEvent) => unknown, act: () => void) =>
  (event: Event): void => {
    const isMeant = (target: EventTarget): unknown =>
      target instanceof Element && test(target, event as KeyboardEvent);
    if (handled.has(event) || !event.composedPath().some(isMeant)) return;
    handled.add(event);
    act();
  };

/** Enter may submit, and Tab picks its target before the control is left. */
const endsTyping = (event: KeyboardEvent): boolean =>
  !event.isComposing &&
  (event.key === 'Tab' ||
    (event.key === 'Enter' && !(event.composedPath()[0] instanceof HTMLTextAreaElement)));

const isDisabled = (element: Element): boolean =>
  unhidden(element).matches('[disabled], [aria-disabled=true]');

const LISTENERS: [string, (event: Event) => void][] = [
  ['submit', prepareToSubmit],
  ['reset', onReset],
  // The browser validates a form between the click and the submission.
  ['click', /* @__PURE__ */ onceIf(submittedForm, prepareToSubmit)],
  ['keydown', /* @__PURE__ */ onceIf((_, event) => endsTyping(event), takeEdits)],
  // What is on the screen may be all that the button is waiting for.
  ['pointerdown', /* @__PURE__ */ onceIf(isDisabled, takeEdits)],
  // Going back restores what was typed, after this event.
  ['pageshow', (): void => void after(0, takeEdits)],
];

const watched = new WeakSet<EventTarget>();

/** Listens to what goes on around a control. A form's events do not leave a shadow root. */
export function watchPage(control: Element): void {
  for (let node: Node | undefined = control; node;) {
    const root = node.getRootNode();
    node = root instanceof ShadowRoot ? root.host : undefined;
    if (watched.has(root)) continue;
    watched.add(root);
    const target = root === document ? window : unhidden(root);
    for (const type of GESTURE_EVENTS) target.addEventListener(type, noteGesture, true);
    for (const [type, listener] of LISTENERS) target.addEventListener(type, listener, true);
  }
}
