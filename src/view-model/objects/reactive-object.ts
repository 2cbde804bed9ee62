import { clock, type Cell } from '../../reactivity/cell.js';
import { ANY, anyCell, findCells } from '../../reactivity/cells.js';
import { deliver } from '../../reactivity/notifications.js';
import { accessorNames } from './accessor-names.js';
import { announce, trackAnnounced, type NotifyPropertyChanged } from './announcements.js';
import { cellsOf, createCells } from './cells-of.js';
import { checkFields } from './hidden-fields.js';
import { followingLaterKeys } from './later-keys.js';
import { listen, type Unsubscribe } from './listen.js';
import { inheritedAccessors } from './reactive-getters.js';

/**
 * The base class of view models.
 *
 * @example
 * class Gate extends ReactiveObject {
 *   @reactive accessor name = 'A1';
 * }
 * new Gate().onPropertyChanged((name) => console.log(name, 'changed'));
 */
export class ReactiveObject implements NotifyPropertyChanged {
  constructor() {
    createCells(this);
    if (new.target === ReactiveObject) Object.setPrototypeOf(this, ANONYMOUS_PROTOTYPE);
  }

  /**
   * Calls the listener with the name of each reactive property that changes; no name means all.
   * Computed getters are lazy, and are not announced here: follow one with `whenAnyValue`.
   */
  onPropertyChanged(listener: (name?: string) => void): Unsubscribe {
    checkFields(this);
    return listen(anyCell(cellsOf(this)), listener);
  }

  /**
   * Announces a change that no setter saw: a value mutated in place, or a property that is not
   * reactive. With no name, announces that all have changed.
   */
  raisePropertyChanged(name?: string): void {
    const cells = cellsOf(this);
    clock.raisedAt = ++clock.now;
    for (const key of name === undefined ? Object.keys(cells) : [name]) {
      (cells[key] as Cell | undefined)?.changeTo({});
    }
    if (name === undefined || !cells[name]) announce(cells, name);
    cells[ANY]?.tick(name);
    deliver();
  }

  /** The reactive properties, which is what `JSON.stringify` writes. */
  toJSON(): object {
    return reactiveValues.call(this);
  }
}

/** That of a `ReactiveObject` which is of no subclass. */
export const ANONYMOUS_PROTOTYPE = /* @__PURE__ */ followingLaterKeys(
  /* @__PURE__ */ Object.create(ReactiveObject.prototype) as object,
);

/** An object's reactive properties. */
export function reactiveValues(this: object): object {
  if (Object.getPrototypeOf(this) === ANONYMOUS_PROTOTYPE) trackAnnounced(this);
  // Under `experimentalDecorators`, some have no cell yet.
  const names = [...Object.keys(findCells(this) ?? {}), ...inheritedAccessors(this)];
  return Object.fromEntries(names.map((name) => [name, Reflect.get(this, name)]));
}

/** The names of an object's reactive properties and its public fields. */
export function fieldNames(object: object): string[] {
  return [
    ...new Set([
      ...Object.keys(findCells(object) ?? {}),
      ...accessorNames(object),
      ...Object.keys(object),
    ]),
  ];
}
