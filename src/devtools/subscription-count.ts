import { Signal } from 'signal-polyfill';
import { notifierCells } from '../view-model/announcements.js';
import type { Cell } from '../view-model/cell.js';
import { findCells, OWNER } from '../view-model/cells.js';
import { isSignal, signalCells, type AnySignal } from '../view-model/signal-cell.js';
import { isObject, typeName } from '../view-model/value-kinds.js';

function collect(holder: unknown, found: Set<unknown>): void {
  if (holder instanceof Map) {
    for (const cell of holder.values()) collect(cell, found);
  } else if (isSignal(holder)) {
    const cell = signalCells.get(holder);
    const sinks: unknown[] = Signal.subtle.introspectSinks(holder);
    // One of the sinks is our own stand-in, which speaks for all of its subscribers.
    const versions = cell?.first && (cell as unknown as { versions: AnySignal }).versions;
    for (const sink of sinks) if (sink !== versions) found.add(sink);
    collect(cell, found);
  } else if (isObject(holder) && 'readBy' in holder) {
    const { first, mirrors } = holder as Cell;
    for (let link = first; link; link = link.next) found.add(link.subscriber);
    for (const mirror of mirrors ?? []) collect(mirror, found);
  }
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
  const found = new Set<unknown>();
  const cells = findCells(source);
  if (cells) {
    for (const key of Reflect.ownKeys(cells)) if (key !== OWNER) collect(cells[key], found);
    // Its own computed getters only pass changes on, and their followers have been counted.
    for (const key of Object.getOwnPropertySymbols(cells)) found.delete(cells[key]);
  } else {
    collect(isSignal(source) ? source : notifierCells.get(source), found);
  }
  return found.size;
}
