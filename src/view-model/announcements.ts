import { Cell } from './cell.js';
import { ANNOUNCED, ANY_ANNOUNCED, findCells, type Cells } from './cells.js';
import type { Unsubscribe } from './listen.js';
import { deliver } from './notifications.js';
import { runtime } from './runtime.js';
import { untracked } from './tracking.js';
import { hasMethod, isObject } from './value-kinds.js';

/** Any object with this method can be a link in a path. */
export interface NotifyPropertyChanged {
  /** Calls the listener with the name of each property that changes; no name means all. */
  onPropertyChanged(listener: (name?: string) => void): Unsubscribe;
}

/** Whether a value says when it changes, so that the same reference is no news. */
export const isNotifying = (value: unknown): boolean =>
  !!findCells(value) || hasMethod(value, 'onPropertyChanged');

/** Whether a value can change without saying so. */
export const isSilent = (value: unknown): boolean => isObject(value) && !isNotifying(value);

/** One property, or all, of an object that is not ours and has `onPropertyChanged`. */
class NotifierCell extends Cell<NotifyPropertyChanged> {
  private unsubscribe: Unsubscribe | undefined;

  override connect(): void {
    // Whatever happened while nobody listened is unknown, and so counts as a change.
    this.version = ++runtime.clock;
    this.unsubscribe = untracked(() =>
      this.value!.onPropertyChanged((name) => {
        if (name && this.name !== undefined && name !== this.name) return;
        runtime.raisedAt = ++runtime.clock;
        this.tick();
        deliver();
      }),
    );
  }

  override disconnect(): void {
    this.unsubscribe?.();
  }
}

type CellsByName = Map<PropertyKey | undefined, Cell>;

/** The cells made for objects that are not ours. */
export const notifierCells = new WeakMap<object, CellsByName>();

/**
 * The cell that changes when an object announces by hand that this property has changed; with no
 * name, that any has. An object that never announces anything has none.
 */
export function announcedCell(source: object, name?: PropertyKey): Cell | undefined {
  const cells = findCells(source);
  if (cells && name === undefined) return (cells[ANY_ANNOUNCED] ??= new Cell());
  let byName: CellsByName | undefined = cells
    ? (cells[ANNOUNCED] ??= new Map() as CellsByName)
    : notifierCells.get(source);
  if (!byName) {
    if (!isNotifying(source)) return undefined;
    notifierCells.set(source, (byName = new Map() as CellsByName));
  }
  let cell = byName.get(name);
  if (!cell) {
    cell = cells ? new Cell(name) : new NotifierCell(name, source as NotifyPropertyChanged);
    byName.set(name, cell);
  }
  return cell;
}

/** Marks whoever follows a property that has no cell of its own; with no name, any of them. */
export function announce(cells: Cells, name?: PropertyKey): void {
  cells[ANNOUNCED]?.forEach((cell, key) => {
    if (name === undefined || key === name) cell.tick();
  });
  cells[ANY_ANNOUNCED]?.tick();
}
