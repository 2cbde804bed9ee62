import { Signal } from 'signal-polyfill';
import { isObject, typeName } from '../reactivity/basics/value-kinds.js';
import { getOrAdd } from '../reactivity/basics/get-or-add.js';
import { OWN_READ, type Cell, type Link } from '../reactivity/cell.js';
import { findCells, OWNER, type Cells } from '../reactivity/cells.js';
import { isSignal, signalCells, type AnySignal } from '../reactivity/signal-cell.js';
import { notifierCells } from '../view-model/objects/announcements.js';

/** Computed values and a collection's members cell only pass changes on. */
const isCell = (value: unknown): value is Cell =>
  isObject(value) && (value as Cell).readBy !== undefined;

/** The cells and signals that stand for a source's own state. */
function stateOf(source: object): unknown[] {
  if (isSignal(source)) return [source];
  const cells = findCells(source) ?? notifierCells.get(source) ?? ({} as Cells);
  return Reflect.ownKeys(cells).flatMap((key) => {
    const held = key === OWNER ? undefined : cells[key];
    return held instanceof Map
      ? [...(held.values() as Iterable<Cell>)]
      : isCell(held)
        ? [held]
        : [];
  });
}

/**
 * How many bindings, elements, listeners and watched signals follow a view model, a collection or
 * a signal. One that follows several of its properties counts once.
 *
 * @example
 * row.remove();
 * await settled();
 * subscriptionCount(flight); // 0
 */
export function subscriptionCount(source: object): number {
  if (!isObject(source)) {
    throw new TypeError(`subscriptionCount() needs an object, not ${typeName(source)}.`);
  }
  const found = new Set(stateOf(source));
  const bindings = new Map<object, Map<number, object>>();
  /** A view's bindings share a subscriber, and each counts. */
  const followerOf = ({ subscriber, expression }: Link): object =>
    expression === OWN_READ
      ? subscriber
      : getOrAdd(
          getOrAdd(bindings, subscriber, () => new Map<number, object>()),
          expression,
          () => ({}),
        );
  let followers = 0;
  for (const node of found) {
    if (isCell(node)) {
      for (let link = node.firstLink; link; link = link.nextLink) found.add(followerOf(link));
      for (const mirror of node.mirrors ?? []) if (isSignal(mirror)) addSinks(mirror, found);
    } else if (node === source) {
      const cell = signalCells.get(node as AnySignal);
      addSinks(node as AnySignal, found);
      // One of the sinks is our own stand-in, which speaks for the subscribers of its cell.
      if (!cell || !found.delete(cell.signals)) continue;
      addSinks(cell.signals, found.add(cell));
      found.delete(cell.watcher);
    } else {
      followers++;
    }
  }
  return followers;
}

function addSinks(signal: AnySignal, found: Set<unknown>): void {
  for (const sink of Signal.subtle.introspectSinks(signal)) found.add(sink);
}
