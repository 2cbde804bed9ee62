import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import type { Cell } from '../../reactivity/cell.js';
import { anyCell, findCells, itemsCell } from '../../reactivity/cells.js';
import { kindOf, MEMBERS } from './contents.js';

/**
 * The fields that count as changed even if they are back at their initial value, since the next
 * page may load another. They have been written here, or had been in the last page.
 */
const written = new WeakMap<object, Set<unknown>>();

export function markWritten(object: object, name: unknown): void {
  getOrAdd(written, object, () => new Set()).add(name);
}

export const isWritten = (object: object, name: string): boolean =>
  !!written.get(object)?.has(name);

/** Marks an object's fields as they change from now on. It adds no subscriber, which devtools would count. */
export function watchWrites(object: object): void {
  const cell: Cell =
    kindOf(object) === 'collection' ? itemsCell(object)! : anyCell(findCells(object)!);
  const { changeTo } = cell;
  cell.changeTo = (version, detail): void => {
    markWritten(object, itemsCell(object) ? MEMBERS : detail);
    changeTo.call(cell, version, detail);
  };
}
