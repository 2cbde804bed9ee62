import { nothing, type ChildPart } from 'lit';
import { clearPart, insertPart, setChildPartValue } from 'lit/directive-helpers.js';
import { replay, type RowPlan } from './row-plan.js';
import type { Row } from './row.js';
import { canMove, saveUserState, type Movable } from './user-state.js';

function nodesOf(part: ChildPart): Node[] {
  const nodes = [part.startNode!];
  for (let node = nodes[0]!; node !== part.endNode;) nodes.push((node = node.nextSibling!));
  return nodes;
}

function movePart(part: ChildPart, before: Node | null): void {
  if (part.endNode!.nextSibling === before) return;
  const parent: Movable = part.startNode!.parentNode!;
  for (const node of nodesOf(part)) {
    if (canMove(parent)) parent.moveBefore!(node, before);
    else parent.insertBefore(node, before);
  }
}

/** Empties a part. If it is all there is to see in its parent, one call removes all its nodes. */
function clearAll(container: ChildPart): void {
  const start = container.startNode!;
  const markers: Node[] = [];
  for (let node: Node | null = start; node; node = node.previousSibling) markers.unshift(node);
  for (let node = container.endNode; node; node = node.nextSibling) markers.push(node);
  if (!markers.some((node) => node instanceof Element)) {
    start.parentNode!.replaceChildren(...markers);
  }
  clearPart(container);
}

/** Takes rows out of the DOM, and ends the directives in them. `parts` are all the list's parts. */
export function removeRows(container: ChildPart, parts: ChildPart[], rows: readonly Row[]): void {
  const areAll = rows.length === parts.length;
  if (areAll && rows.length) clearAll(container);
  for (const row of rows) {
    const part = row.part!;
    row.end();
    if (areAll) continue;
    // Lit's `removePart` leaves the end marker behind, and the part's own directive connected.
    setChildPartValue(part, nothing);
    (part.startNode as ChildNode).remove();
    (part.endNode as ChildNode).remove();
  }
}

/** Makes and moves rows as planned, in document order, and brings `parts` into line. */
export function placeRows(
  container: ChildPart,
  parts: (ChildPart | undefined)[],
  plan: RowPlan,
): void {
  const { rows, start, unplaced, edits } = plan;
  if (edits) for (const edit of edits) replay(parts, edit, () => undefined);
  else {
    parts.length = start;
    for (let index = start; index < rows.length; index++) parts.push(rows[index]!.part);
  }
  const moving = unplaced.flatMap((index) => rows[index]!.part ?? []);
  const restore =
    moving[0] && saveUserState(container.startNode!.parentNode!, () => moving.flatMap(nodesOf));
  /** The end, in `unplaced`, of the stretch of neighbours being placed. */
  let last = 0;
  unplaced.forEach((index, turn) => {
    // Each goes before the next row that stays where it is.
    if (last < turn) last = turn;
    while (unplaced[last + 1] === unplaced[last]! + 1) last++;
    const before = rows[unplaced[last]! + 1]?.part;
    const row = rows[index]!;
    if (row.part) {
      movePart((parts[index] = row.part), before ? before.startNode : container.endNode);
    } else {
      parts[index] = row.part = insertPart(container, before);
      row.render();
    }
  });
  restore?.();
}
