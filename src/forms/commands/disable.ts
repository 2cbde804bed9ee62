import type { ReactiveElement } from 'lit';
import { isNative } from '../controls/control.js';

function focusedElement({ activeElement }: DocumentOrShadowRoot): Element | null {
  return (activeElement?.shadowRoot && focusedElement(activeElement.shadowRoot)) ?? activeElement;
}

/** A button loses the focus when it is disabled. Gives the function that returns it, if it had it. */
function keepFocus(button: Element): (() => void) | undefined {
  if ((button.getRootNode() as Document).activeElement !== button) return undefined;
  const page = button.ownerDocument;
  const focused = focusedElement(page) as HTMLElement;
  const waiting = new AbortController();
  const moveOn = (event: Event): void => {
    if (!event.composedPath().includes(button)) waiting.abort();
  };
  for (const type of ['pointerdown', 'focusin']) {
    page.addEventListener(type, moveOn, { capture: true, signal: waiting.signal });
  }
  const giveBack = (): void => {
    const isFree = !waiting.signal.aborted && (focusedElement(page) ?? page.body) === page.body;
    waiting.abort();
    if (isFree) focused.focus({ preventScroll: true });
  };
  // A custom element has yet to enable the button inside it.
  return () =>
    isNative(button)
      ? giveBack()
      : void Promise.resolve((button as ReactiveElement).updateComplete).then(giveBack, giveBack);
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
