import { hasMethod, typeName } from '../../reactivity/basics/value-kinds.js';
import { Cell } from '../../reactivity/cell.js';
import { isSilent, ITEMS, itemsCell, unwrap, type ItemsCell } from '../../reactivity/cells.js';
import { deliver } from '../../reactivity/notifications.js';
import { track } from '../../reactivity/tracking.js';
import { createCells } from '../objects/cells-of.js';
import { listen, type Unsubscribe } from '../objects/listen.js';
import { DATA, describeData, INSPECT } from '../objects/shown-data.js';
import type { CollectionChange } from './collection-change.js';
import { spliceInPlace } from './splice-in-place.js';

const READ_METHODS = [
  'at',
  'concat',
  'entries',
  'every',
  'filter',
  'find',
  'findIndex',
  'findLast',
  'findLastIndex',
  'flat',
  'flatMap',
  'forEach',
  'includes',
  'indexOf',
  'join',
  'keys',
  'lastIndexOf',
  'map',
  'reduce',
  'reduceRight',
  'slice',
  'some',
  'toReversed',
  'toSorted',
  'toSpliced',
  'toString',
  'values',
  'with',
] as const;

/** The array's read methods, as far as the user's `lib` setting knows them. */
type ReadMethods<T> = Pick<readonly T[], (typeof READ_METHODS)[number] & keyof (readonly T[])>;

const cellOf = <T>(collection: ObservableCollection<T>): ItemsCell<T> =>
  itemsCell(collection) as ItemsCell<T>;

function read<T>(collection: ObservableCollection<T>): T[] {
  const cell = cellOf(collection);
  track(cell);
  return cell.value;
}

function publish<T>(cell: ItemsCell<T>, change: CollectionChange<T>): void {
  cell.tick(change);
  deliver();
}

/** Splices, and gives what was removed. It takes a list, since a second spread could overflow the stack. */
function edit<T>(
  collection: ObservableCollection<T>,
  start: number,
  count: number,
  items: T[],
): T[] {
  const cell = cellOf(collection);
  const { length } = cell.value;
  const offset = Math.trunc(start) || 0;
  const index = offset < 0 ? Math.max(length + offset, 0) : Math.min(offset, length);
  const added = items.map(unwrap);
  const removed = spliceInPlace(cell.value, index, count, added);
  if (!isSameList(removed, added)) publish(cell, { type: 'splice', index, removed, added });
  return removed;
}

/** Inserts items, and gives the length that results, whatever listeners go on to do. */
function insert<T>(collection: ObservableCollection<T>, index: number, items: T[]): number {
  const length = cellOf(collection).value.length + items.length;
  edit(collection, index, 0, items);
  return length;
}

/** An iterator sees what is done in place, as an array's would. A replacement leaves it the old members. */
function reset<T>(collection: ObservableCollection<T>, members: T[], isInPlace?: boolean): void {
  const cell = cellOf(collection);
  if (isSameList(members, cell.value)) return;
  if (isInPlace) spliceInPlace(cell.value, 0, Infinity, members);
  else cell.value = members;
  publish(cell, { type: 'reset' });
}

/** Members are kept without a framework's proxy, so that each has one identity. */
function toMembers<T>(items: Iterable<T>): T[] {
  if (!hasMethod(items, Symbol.iterator)) {
    throw new TypeError(`ObservableCollection needs an iterable, not ${typeName(items)}.`);
  }
  return Array.from(items, unwrap);
}

function assertIndex(index: number, length: number): void {
  if (!Number.isInteger(index) || index < 0 || index >= length) {
    throw new RangeError(`Index ${index} is outside a collection of ${length}.`);
  }
}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- types the methods added below
export interface ObservableCollection<T> extends ReadMethods<T> {}

/**
 * A list that says how it changes, so that `each` can apply the same edits to the DOM. It has the
 * array's read methods, which return plain arrays; read one member with `at(index)`.
 *
 * @example
 * const flights = new ObservableCollection([first, second]);
 * flights.push(third);
 * flights.move(2, 0);
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- see the static block
export class ObservableCollection<T> implements Iterable<T> {
  static {
    (this.prototype as unknown as Record<symbol, unknown>)[INSPECT] = this.prototype.toJSON;
    for (const name of READ_METHODS) {
      const searches = /^includes|indexOf$/i.test(name);
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        writable: true,
        value(this: ObservableCollection<unknown>, ...args: unknown[]): unknown {
          if (searches) args[0] = unwrap(args[0]);
          if (name === 'concat') {
            args = args.map((arg) => (itemsCell(arg) ? [...(arg as [])] : arg));
          }
          return (read(this)[name] as (...args: unknown[]) => unknown)(...args);
        },
      });
    }
  }

  constructor(items: Iterable<T> = []) {
    createCells(this)[ITEMS] = new Cell('a collection', toMembers(items)) as ItemsCell;
    Object.defineProperty(this, DATA, DATA_DESCRIPTOR);
  }

  get length(): number {
    return read(this).length;
  }

  [Symbol.iterator](): IterableIterator<T> {
    return read(this).values();
  }

  /** Calls the listener with each edit, in order. */
  onCollectionChanged(listener: (change: CollectionChange<T>) => void): Unsubscribe {
    return listen(cellOf(this), listener);
  }

  push(...items: T[]): number {
    return insert(this, Infinity, items);
  }

  pop(): T | undefined {
    return this.splice(-1, 1)[0];
  }

  shift(): T | undefined {
    return this.splice(0, 1)[0];
  }

  unshift(...items: T[]): number {
    return insert(this, 0, items);
  }

  splice(start: number, deleteCount?: number, ...items: T[]): T[] {
    // As for an array, a count that is left out takes the rest, and one that is undefined nothing.
    return [...edit(this, start, arguments.length === 1 ? Infinity : deleteCount!, items)];
  }

  sort(compare?: (a: T, b: T) => number): this {
    reset(this, [...cellOf(this).value].sort(compare), true);
    return this;
  }

  reverse(): this {
    reset(this, [...cellOf(this).value].reverse(), true);
    return this;
  }

  /** Puts an item in the place of the one at `index`. */
  set(index: number, item: T): void {
    assertIndex(index, cellOf(this).value.length);
    this.splice(index, 1, item);
  }

  /** Moves the item at `from` so that it ends up at `to`. */
  move(from: number, to: number): void {
    const cell = cellOf(this);
    const { value } = cell;
    assertIndex(from, value.length);
    assertIndex(to, value.length);
    if (from === to) return;
    value.splice(to, 0, ...value.splice(from, 1));
    publish(cell, { type: 'move', from, to });
  }

  /** Removes the first occurrence of an item. Returns whether there was one. */
  remove(item: T): boolean {
    const index = cellOf(this).value.indexOf(unwrap(item));
    if (index >= 0) this.splice(index, 1);
    return index >= 0;
  }

  clear(): void {
    this.splice(0);
  }

  /** Replaces all members. Rows of items that stay are kept. */
  replace(items: Iterable<T>): void {
    reset(this, toMembers(items));
  }

  /** The members, which is what `JSON.stringify` writes. */
  toJSON(): T[] {
    return [...this];
  }
}

const DATA_DESCRIPTOR = /* @__PURE__ */ describeData(function (this: Iterable<unknown>) {
  return [...this];
});

/** A plain object that is put back may have been mutated, and so is never the same. */
const isSameList = <T>(a: T[], b: T[]): boolean =>
  a.length === b.length && a.every((item, index) => Object.is(item, b[index]) && !isSilent(item));
