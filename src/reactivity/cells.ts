import { sharedKey } from './basics/shared.js';
import { hasMethod, isObject } from './basics/value-kinds.js';
import { Cell } from './cell.js';

/** Where an object keeps its {@link Cells}. */
export const CELLS: unique symbol = sharedKey('cells') as never;
export const OWNER: unique symbol = sharedKey('owner') as never;
export const ANY: unique symbol = sharedKey('any') as never;
export const ANNOUNCED: unique symbol = sharedKey('announced') as never;
export const ANY_ANNOUNCED: unique symbol = sharedKey('any announced') as never;
export const ITEMS: unique symbol = sharedKey('items') as never;
export const RECHECK: unique symbol = sharedKey('recheck') as never;

/** The members of a collection. Its changes carry a `CollectionChange`. */
export type ItemsCell<T = unknown> = Cell<T[]> & {
  value: T[];
  /** Changes with the members' own properties too. */
  membersCell?: Cell;
  /** For a map: the value that a segment of a path stands for. */
  pick?: (segment: string) => unknown;
};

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
  declare [ANNOUNCED]?: Map<PropertyKey, Cell>;
  /** Changes with all of those. */
  declare [ANY_ANNOUNCED]?: Cell;
  /** Present on a collection. */
  declare [ITEMS]?: ItemsCell;
  /** Present while the object may still be under construction. Looks for fields that are new. */
  declare [RECHECK]?: (() => void) | undefined;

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

/** The cell that changes with every property of an object. */
export const anyCell = (cells: Cells): Cell => (cells[ANY] ??= new Cell());

/** The members of a value that is a collection. */
export const itemsCell = (value: unknown): ItemsCell | undefined => findCells(value)?.[ITEMS];

/** The view model behind a framework's proxy; any other value as it is. */
export const unwrap = <T>(value: T): T => (findCells(value)?.[OWNER] as T | undefined) ?? value;

/** Whether a value says when it changes, so that the same reference is no news. */
export const isNotifying = (value: unknown): boolean =>
  !!findCells(value) || hasMethod(value, 'onPropertyChanged');

/** Whether a value can change without saying so. */
export const isSilent = (value: unknown): boolean => isObject(value) && !isNotifying(value);

/** The version of a cell that is given a value. One that comes back may have been mutated. */
export const versionOf = (value: unknown): unknown => (isSilent(value) ? {} : value);
