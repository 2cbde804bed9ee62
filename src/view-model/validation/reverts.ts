import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { Cell } from '../../reactivity/cell.js';
import { track } from '../../reactivity/tracking.js';

/** Only for the objects that have been asked about: by a host for its clients, or for a server's error. */
const cells = new WeakMap<object, Cell<number>>();

/** How often an object has been reverted since this was first asked. The read is tracked. */
export function revertsOf(object: object): number {
  const cell = getOrAdd(cells, object, () => new Cell('reverts', 0));
  track(cell);
  return cell.value!;
}

export function countRevert(object: object): void {
  const cell = cells.get(object);
  cell?.changeTo(++cell.value!);
}
