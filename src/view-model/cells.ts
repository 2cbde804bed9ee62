import { Cell } from './cell.js';
import { sharedKey } from './runtime.js';
import { isObject } from './value-kinds.js';

/** Where an object keeps its {@link Cells}. */
export const CELLS: unique symbol = sharedKey('cells') as never;
export const OWNER: unique symbol = sharedKey('owner') as never;
export const ANY: unique symbol = sharedKey('any') as never;
export const ANNOUNCED: unique symbol = sharedKey('announced') as never;
export const ANY_ANNOUNCED: unique symbol = sharedKey('any announced') as never;
export const ITEMS: unique symbol = sharedKey('items') as never;

/** The members of a collection. Its changes carry a `CollectionChange`. */
export type ItemsCell<T = unknown> = Cell<T[]> & { value: T[] };

/**
 * The reactive state of one object: a cell per property, by name. It is reached through an ordinary
 * property rather than a `#private` field or a `WeakMap`, so that it is also found through a proxy.
 */
export class Cells {
  [key: PropertyKey]: unknown;
  /** The object itself, never a proxy of it. */
  declare [OWNER]: object;
  /** Changes with every property, and carries its name. */
  declare [ANY]?: Cell;
  /** Cells for properties whose changes are announced by hand. */
  declare [ANNOUNCED]?: Map<PropertyKey | undefined, Cell>;
  /** Changes with all of those. */
  declare [ANY_ANNOUNCED]?: Cell;
  /** Present on a collection. */
  declare [ITEMS]?: ItemsCell;

  constructor(owner: object) {
    this[OWNER] = owner;
  }
}
// Nothing is inherited, so any property name is a safe key. The tag stops Vue from wrapping it.
Object.setPrototypeOf(Cells.prototype, null);
Reflect.deleteProperty(Cells.prototype, 'constructor');
Cells.prototype[Symbol.toStringTag] = 'Cells';

/** The cells of a value, if it has any. */
export const findCells = (value: unknown): Cells | undefined =>
  (value as { [CELLS]?: Cells } | null | undefined)?.[CELLS];

/** Gives an object its cells. */
export function createCells(owner: object): Cells {
  const cells = new Cells(owner);
  // An accessor may be read on the prototype itself, whose cells every instance would then share.
  if (owner.constructor?.prototype !== owner) Object.defineProperty(owner, CELLS, { value: cells });
  return cells;
}

/** The cells of an object, made on first use. */
export const cellsOf = (owner: object): Cells => findCells(owner) ?? createCells(owner);

/** The cell that changes with every property of an object. */
export const anyCell = (cells: Cells): Cell => (cells[ANY] ??= new Cell(undefined, 0));

/** The members of a value that is a collection. */
export const itemsCell = (value: unknown): ItemsCell | undefined =>
  isObject(value) ? findCells(value)?.[ITEMS] : undefined;

/** The view model behind a framework's proxy; any other value as it is. */
export const unwrap = <T>(value: T): T =>
  isObject(value) ? ((findCells(value)?.[OWNER] as T | undefined) ?? value) : value;
