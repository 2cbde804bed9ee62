import { unwrap } from '../../reactivity/cells.js';
import { holdNotifications } from '../../reactivity/notifications.js';
import { track } from '../../reactivity/tracking.js';
import { createCells } from '../objects/cells-of.js';
import { KEYED, KeyedCells, keyedOf, trackReads } from './keyed-cells.js';

const builtIn = Set.prototype;

/** The methods that read the whole set, as far as this runtime has them. */
const READ_METHODS = [
  'entries',
  'forEach',
  'keys',
  'values',
  Symbol.iterator,
  'union',
  'intersection',
  'difference',
  'symmetricDifference',
  'isSubsetOf',
  'isSupersetOf',
  'isDisjointFrom',
];

/**
 * A `Set` that says when it changes. `has` follows one member alone, so selecting one of many rows
 * updates two.
 *
 * @example
 * const selected = new ObservableSet<Flight>();
 * html`<tr aria-selected=${from(() => selected.has(flight))}>`;
 */
export class ObservableSet<T> extends Set<T> {
  static {
    trackReads(this.prototype, READ_METHODS);
  }

  constructor(members?: Iterable<T> | null) {
    super();
    const has = (member: unknown): boolean => builtIn.has.call(this, member);
    const cells = createCells(this);
    cells[KEYED] = new KeyedCells(cells, 'a set', has, () => [
      ...(builtIn.values.call(this) as Iterable<T>),
    ]);
    for (const member of new Set(members)) builtIn.add.call(this, unwrap(member));
  }

  override get size(): number {
    track(keyedOf(this).keys);
    return Reflect.get(builtIn, 'size', unwrap(this));
  }

  override has(member: T): boolean {
    return keyedOf(this).presence.read(unwrap(member)) as boolean;
  }

  override add(given: T): this {
    // A set has one zero.
    const member = given === 0 ? 0 : unwrap(given);
    if (builtIn.has.call(unwrap(this), member)) return this;
    builtIn.add.call(unwrap(this), member);
    keyedOf(this).keyChanged(member, true, () => member);
    return this;
  }

  override delete(given: T): boolean {
    const member = given === 0 ? 0 : unwrap(given);
    if (!builtIn.delete.call(unwrap(this), member)) return false;
    keyedOf(this).keyChanged(member, false, () => member);
    return true;
  }

  override clear(): void {
    const members = [...(builtIn.values.call(unwrap(this)) as Iterable<T>)];
    holdNotifications(() => members.reverse().forEach((member) => this.delete(member)));
  }

  /** The members, which is what `JSON.stringify` writes. */
  toJSON(): T[] {
    return [...this];
  }
}
