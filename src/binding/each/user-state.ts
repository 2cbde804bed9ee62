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

/**
 * Notes the scroll positions in nodes that are about to move, if the browser would
 * lose them. Returns the function that puts them back.
 */
export function saveScrollPositions(
  parent: Movable,
  nodes: () => Node[],
): (() => void) | undefined {
  if (canMove(parent) && (movesKeepScroll ??= tryScrolledMove())) return undefined;
  const scrolled: [Element, ScrollToOptions][] = [];
  const queue = nodes();
  for (const node of queue) {
    if (!(node instanceof Element)) continue;
    // Reading a scroll position forces a layout, which reading a style does not.
    if (getComputedStyle(node).overflowY !== 'visible') {
      const { scrollLeft: left, scrollTop: top } = node;
      if (left || top) scrolled.push([node, { left, top, behavior: 'instant' }]);
    }
    for (const child of [...node.childNodes, ...(node.shadowRoot?.children ?? [])]) {
      queue.push(child);
    }
  }
  return () => {
    for (const [element, position] of scrolled) element.scrollTo(position);
  };
}

/** The child of a parent that has the focus, or holds what has it. */
export function focusedChild(parent: Node): Node | null {
  let node: Node | null = (parent.getRootNode() as Document).activeElement;
  while (node && parentOf(node) !== parent) node = parentOf(node);
  return node;
}
