import { shared } from '../../../reactivity/basics/shared.js';
import { after, soon } from '../../../reactivity/basics/timers.js';

// Microtasks run between the listeners of a real event, and one action of the user's is several events.

const BEGINNINGS = ['keydown', 'pointerdown', 'click'];
const OTHER_EVENTS = 'keyup pointerup mousedown mouseup beforeinput input change focusout drop';

const gesture = /* @__PURE__ */ shared('gesture', {
  isFollowed: false,
  /** The events of this task. */
  events: [] as Event[],
  waiting: [] as (() => void)[],
});

function endGesture(): void {
  for (const end of gesture.waiting.splice(0)) end();
}

/** Hears of an event as it begins. A `change` does not leave its shadow root, so `bind` passes that on. */
export function noteEvent(event: Event): void {
  if (!event.isTrusted || !gesture.isFollowed) return;
  // A label passes its click on to its control.
  const last = gesture.events.findLast(({ type }) => BEGINNINGS.includes(type));
  const isPassedOn = event.type === 'click' && last?.type === 'click';
  if (BEGINNINGS.includes(event.type) && !isPassedOn) endGesture();
  if (gesture.events.push(event) > 1) return;
  after(0, () => {
    gesture.events.length = 0;
    endGesture();
  });
}

/** Begins to listen to the page, if there is one. */
export function followGestures(): void {
  if (gesture.isFollowed || !('document' in globalThis)) return;
  gesture.isFollowed = true;
  for (const type of [...BEGINNINGS, ...OTHER_EVENTS.split(' ')]) {
    globalThis.addEventListener?.(type, noteEvent, { capture: true, passive: true });
  }
}

/** Calls a function when this tick has ended or, if the user is doing something, when that has. */
export function afterTickOrGesture(end: () => void): void {
  soon(() => {
    if (gesture.events.some(({ eventPhase }) => eventPhase)) gesture.waiting.push(end);
    else end();
  });
}
