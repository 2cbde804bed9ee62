import { parentOf } from '../../scheduling/scope.js';

/** `moveBefore`, where the browser has it. */
export type Movable = Omit<ParentNode, 'moveBefore'> & {
  moveBefore?: (node: Node, before: Node | null) => void;
};

/** Chromium 156 moves a shadow root's children in the DOM, but leaves them in place on the screen. */
export const canMove = (parent: Movable): boolean =>
  typeof parent.moveBefore === 'function' && parent instanceof Element;

let movesKeepScroll: boolean | undefined;

/** Firefox has `moveBefore` and still resets scroll positions, so only a trial can tell. */
function tryScrolledMove(): boolean {
  const parent: Movable = document.documentElement;
  if (!parent.moveBefore) return false;
  const box = parent.appendChild(document.createElement('div'));
  box.style.cssText = 'display:block;height:1px;overflow:hidden';
  box.appendChild(document.createElement('div')).style.cssText = 'display:block;height:9px';
  box.scrollTop = 4;
  parent.moveBefore(box, null);
  const isKept = box.scrollTop > 0;
  box.remove();
  return isKept;
}

/** Whether the children of a parent keep their scroll positions when they are moved. */
export const keepsScroll = (parent: Movable): boolean =>
  canMove(parent) && (movesKeepScroll ??= tryScrolledMove());

/** The elements that may be scrolled among some nodes and their descendants. */
export function scrollersIn(nodes: Node[]): Element[] {
  for (const node of nodes) {
    if (!(node instanceof Element)) continue;
    for (const child of [...node.childNodes, ...(node.shadowRoot?.children ?? [])]) {
      nodes.push(child);
    }
  }
  // Reading a scroll position forces a layout, which reading a style does not.
  return nodes.filter(
    (node): node is Element =>
      node instanceof Element && getComputedStyle(node).overflowY !== 'visible',
  );
}

/** A node, if it is an element, and the elements around it on the screen. */
export function elementsAround(node: Node | null): Element[] {
  const elements = [];
  for (; node; node = (node as Element).assignedSlot ?? parentOf(node)) {
    if (node instanceof Element) elements.push(node);
  }
  return elements;
}

/** Notes some elements' scroll positions. Returns the function that puts them back. */
export function saveScrollPositions(elements: Element[]): () => void {
  const positions = elements.map(({ scrollLeft: left, scrollTop: top }) => ({ left, top }));
  return () =>
    elements.forEach((element, index) => {
      // The browser makes its own adjustment in the layout that this read forces, and not after ours.
      void element.scrollTop;
      element.scrollTo({ ...positions[index], behavior: 'instant' });
    });
}

/** The child of a parent that has the focus, or holds what has it. */
export function focusedChild(parent: Node): Node | null {
  let node: Node | null = (parent.getRootNode() as Document).activeElement;
  while (node && parentOf(node) !== parent) node = parentOf(node);
  return node;
}
