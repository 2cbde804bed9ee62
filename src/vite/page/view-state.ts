import { focusedElement } from '../../forms/commands/disable.js';
import { allControls } from '../../forms/page-controls.js';
import { elementsUnder } from '../../hydration/find-elements.js';
import type { ElementIndex, Locator } from './locator.js';

/** Something about one element that its view model does not know. */
export type ViewDetail = { readonly element: Locator } & (
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'focus'; readonly selection: [start: number, end: number] | undefined }
  | { readonly kind: 'scroll'; readonly left: number; readonly top: number }
);

type TextControl = HTMLInputElement | HTMLTextAreaElement;

const isTextControl = (element: Element): element is TextControl =>
  element instanceof HTMLTextAreaElement ||
  (element instanceof HTMLInputElement &&
    /^(text|search|url|tel|email|number)$/.test(element.type));

/** The controls that have `bind`. Their text comes from their view models. */
const boundControls = (): Set<Element> => new Set(allControls().map(({ element }) => element));

/** Whether a control has `bind`, or is the inner part of one that has. */
function isBound(element: Element, bound: Set<Element>): boolean {
  const root = element.getRootNode();
  return bound.has(element) || (root instanceof ShadowRoot && isBound(root.host, bound));
}

/** The text of unbound controls, the focus, and the scroll positions, in the order to restore them in. */
export function saveView(index: ElementIndex): ViewDetail[] {
  const details: ViewDetail[] = [];
  const elements = elementsUnder(document);
  const bound = boundControls();
  for (const control of elements.filter(isTextControl)) {
    if (control.value === control.defaultValue || isBound(control, bound)) continue;
    details.push({ kind: 'text', element: index.locatorOf(control), text: control.value });
  }
  const focused = focusedElement(document);
  if (focused && focused !== document.body) {
    const { selectionStart: start, selectionEnd: end } = focused as Partial<TextControl>;
    const selection: [number, number] | undefined =
      typeof start === 'number' ? [start, end!] : undefined;
    details.push({ kind: 'focus', element: index.locatorOf(focused), selection });
  }
  for (const element of elements) {
    const { scrollLeft: left, scrollTop: top } = element;
    if (left || top) details.push({ kind: 'scroll', element: index.locatorOf(element), left, top });
  }
  return details;
}

/** Restores one detail, and gives whether that has worked. If not, its element may still be on its way. */
export function restoreDetail(detail: ViewDetail, index: ElementIndex): boolean {
  const element = index.find(detail.element);
  if (!element) return false;
  if (detail.kind === 'scroll') {
    const { left, top } = detail;
    element.scrollTo({ left, top, behavior: 'instant' });
    return Math.abs(element.scrollLeft - left) < 1 && Math.abs(element.scrollTop - top) < 1;
  }
  if (detail.kind === 'focus') {
    const control = element as TextControl;
    control.focus({ preventScroll: true });
    const hasCaret = typeof control.selectionStart === 'number';
    if (detail.selection && hasCaret) control.setSelectionRange(...detail.selection);
    return focusedElement(document) === element;
  }
  // Like a browser that restores a form, it fires no event. Text that the page has set is left.
  if (isTextControl(element) && element.value === element.defaultValue) {
    if (!isBound(element, boundControls())) element.value = detail.text;
  }
  return true;
}
