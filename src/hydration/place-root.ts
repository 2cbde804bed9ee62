import { ROOT } from './page-format.js';

/** Where a root belongs: in a parent, between two pieces of the page's static content. */
export interface Place {
  readonly parent: ParentNode;
  /** How many such pieces come before it. */
  readonly section: number;
}

const isStatic = (node: Node): boolean =>
  node instanceof Element ? !node.hasAttribute(ROOT) : node instanceof Text && !!node.data.trim();

function sectionOf(element: Element): number {
  let section = 0;
  for (let node = element.previousSibling; node; node = node.previousSibling) {
    if (isStatic(node)) section++;
  }
  return section;
}

/** The node of the page that stands where another does in a newer rendering: by id, or by position. */
function counterpart(node: ParentNode, isWholePage: boolean): ParentNode | null | undefined {
  if (node instanceof ShadowRoot) {
    return (counterpart(node.host, isWholePage) as Element | undefined)?.shadowRoot;
  }
  const { id, localName, parentNode } = node as Element;
  // A fragment is parsed into a body too, which says nothing of where it belongs.
  if (localName === 'body') return isWholePage ? document.body : undefined;
  const byId = id && document.getElementById(id);
  if (byId || !parentNode) return byId || undefined;
  const ofItsKind = ({ children }: ParentNode): Element[] =>
    [...children].filter((child) => child.localName === localName);
  const parent = counterpart(parentNode, isWholePage);
  return parent && ofItsKind(parent)[ofItsKind(parentNode).indexOf(node as Element)];
}

/** The place in the page of a root of a newer rendering, if that says. */
export function placeOf(element: Element, isWholePage: boolean): Place | undefined {
  const parent = counterpart(element.parentNode!, isWholePage);
  return parent ? { parent, section: sectionOf(element) } : undefined;
}

/** Whether a root of the page is in a place. */
export const isAt = (element: Element, { parent, section }: Place): boolean =>
  element.parentNode === parent && sectionOf(element) === section;

/** Puts a root in its place and after the one before it, unless it is there. */
export function put(element: Element, place: Place, previous: Element | undefined): void {
  const { parent, section } = place;
  const anchor = previous && isAt(previous, place) ? previous : undefined;
  const isInOrder =
    !anchor || anchor.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING;
  if (isAt(element, place) && isInOrder) return;
  const after = anchor ?? [...parent.childNodes].filter(isStatic).slice(0, section).at(-1);
  const before = after ? after.nextSibling : parent.firstChild;
  if (element.ownerDocument === document && parent.moveBefore) parent.moveBefore(element, before);
  else parent.insertBefore(element, before);
}

/** The place that a root of the page has now. */
export const placeNow = (element: Element): Place => ({
  parent: element.parentNode!,
  section: sectionOf(element),
});
