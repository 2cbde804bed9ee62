import { nothing, type ChildPart } from 'lit';
import { clearPart, insertPart, setChildPartValue } from 'lit/directive-helpers.js';
import type { RowPlan } from './row-plan.js';
import type { Row } from './row.js';
import { saveUserState, type Movable } from './user-state.js';

/** More arguments than this might overflow the stack. */
const MAX_SPREAD = 5000;

function nodesOf(part: ChildPart): Node[] {
  const nodes = [part.startNode!];
  for (let node = nodes[0]!; node !== part.endNode;) nodes.push((node = node.nextSibling!));
  return nodes;
}

function movePart(part: ChildPart, before: Node | null): void {
  if (part.endNode!.nextSibling === before) return;
  const parent: Movable = part.startNode!.parentNode!;
  for (const node of nodesOf(part)) {
    if (parent.moveBefore) parent.moveBefore(node, before);
    else parent.insertBefore(node, before);
  }
}

/** Takes rows out of the DOM, and ends the directives in them. `parts` are all the list's parts. */
export function removeRows(container: ChildPart, parts: ChildPart[], rows: readonly Row[]): void {
  const areAll = rows.length === parts.length;
  if (areAll && rows.length) clearPart(container);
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
export function placeRows(container: ChildPart, parts: ChildPart[], plan: RowPlan): void {
  const { rows, start, end } = plan;
  const placed: ChildPart[] = [];
  const moving = rows.slice(start, end).filter((row) => row.part && !row.isPlaced);
  const restore =
    moving[0] &&
    saveUserState(container.startNode!.parentNode!, () =>
      moving.flatMap((row) => nodesOf(row.part!)),
    );
  for (let index = start, anchor = start; index < end; index++) {
    const row = rows[index]!;
    if (!row.isPlaced) {
      // Each goes before the next row that stays where it is.
      while (anchor <= index || rows[anchor]?.isPlaced === false) anchor++;
      const before = rows[anchor]?.part;
      row.isPlaced = true;
      if (row.part) {
        movePart(row.part, before ? before.startNode : container.endNode);
      } else {
        row.part = insertPart(container, before);
        row.render();
      }
    }
    placed.push(row.part!);
  }
  restore?.();
  if (placed.length < MAX_SPREAD) {
    parts.splice(start, parts.length - start - (rows.length - end), ...placed);
  } else {
    parts.length = 0;
    for (const row of rows) parts.push(row.part!);
  }
}
