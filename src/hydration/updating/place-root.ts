import { ROOT, STATE } from '../page-format.js';

/** Where a root belongs: in a parent, between two pieces of the page's static content. */
export interface Place {
  readonly parent: ParentNode;
  /** How many such pieces come before it. */
  readonly section: number;
}

/** Gives the page's node for the one of a newer rendering that holds all the roots in question. */
export type Known = (node: Node) => ParentNode | false;

const isStatic = (node: Node): boolean =>
  node instanceof Element
    ? !node.hasAttribute(ROOT) && !node.hasAttribute(STATE)
    : node instanceof Text && !!node.data.trim();

function sectionOf(element: Element): number {
  let section = 0;
  for (let node = element.previousSibling; node; node = node.previousSibling) {
    if (isStatic(node)) section++;
  }
  return section;
}

/** The node of the page that stands where another does in a newer rendering: by id, or by position. */
function counterpart(node: ParentNode, known: Known): ParentNode | null | undefined {
  if (node instanceof ShadowRoot) {
    return (counterpart(node.host, known) as Element | undefined)?.shadowRoot;
  }
  const { id, localName, parentNode } = node as Element;
  const given = known(node);
  if (given || localName === 'body') return given || undefined;
  const byId = id && document.getElementById(id);
  if (byId || !parentNode) return byId || undefined;
  const ofItsKind = ({ children }: ParentNode): Element[] =>
    [...children].filter((child) => child.localName === localName);
  const parent = counterpart(parentNode, known);
  return parent && ofItsKind(parent)[ofItsKind(parentNode).indexOf(node as Element)];
}

/** The place in the page of a root of a newer rendering, if that says. */
export function placeOf(element: Element, known: Known): Place | undefined {
  const parent = counterpart(element.parentNode!, known);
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
  move(element, parent, after ? after.nextSibling : parent.firstChild);
}

/** Puts an element somewhere, with its focus and other state if the browser can. */
export function move(element: Element, parent: ParentNode, before: Node | null): void {
  if (element.ownerDocument === document && parent.moveBefore) parent.moveBefore(element, before);
  else parent.insertBefore(element, before);
}

/** The place that a root of the page has now. */
export const placeNow = (element: Element): Place => ({
  parent: element.parentNode!,
  section: sectionOf(element),
});
