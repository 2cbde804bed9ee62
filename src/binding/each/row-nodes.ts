import { nothing, type ChildPart } from 'lit';
import { clearPart, insertPart, setChildPartValue } from 'lit/directive-helpers.js';
import { reporting } from '../../reactivity/report.js';
import { longestRun } from './longest-run.js';
import type { Row } from './row.js';
import { canMove, saveUserState, type Movable } from './user-state.js';

/** A parent with more nodes of its own than this is not worth emptying and filling again. */
const MAX_OTHER_NODES = 8;

/** A row's nodes, with its markers. */
function nodesOf(part: ChildPart): Node[] {
  const nodes = [part.startNode!];
  for (let node = nodes[0]!; node !== part.endNode;) nodes.push((node = nextOf(node)!));
  return nodes;
}

/** A row may be a form, whose fields can hide its properties. */
const nextOf = (node: Node): Node | null => Reflect.get(Node.prototype, 'nextSibling', node);

/** Puts a row's nodes before a node, or at the end of their parent. */
function movePart(part: ChildPart, before: Node | null): void {
  if (part.endNode!.nextSibling === before) return;
  const parent: Movable = part.startNode!.parentNode!;
  const move = canMove(parent) ? parent.moveBefore! : parent.insertBefore;
  for (const node of nodesOf(part)) move.call(parent, node, before);
}

/** Makes the new rows and moves as few of the others as it can, in document order. */
export function placeRows(
  container: ChildPart,
  rows: Row[],
  sources: number[],
  following: ChildPart | undefined,
): void {
  const staying = longestRun(sources);
  const moving: ChildPart[] = [];
  let cursor = staying.length - 1;
  rows.forEach(({ part }, index) => {
    if (staying[cursor] === index) cursor--;
    else if (part) moving.push(part);
  });
  const restore =
    moving[0] && saveUserState(container.startNode!.parentNode!, () => moving.flatMap(nodesOf));
  rows.forEach((row, index) => {
    // Each goes before the next row that stays where it is.
    const next = staying.at(-1);
    if (next === index) return staying.pop();
    const before = next ? rows[next]!.part : following;
    if (row.part) return movePart(row.part, before ? before.startNode : container.endNode);
    row.part = insertPart(container, before);
    return row.render(true);
  });
  restore?.();
}

/** Takes a row out of the DOM, and ends the directives in it. */
export function removePart(part: ChildPart): void {
  // Lit's `removePart` leaves the end marker behind, and the part's own directive connected.
  reporting(() => setChildPartValue(part, nothing));
  for (const node of nodesOf(part)) (node as ChildNode).remove();
}

/** Empties a part. If it is all there is to see in its parent, one call removes all its nodes. */
export function clearAll(container: ChildPart): void {
  const { startNode, endNode } = container;
  const parent = startNode!.parentNode!;
  const kept: Node[] = [];
  let node: Node | null = parent.firstChild;
  for (; node instanceof CharacterData && kept.push(node) < MAX_OTHER_NODES;) {
    node = node === startNode ? endNode : node.nextSibling;
  }
  if (!node) parent.replaceChildren(...kept);
  reporting(() => clearPart(container));
}
