import { Cell } from '../../reactivity/cell.js';
import { ANY, versionOf, type Cells } from '../../reactivity/cells.js';
import { deliver } from '../../reactivity/notifications.js';
import { track } from '../../reactivity/tracking.js';
import { cellsOf } from './cells-of.js';
import { reactiveGetters } from './reactive-getters.js';

/** The getter and setter of a property. */
export interface Accessor {
  get: (this: object) => unknown;
  set: (this: object, value: unknown) => void;
}

/** Tells the followers of a property, and of its object, that it has a new value. */
export function publish(cells: Cells, cell: Cell, value: unknown): void {
  cell.changeTo(versionOf(value));
  cells[ANY]?.tick(cell.name);
  deliver();
}

/** Makes the accessor for a property whose value is kept in its cell, under `key`. */
export function reactiveAccessor(name: PropertyKey, key = name): Accessor {
  const cellIn = (cells: Cells): Cell => (cells[key] ??= new Cell(name)) as Cell;
  const accessor: Accessor = {
    get() {
      const cell = cellIn(cellsOf(this));
      track(cell);
      return cell.value;
    },
    set(value) {
      const cells = cellsOf(this);
      const cell = cellIn(cells);
      if (!Object.is(cell.value, value)) publish(cells, cell, (cell.value = value));
    },
  };
  reactiveGetters.set(accessor.get, true);
  return accessor;
}

/**
 * Objects that share their accessors share a hidden class, which keeps them small and fast. Data
 * keyed by ids has no end of names, hence the limit.
 */
const descriptors = new Map<string, PropertyDescriptor>();
const MAX_SHARED_DESCRIPTORS = 1000;

/** Gives one object a reactive, enumerable property of its own. */
export function defineReactive(object: object, name: string, value: unknown): void {
  let descriptor = descriptors.get(name);
  if (!descriptor) {
    descriptor = { ...reactiveAccessor(name), enumerable: true, configurable: true };
    if (descriptors.size < MAX_SHARED_DESCRIPTORS) descriptors.set(name, descriptor);
  }
  cellsOf(object)[name] = new Cell(name, value);
  Object.defineProperty(object, name, descriptor);
}
