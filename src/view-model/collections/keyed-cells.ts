import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { sharedKey } from '../../reactivity/basics/shared.js';
import { Cell, clock } from '../../reactivity/cell.js';
import {
  ANY,
  findCells,
  ITEMS,
  unwrap,
  type Cells,
  type ItemsCell,
} from '../../reactivity/cells.js';
import { deliver } from '../../reactivity/notifications.js';
import { currentComputed, track } from '../../reactivity/tracking.js';
import type { CollectionChange } from './collection-change.js';

/** What one key gives. It is known to its map only while it is followed, so reads leave nothing behind. */
class KeyCell extends Cell {
  constructor(
    private readonly followed: Map<unknown, Set<KeyCell>>,
    private readonly key: unknown,
    private readonly look: (key: unknown) => unknown,
    readonly whole: Cell,
  ) {
    super(whole.name);
    // A signal consumer does not say when it leaves, and so follows the whole.
    this.mirrors = whole.mirrors ??= [];
  }

  override currentVersion(): unknown {
    return this.look(this.key);
  }

  override connect(): void {
    getOrAdd(this.followed, this.key, () => new Set<KeyCell>()).add(this);
  }

  override disconnect(): void {
    const cells = this.followed.get(this.key)!;
    if (cells.delete(this) && !cells.size) this.followed.delete(this.key);
  }
}

/** One way of looking at single keys, such as `has`, and whoever is following it. */
export class KeyReads {
  private readonly followed = new Map<unknown, Set<KeyCell>>();

  constructor(
    private readonly whole: Cell,
    private readonly look: (key: unknown) => unknown,
  ) {}

  read(key: unknown): unknown {
    if (currentComputed()) {
      const [known] = this.followed.get(key) ?? [];
      track(known ?? new KeyCell(this.followed, key, this.look, this.whole));
    }
    return this.look(key);
  }

  changed(key: unknown): void {
    for (const cell of this.followed.get(key) ?? []) cell.changeTo(undefined);
  }
}

/** The members as `each` sees them. The list is made when it is wanted, and kept while it is followed. */
class RowsCell extends Cell<unknown[]> {
  rows: unknown[] | undefined;

  constructor(name: string, list: () => unknown[]) {
    super(name);
    Object.defineProperty(this, 'value', { get: () => (this.rows ??= list()) });
  }
}

/** What a map or a set tells of a change, as the detail of its cell for any change. */
export interface KeyChange {
  readonly key: unknown;
  /** Where a key that was removed stood, if the rows are being followed. */
  readonly index?: number | undefined;
  /** Present if no key has changed, but their order has: what it was. */
  readonly formerOrder?: unknown[];
}

/** The reactive state that a map and a set have in common. */
export class KeyedCells {
  /** Changes with any key or value. */
  readonly whole: Cell;
  /** Changes with the keys. */
  readonly keys: RowsCell;
  readonly presence: KeyReads;

  constructor(
    private readonly cells: Cells,
    name: string,
    has: (key: unknown) => boolean,
    rows: () => unknown[],
  ) {
    this.whole = new Cell(name);
    this.keys = new RowsCell(name, rows);
    this.presence = new KeyReads(this.whole, has);
    cells[ITEMS] = this.keys as ItemsCell;
  }

  /** Announces that a key has come or gone. `row` gives it as `each` sees it. */
  keyChanged(key: unknown, isAdded: boolean, row: () => unknown): void {
    const { keys } = this;
    let change: CollectionChange = { type: 'reset' };
    if (!keys.firstLink || !keys.rows) keys.rows = undefined;
    else if (isAdded) {
      change = { type: 'splice', index: keys.rows.push(row()) - 1, removed: [], added: [row()] };
    } else {
      const { rows } = keys;
      const gone = row();
      const index = Object.is(rows.at(-1), gone)
        ? rows.length - 1
        : Number.isNaN(gone)
          ? rows.findIndex(Number.isNaN)
          : rows.indexOf(gone);
      change = { type: 'splice', index, removed: rows.splice(index, 1), added: [] };
    }
    keys.tick(change);
    this.presence.changed(key);
    this.changed({ key, index: 'index' in change ? change.index : undefined });
  }

  changed(change: KeyChange): void {
    // A computed value that nobody follows has cells for its keys that are known to nobody.
    clock.epoch++;
    this.whole.tick();
    this.cells[ANY]?.tick(change);
    deliver();
  }
}

/** Where a map or a set has its {@link KeyedCells}, among its cells. */
export const KEYED: unique symbol = /* @__PURE__ */ sharedKey('keyed') as never;

export const keyedOf = (owner: object): KeyedCells => findCells(owner)![KEYED] as KeyedCells;

/** Puts the keys of a map or a set in another order, in one change. `order` must have each once. */
export function reorder(target: Map<unknown, unknown> | Set<unknown>, order: unknown[]): void {
  const builtIn = (target instanceof Map ? Map : Set).prototype as Map<unknown, unknown>;
  const entries = new Map(builtIn.entries.call(target));
  const formerOrder = [...entries.keys()];
  if (formerOrder.every((key, index) => Object.is(key, order[index]))) return;
  builtIn.clear.call(target);
  for (const key of order) {
    if (target instanceof Map) builtIn.set.call(target, key, entries.get(key));
    else Set.prototype.add.call(target, key);
  }
  const keyed = findCells(target)?.[KEYED] as KeyedCells | undefined;
  if (!keyed) return;
  keyed.keys.rows = undefined;
  keyed.keys.tick({ type: 'reset' });
  keyed.changed({ key: undefined, formerOrder });
}

/** Gives a subclass those of a built-in's methods that exist, as ones that follow the whole. */
export function trackReads(prototype: object, names: PropertyKey[]): void {
  for (const name of names) {
    const method = Reflect.get(prototype, name) as ((...args: unknown[]) => unknown) | undefined;
    if (!method) continue;
    Object.defineProperty(prototype, name, {
      configurable: true,
      writable: true,
      value(this: object, ...args: unknown[]): unknown {
        track(keyedOf(this).whole);
        return method.apply(unwrap(this), args);
      },
    });
  }
}
