import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { ANY, CELLS, Cells, findCells, ITEMS, unwrap } from '../../reactivity/cells.js';
import { holdNotifications } from '../../reactivity/notifications.js';
import { track } from '../../reactivity/tracking.js';
import { createCells } from '../objects/cells-of.js';
import { KEYED, KeyedCells, keyedOf, KeyReads, trackReads } from './keyed-cells.js';
import { HAS_NUMBER_KEYS, keyIn } from './map-key.js';

const builtIn = Map.prototype;
const VALUES = Symbol();

/** A map's values, as they are followed. */
class Values extends KeyReads {
  /** The entry that `each` has for each key. It stays, and reads its value, so a row updates alone. */
  readonly rows = new Map<unknown, object>();
}

const valuesOf = (map: object): Values => findCells(map)![VALUES] as Values;

function rowOf(map: Map<unknown, unknown>, key: unknown): object {
  return getOrAdd(valuesOf(map).rows, key, () => {
    const row = [key];
    return Object.defineProperties(row, {
      1: { get: () => map.get(key), enumerable: true },
      [CELLS]: { value: new Cells(row) },
    });
  });
}

/**
 * A `Map` that says when it changes. `get` and `has` follow one key alone. In a path, a segment that
 * is not one of its own members is a key.
 *
 * @example
 * const delays = new ObservableMap<string, number>();
 * html`${from(() => delays.get(flight.code))}`;
 */
export class ObservableMap<Key, Value> extends Map<Key, Value> {
  static {
    trackReads(this.prototype, ['entries', 'forEach', 'values', Symbol.iterator]);
    // The built-in ones would write without a word.
    const upserts = {
      getOrInsert(this: Map<unknown, unknown>, key: unknown, value: unknown): unknown {
        return (this.has(key) ? this : this.set(key, value)).get(key);
      },
      getOrInsertComputed(
        this: Map<unknown, unknown>,
        key: unknown,
        make: (key: unknown) => unknown,
      ): unknown {
        return (this.has(key) ? this : this.set(key, make(key))).get(key);
      },
    };
    for (const [name, value] of Object.entries(upserts)) {
      Object.defineProperty(this.prototype, name, { value, writable: true, configurable: true });
    }
  }

  constructor(entries?: Iterable<readonly [Key, Value]> | null) {
    super();
    const cells = createCells(this);
    const rows = (): unknown[] => Array.from(builtIn.keys.call(this), (key) => rowOf(this, key));
    const keyed = new KeyedCells(cells, 'a map', (key) => builtIn.has.call(this, key), rows);
    cells[KEYED] = keyed;
    cells[VALUES] = new Values(keyed.whole, (key) => builtIn.get.call(this, key));
    cells[ITEMS]!.pick = (segment): unknown => this.get(keyIn(this, segment) as Key);
    for (const [key, value] of new Map(entries)) {
      if (typeof key === 'number') cells[HAS_NUMBER_KEYS] = true;
      builtIn.set.call(this, unwrap(key), unwrap(value));
    }
  }

  override get size(): number {
    track(keyedOf(this).keys);
    return Reflect.get(builtIn, 'size', unwrap(this));
  }

  override keys(): MapIterator<Key> {
    track(keyedOf(this).keys);
    return builtIn.keys.call(unwrap(this)) as MapIterator<Key>;
  }

  override has(key: Key): boolean {
    return keyedOf(this).presence.read(unwrap(key)) as boolean;
  }

  override get(key: Key): Value | undefined {
    return valuesOf(this).read(unwrap(key)) as Value | undefined;
  }

  override set(givenKey: Key, given: Value): this {
    // A map has one zero.
    const [self, key, value] = [unwrap(this), givenKey === 0 ? 0 : unwrap(givenKey), unwrap(given)];
    const isNew = !builtIn.has.call(self, key);
    if (!isNew && Object.is(builtIn.get.call(self, key), value)) return this;
    if (typeof key === 'number') findCells(self)![HAS_NUMBER_KEYS] = true;
    builtIn.set.call(self, key, value);
    valuesOf(self).changed(key);
    findCells(valuesOf(self).rows.get(key))?.[ANY]?.tick('1');
    if (isNew) keyedOf(self).keyChanged(key, true, () => rowOf(self, key));
    else keyedOf(self).changed({ key });
    return this;
  }

  override delete(given: Key): boolean {
    const [self, key] = [unwrap(this), given === 0 ? 0 : unwrap(given)];
    if (!builtIn.delete.call(self, key)) return false;
    const values = valuesOf(self);
    const row = values.rows.get(key);
    values.rows.delete(key);
    values.changed(key);
    keyedOf(self).keyChanged(key, false, () => row);
    return true;
  }

  override clear(): void {
    const keys = [...(builtIn.keys.call(unwrap(this)) as Iterable<Key>)];
    holdNotifications(() => keys.reverse().forEach((key) => this.delete(key)));
  }

  /** The entries, which is what `JSON.stringify` writes. */
  toJSON(): [Key, Value][] {
    return [...this];
  }
}
