import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { reporting } from '../../reactivity/basics/report.js';
import { Cell, clock } from '../../reactivity/cell.js';
import { ANNOUNCED, ANY_ANNOUNCED, Cells, findCells, isNotifying } from '../../reactivity/cells.js';
import { deliver } from '../../reactivity/notifications.js';
import { track, untracked } from '../../reactivity/tracking.js';
import type { Unsubscribe } from './listen.js';

/** Any object with this method can be a link in a path. */
export interface NotifyPropertyChanged {
  /** Calls the listener with the name of each property that changes; no name means all. */
  onPropertyChanged(listener: (name?: string) => void): Unsubscribe;
}

/** One property, or all, of an object that is not ours and has `onPropertyChanged`. */
class NotifierCell extends Cell<NotifyPropertyChanged> {
  private stopListening: Unsubscribe | undefined;

  override connect(): void {
    // Whatever happened while nobody listened is unknown, and so counts as a change.
    this.tick();
    const listener = (name?: string): void => {
      if (name && this.name !== undefined && name !== this.name) return;
      clock.raisedAt = ++clock.now;
      this.tick();
      deliver();
    };
    reporting(
      () => (this.stopListening = untracked(() => this.value!.onPropertyChanged(listener))),
    );
  }

  override disconnect(): void {
    reporting(() => this.stopListening?.());
  }
}

/** Takes the place of the cells of objects that are not ours. */
export const notifierCells = new WeakMap<object, Cells>();

/**
 * The cell that changes when an object announces by hand that this property has changed; with no
 * name, that any has. An object that never announces anything has none.
 */
export function announcedCell(source: unknown, name?: PropertyKey): Cell | undefined {
  if (!isNotifying(source)) return undefined;
  const notifier = source as NotifyPropertyChanged;
  const own = findCells(source);
  const cells = own ?? getOrAdd(notifierCells, notifier, () => new Cells(notifier));
  if (name === undefined) return (cells[ANY_ANNOUNCED] ??= createCell(own, notifier));
  return getOrAdd((cells[ANNOUNCED] ??= new Map<PropertyKey, Cell>()), name, () =>
    createCell(own, notifier, name),
  );
}

const createCell = (own: unknown, source: NotifyPropertyChanged, name?: PropertyKey): Cell =>
  own ? new Cell(name) : new NotifierCell(name, source);

/** Follows the announcements that {@link announcedCell} stands for. */
export function trackAnnounced(source: unknown, name?: PropertyKey): void {
  const cell = announcedCell(source, name);
  if (cell) track(cell);
}

/** Marks whoever follows a property that has no cell of its own; with no name, any of them. */
export function announce(cells: Cells, name?: PropertyKey): void {
  if (name === undefined) cells[ANNOUNCED]?.forEach((cell) => cell.tick());
  else cells[ANNOUNCED]?.get(name)?.tick();
  cells[ANY_ANNOUNCED]?.tick();
}
