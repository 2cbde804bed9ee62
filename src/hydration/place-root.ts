import { ROOT } from './page-format.js';

/** The node of the page that stands where an element's parent does in another rendering of it. */
export function counterpartOfParent(element: Element): ParentNode | undefined {
  const parent = element.parentNode!;
  if (parent instanceof ShadowRoot) return counterpart(parent.host)?.shadowRoot ?? undefined;
  // Any fragment is parsed into a body, so that says nothing of where it belongs.
  return parent === element.ownerDocument.body ? undefined : counterpart(parent as Element);
}

/** By id, or else as the same child of its kind. */
function counterpart(element: Element): Element | undefined {
  const byId = element.id && document.getElementById(element.id);
  if (byId) return byId;
  const isTopLevel = element.parentNode === element.ownerDocument.body;
  const parent = isTopLevel
    ? document.body
    : element.parentElement !== element.ownerDocument.documentElement &&
      counterpartOfParent(element);
  const ofItsKind = ({ children }: ParentNode): Element[] =>
    [...children].filter(({ localName }) => localName === element.localName);
  return parent ? ofItsKind(parent)[ofItsKind(element.parentNode!).indexOf(element)] : undefined;
}

/** Moves a root, if it is not in its parent, or not after the one before it. */
export function keepInOrder(
  element: Element,
  previous: Element | undefined,
  parent: ParentNode | undefined,
): void {
  const home = parent ?? element.parentNode!;
  const anchor = previous?.parentNode === home ? previous : undefined;
  const isAfter =
    !anchor || anchor.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING;
  if (element.parentNode === home && isAfter) return;
  const before = anchor ? anchor.nextSibling : home.querySelector(`:scope > [${ROOT}]`);
  if (home.moveBefore) home.moveBefore(element, before);
  else home.insertBefore(element, before);
}
