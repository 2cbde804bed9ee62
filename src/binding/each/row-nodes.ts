import { noChange, nothing, type ChildPart } from 'lit';
import {
  clearPart,
  getCommittedValue,
  insertPart,
  setChildPartValue,
  setCommittedValue,
} from 'lit/directive-helpers.js';
import { reporting } from '../../reactivity/basics/report.js';
import { parentOf } from '../../scheduling/scope.js';
import { spliceInPlace } from '../../view-model/collections/splice-in-place.js';
import { longestRun } from './longest-run.js';
import type { Row } from './row.js';
import {
  canMove,
  elementsAround,
  focusedChild,
  keepsScroll,
  saveScrollPositions,
  scrollersIn,
  type Movable,
} from './user-state.js';

/** A parent with more nodes of its own than this is not worth emptying and filling again. */
const MAX_OTHER_NODES = 8;

/** A row's nodes, with its markers. */
function nodesOf({ part, element }: Row): Node[] {
  const nodes = [element ?? part!.startNode!];
  // A row may hold a form, whose fields can hide its properties.
  while (part && nodes.at(-1) !== part.endNode) {
    nodes.push(Reflect.get(Node.prototype, 'nextSibling', nodes.at(-1))!);
  }
  return nodes;
}

// A row's element may have a property named like one of its methods, such as `remove` or `before`.
// So a node is moved and removed through its parent.
const removeNode = (node: Node): unknown => parentOf(node)?.removeChild(node);

/**
 * Keeps a list's rows in the DOM. While each row is one element of a clone, they need no parts and
 * no markers. As soon as one row needs a part, all get theirs.
 */
export class RowNodes {
  /** The rows' parts, if they have any. Lit must have them as the committed value to disconnect them. */
  private parts: ChildPart[] | undefined = undefined;
  /** The node that the row being made goes before. */
  private next: Node | null = null;

  /** Takes over a part: with the rows that hydration has put in it, or else empty. */
  constructor(
    private readonly container: ChildPart,
    private readonly rows: Row[],
  ) {
    if (rows.length) {
      this.parts = getCommittedValue(container) as ChildPart[];
      for (const [index, row] of rows.entries()) row.part = this.parts[index];
    } else {
      clearPart(container);
      this.reclaim();
    }
  }

  /** Makes this the part's committed value. Returns whether it was so before, as `keyed` resets it. */
  reclaim(): boolean {
    const value = this.parts ?? this;
    const isKept = getCommittedValue(this.container) === value;
    setCommittedValue(this.container, value);
    return isKept;
  }

  /** Shows a row's content. */
  commit(row: Row, content: unknown): void {
    if (!row.part) {
      if (row.element && content === noChange) return;
      if (!this.parts && !row.element && row.clone && content instanceof Element) {
        row.element = this.parent.insertBefore(content, this.next);
        return;
      }
      if (!this.parts) this.giveAllParts();
      row.part ??= this.insertPart(this.next);
    }
    setChildPartValue(row.part, content);
  }

  /** Takes rows out of the DOM, and ends the directives in them. */
  remove(rows: readonly Row[], areAll: boolean): void {
    if (areAll && this.emptyParent()) return;
    for (const row of rows) {
      const { part } = row;
      const content = part && getCommittedValue(part);
      if (content instanceof Element && content.parentNode === this.parent) removeNode(content);
      // Lit's `removePart` leaves the end marker behind, and the part's own directive connected.
      if (part) reporting(() => setChildPartValue(part, nothing));
      nodesOf(row).forEach(removeNode);
    }
  }

  /**
   * Makes the new rows among those from `start` on, and moves as few of the others as it can, in
   * document order. `sources` has the former order of each, or -1.
   */
  place(start: number, sources: number[], staying = longestRun(sources)): void {
    const { rows, parent } = this;
    const end = start + sources.length;
    const move = canMove(parent) ? parent.moveBefore! : parent.insertBefore;
    const hasMoves = sources.some((source, index) => source >= 0 && !staying[index]);
    const restore = hasMoves ? this.prepareMoves(start, sources, staying) : undefined;
    for (let index = start, anchor = start; index < end; index++) {
      if (staying[index - start]) continue;
      // Each goes before the next row that stays where it is, unless a script has taken that away.
      if (anchor < index) anchor = index;
      for (; anchor < rows.length; anchor++) {
        if (anchor < end && !staying[anchor - start]) continue;
        if (parentOf(rows[anchor]!.node!) === parent) break;
      }
      this.next = rows[anchor]?.node ?? this.container.endNode;
      const row = rows[index]!;
      if (sources[index - start]! < 0) row.render();
      else {
        for (const node of nodesOf(row)) {
          if (!row.element || node.parentNode === parent) move.call(parent, node, this.next);
        }
      }
    }
    this.next = null;
    const { parts } = this;
    if (parts) {
      const placed = rows.slice(start, end).map((row) => row.part!);
      spliceInPlace(parts, start, parts.length - rows.length + placed.length, placed);
    }
    restore?.();
  }

  /** Whether the focus is in the rows' parent. */
  get hasFocus(): boolean {
    return !!focusedChild(this.parent);
  }

  /** Moves one row, in the list and in the DOM. */
  move(from: number, to: number): void {
    this.rows.splice(to, 0, ...this.rows.splice(from, 1));
    this.parts?.splice(from, 1);
    this.place(to, [0], new Uint8Array(1));
  }

  /**
   * Sees to it that moves cost the user neither the focus nor a scroll position, for which it may
   * change `staying`. Returns the function to call after them.
   */
  private prepareMoves(start: number, sources: number[], staying: Uint8Array): () => void {
    const { parent } = this;
    const movingNodes = (source: number, index: number): Node[] =>
      source < 0 || staying[index] ? [] : nodesOf(this.rows[start + index]!);
    const child = focusedChild(parent);
    const focused = child
      ? sources.findIndex((source, index) => movingNodes(source, index).includes(child))
      : -1;
    if (focused >= 0 && !canMove(parent)) {
      // Inserting the focused row would blur it. The rows that it passes move instead.
      const passes = (source: number, index: number): boolean =>
        index < focused !== source < sources[focused]!;
      staying.set(
        longestRun(sources.map((source, index) => (passes(source, index) ? -1 : source))),
      );
    }
    return saveScrollPositions([
      // The browser would scroll after the focused row.
      ...(focused < 0 ? [] : elementsAround(parent)),
      ...(keepsScroll(parent) ? [] : scrollersIn(sources.flatMap(movingNodes))),
    ]);
  }

  /** If the rows' elements are all there is to see in their parent, removes them in one call. Says whether it did. */
  private emptyParent(): boolean {
    const { parent, rows } = this;
    if (this.parts) return false;
    const kept: Node[] = [];
    let count = 0;
    for (let node: Node | null = parent.firstChild; node; node = node.nextSibling) {
      if (node === rows[count]?.element) count++;
      else if (node instanceof CharacterData && kept.length < MAX_OTHER_NODES) kept.push(node);
      else return false;
    }
    if (count < rows.length) return false;
    parent.replaceChildren(...kept);
    return true;
  }

  private get parent(): Movable {
    return this.container.startNode!.parentNode!;
  }

  private giveAllParts(): void {
    const { next } = this;
    this.parts = this.rows.map((row) => {
      const { element } = row;
      if (element) {
        const isInPlace = element.parentNode === this.parent;
        const part = this.insertPart(isInPlace ? element : null);
        if (isInPlace) this.parent.insertBefore(part.endNode!, element.nextSibling);
        row.part = part;
        if (next === element) this.next = part.startNode;
        setCommittedValue(part, element);
        row.element = undefined;
      }
      return row.part!;
    });
    this.reclaim();
  }

  private insertPart(before: Node | null): ChildPart {
    const part = insertPart(this.container);
    if (before && before !== this.container.endNode) {
      for (const marker of [part.startNode!, part.endNode!]) {
        this.parent.insertBefore(marker, before);
      }
    }
    return part;
  }
}
