import { CELLS, Cells, findCells } from '../../reactivity/cells.js';
import { checkFieldsLater } from './hidden-fields.js';
import { DATA, DESCRIBES_DATA } from './shown-data.js';

/** The cells of an object, made on first use. */
export const cellsOf = (owner: object): Cells => findCells(owner) ?? createCells(owner);

/** Gives an object its cells. */
export function createCells(owner: object): Cells {
  const cells = new Cells(owner);
  // An accessor may be read on the prototype itself, whose cells every instance would then share.
  if (owner.constructor?.prototype === owner) return cells;
  Object.defineProperty(owner, CELLS, { value: cells });
  const data = (owner as { [DESCRIBES_DATA]?: PropertyDescriptor })[DESCRIBES_DATA];
  if (data) Object.defineProperty(owner, DATA, data);
  checkFieldsLater(owner);
  return cells;
}
