import type { ReactiveElement } from 'lit';
import { afterRound } from '../../scheduling/queue.js';
import { ancestorsOf } from '../ancestors.js';
import { isNative } from '../controls/control.js';

export function focusedElement({ activeElement }: DocumentOrShadowRoot): Element | null {
  return (activeElement?.shadowRoot && focusedElement(activeElement.shadowRoot)) ?? activeElement;
}

const isModal = (target: EventTarget): boolean =>
  target instanceof HTMLDialogElement && target.matches(':modal');

/** A button loses the focus when it is disabled. Gives the function that returns it, if it had it. */
function keepFocus(button: Element): (() => void) | undefined {
  if ((button.getRootNode() as Document).activeElement !== button) return undefined;
  const page = button.ownerDocument;
  const focused = focusedElement(page) as HTMLElement;
  const waiting = new AbortController();
  // A modal dialog that the command opens cannot give the focus back to a disabled button.
  const ownModal = ancestorsOf(button).find(isModal);
  const moveOn = (event: Event): void => {
    const path = event.composedPath();
    const modal = path.find(isModal);
    if ((!modal || modal === ownModal) && !path.includes(button)) waiting.abort();
  };
  for (const type of ['pointerdown', 'focusin']) {
    page.addEventListener(type, moveOn, { capture: true, signal: waiting.signal });
  }
  const giveBack = (): void => {
    const now = focusedElement(page) ?? page.body;
    const isLeftInDialog = ancestorsOf(now).some(
      (node) => node instanceof HTMLDialogElement && !node.open,
    );
    if (!waiting.signal.aborted && (now === page.body || isLeftInDialog)) {
      focused.focus({ preventScroll: true });
    }
    waiting.abort();
  };
  // A dialog may be about to close, and a custom element has yet to enable the button inside it.
  return () =>
    afterRound(() => {
      if (isNative(button)) giveBack();
      else {
        void Promise.resolve((button as ReactiveElement).updateComplete).then(giveBack, giveBack);
      }
    });
}

/** Disables an element, and gives the function that enables it. One that is disabled is left alone. */
export function disable(element: Element): (() => void) | undefined {
  // Links and the like have no `disabled`. A custom element may only gain its own later.
  const hasDisabled = 'disabled' in element || !isNative(element);
  const name = hasDisabled ? 'disabled' : 'aria-disabled';
  if (element.hasAttribute(name)) return undefined;
  const returnFocus = hasDisabled ? keepFocus(element) : undefined;
  element.setAttribute(name, hasDisabled ? '' : 'true');
  return () => {
    element.removeAttribute(name);
    returnFocus?.();
  };
}
