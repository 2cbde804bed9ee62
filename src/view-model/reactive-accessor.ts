import { isSilent } from './announcements.js';
import { Cell } from './cell.js';
import { ANY, cellsOf, type Cells } from './cells.js';
import { deliver } from './notifications.js';
import { track } from './tracking.js';

/** The getter and setter of a reactive property. */
export interface ReactiveAccessor {
  get: (this: object) => unknown;
  set: (this: object, value: unknown) => void;
}

/** The getters that this library made, and what each stands for. */
export const getterKinds = new WeakMap<object, 'reactive' | 'computed'>();

/**
 * Makes the accessor for a property that is kept under `key`. The key is the property's name,
 * except for a private one.
 */
export function reactiveAccessor(name: PropertyKey, key: PropertyKey = name): ReactiveAccessor {
  const cellIn = (cells: Cells): Cell => (cells[key] ??= new Cell(name)) as Cell;
  const accessor: ReactiveAccessor = {
    get() {
      const cell = cellIn(cellsOf(this));
      track(cell);
      return cell.value;
    },
    set(value) {
      const cells = cellsOf(this);
      const cell = cellIn(cells);
      if (Object.is(cell.value, value)) return;
      cell.value = value;
      // An object that is put back may have been mutated while it was away.
      cell.change(isSilent(value) ? {} : value);
      cells[ANY]?.tick(name);
      deliver();
    },
  };
  getterKinds.set(accessor.get, 'reactive');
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
