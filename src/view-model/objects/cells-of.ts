import { CELLS, Cells, findCells } from '../../reactivity/cells.js';
import { creation } from './creation.js';

/** On a prototype: a method to call when an instance has been given its cells. */
export const PREPARE = Symbol();

/** The cells of an object, made on first use. */
export const cellsOf = (owner: object): Cells => findCells(owner) ?? createCells(owner);

/** Gives an object its cells. */
export function createCells(owner: object): Cells {
  const cells = new Cells(owner);
  // An accessor may be read on the prototype itself, whose cells every instance would then share.
  if (owner.constructor?.prototype === owner) return cells;
  Object.defineProperty(owner, CELLS, { value: cells });
  (owner as { [PREPARE]?: () => void })[PREPARE]?.();
  creation.observer?.(owner);
  return cells;
}
