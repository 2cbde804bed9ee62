import { after } from '../reactivity/basics/timers.js';
import { GESTURE_EVENTS, noteGesture } from './gesture.js';
import { followReset, takeEdits } from './page-controls.js';
import { onClick, onEnter, onPointerDown, onPointerUp, onSubmit } from './submitting/attempts.js';
import { unhidden } from './unhidden.js';

type Listener = (event: Event) => void;

function onReset(event: Event): void {
  if (event.target instanceof HTMLFormElement) followReset(event, event.target);
}

/** Enter may submit, and Tab picks its target before the control is left. */
function onKey(event: Event): void {
  const { isComposing, key } = event as KeyboardEvent;
  const isInTextarea = event.composedPath()[0] instanceof HTMLTextAreaElement;
  if (!isComposing && (key === 'Tab' || (key === 'Enter' && !isInTextarea))) takeEdits();
}

/** Each root on an event's way hears it. A closed one shows more of its path than those around it. */
function once(listener: Listener): Listener {
  const seen = new WeakMap<Event, number>();
  return (event) => {
    const { length } = event.composedPath();
    if (length <= (seen.get(event) ?? 0)) return;
    seen.set(event, length);
    listener(event);
  };
}

/** These do not leave a shadow root. */
const FORM_LISTENERS: [string, Listener][] = [
  ['submit', onSubmit],
  ['reset', onReset],
];

const OTHER_LISTENERS: [string, Listener][] = [
  ['click', /* @__PURE__ */ once(onClick)],
  ['keydown', /* @__PURE__ */ once(onKey)],
  ['keydown', /* @__PURE__ */ once(onEnter)],
  ['pointerdown', /* @__PURE__ */ once(onPointerDown)],
  ['pointerup', /* @__PURE__ */ once(onPointerUp)],
  // Going back restores what was typed, after this event.
  ['pageshow', (): void => void after(0, takeEdits)],
];

/** The roots that are listened to, and whether that is for all events or only a form's. */
const watched = new WeakMap<EventTarget, boolean>();

/**
 * Listens to what goes on around a control. The user's events leave an open shadow root with their
 * whole path, so such a root is listened to for those only once a control in it `isInUse`.
 */
export function watchPage(control: Element, isInUse = false): void {
  for (let node: Node | undefined = control; node;) {
    const root = unhidden(node).getRootNode();
    node = root instanceof ShadowRoot ? root.host : undefined;
    const needsAll = isInUse || !node || (root as ShadowRoot).mode === 'closed';
    const hasAll = watched.get(root);
    if (hasAll || hasAll === needsAll) continue;
    watched.set(root, needsAll);
    const target = root === document ? window : unhidden(root);
    for (const [type, listener] of FORM_LISTENERS) target.addEventListener(type, listener, true);
    if (!needsAll) continue;
    for (const type of GESTURE_EVENTS) target.addEventListener(type, noteGesture, true);
    for (const [type, listener] of OTHER_LISTENERS) target.addEventListener(type, listener, true);
  }
}
