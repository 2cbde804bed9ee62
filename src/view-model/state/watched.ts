import { reporting } from '../../reactivity/basics/report.js';
import type { Link, Subscriber } from '../../reactivity/cell.js';
import { anyCell, findCells, itemsCell } from '../../reactivity/cells.js';
import { createLink } from '../../reactivity/links.js';
import { untracked } from '../../reactivity/tracking.js';
import type { CollectionChange } from '../collections/collection-change.js';
import type { KeyChange } from '../collections/keyed-cells.js';
import type { ObservableCollection } from '../collections/observable-collection.js';
import { spliceInPlace } from '../collections/splice-in-place.js';
import { dataNames, isData } from '../objects/data.js';
import { isSameData } from './is-same-data.js';
import { applyEdit, editBetween, inverseOf, type ListEdit } from './list-edit.js';
import { ABSENT, readField, writeField } from './write-field.js';

/** One change to one object. */
export interface Change {
  readonly watched: Watched;
  /** For a field or a key, which it is, and its values before and after. */
  readonly field?: { readonly key: unknown; readonly before: unknown; readonly after: unknown };
  /** The values that it takes away or puts in. */
  readonly values: readonly unknown[];
  undo(): void;
  redo(): void;
}

/** One object of a graph whose edits are tracked. It keeps a copy of its values, to know the old ones. */
export abstract class Watched implements Subscriber {
  links: Link | undefined;
  readonly isConnected = true;
  /** Whether it was part of the graph when that was last accepted. Edits to others are not what makes it dirty. */
  isAccepted = false;

  constructor(protected readonly record: (change: Change) => void) {}

  notify(detail?: unknown): void {
    reporting(() => untracked(() => this.hear(detail)));
  }

  /** What it holds now. */
  abstract values(): Iterable<unknown>;
  /** Whether that differs from what it held when it was accepted. */
  abstract get isDirty(): boolean;
  abstract accept(): void;
  abstract revert(): void;
  protected abstract hear(detail: unknown): void;
}

/** An object with fields. */
class WatchedObject extends Watched {
  private readonly copy: Map<unknown, unknown>;
  /** The accepted value of each field that differs from it. */
  private accepted: Map<unknown, unknown> | undefined;

  constructor(
    protected readonly object: object,
    record: (change: Change) => void,
  ) {
    super(record);
    this.copy = new Map(this.keys().map((key) => [key, this.read(key)]));
    this.links = createLink(this, anyCell(findCells(object)!));
  }

  get isDirty(): boolean {
    return !!this.accepted?.size;
  }

  values(): Iterable<unknown> {
    return this.copy.values();
  }

  accept(): void {
    this.accepted = undefined;
  }

  revert(): void {
    for (const [key, value] of [...(this.accepted ?? [])]) this.write(key, value);
  }

  protected hear(name: unknown): void {
    const names = name === undefined ? [...this.copy.keys(), ...this.keys()] : [name];
    for (const one of names) {
      if (this.copy.has(one) || this.keys().includes(one)) this.compare(one);
    }
  }

  protected compare(key: unknown, index?: number): void {
    const { copy } = this;
    const [before, after] = [copy.has(key) ? copy.get(key) : ABSENT, this.read(key)];
    if (Object.is(before, after) || !isData(after)) return;
    if (after === ABSENT) copy.delete(key);
    else copy.set(key, after);
    const accepted = (this.accepted ??= new Map<unknown, unknown>());
    if (!accepted.has(key)) accepted.set(key, before);
    if (isSameData(accepted.get(key), after)) accepted.delete(key);
    this.record({
      watched: this,
      field: { key, before, after },
      values: [key, before, after],
      undo: () => this.write(key, before, index),
      redo: () => this.write(key, after),
    });
  }

  protected keys(): unknown[] {
    return dataNames(this.object);
  }

  protected read(key: unknown): unknown {
    return readField(this.object, key as string);
  }

  protected write(key: unknown, value: unknown, _index?: number): void {
    writeField(this.object, key as string, value);
  }
}

/** A map, or a set, which is a map of its members to themselves. */
class WatchedKeys extends WatchedObject {
  declare protected readonly object: Map<unknown, unknown> | Set<unknown>;
  private acceptedOrder: unknown[] = [];

  constructor(object: object, record: (change: Change) => void) {
    super(object, record);
    // While its rows are followed, it says where a key stood.
    const rows = itemsCell(object)!;
    this.links = createLink(
      { links: undefined, isConnected: true, notify: () => rows.value },
      rows,
      this.links,
    );
    void rows.value;
  }

  override values(): Iterable<unknown> {
    return [...this.object.entries()].flat();
  }

  override accept(): void {
    super.accept();
    this.acceptedOrder = this.keys();
  }

  override revert(): void {
    super.revert();
    const first = editBetween(this.keys(), this.acceptedOrder)?.index ?? Infinity;
    this.moveToEnd(this.acceptedOrder.slice(first));
  }

  protected override hear(detail: unknown): void {
    this.compare((detail as KeyChange).key, (detail as KeyChange).index);
  }

  protected override keys(): unknown[] {
    return [...this.object.keys()];
  }

  protected override read(key: unknown): unknown {
    const { object } = this;
    return !object.has(key) ? ABSENT : object instanceof Map ? object.get(key) : key;
  }

  protected override write(key: unknown, value: unknown, index = Infinity): void {
    const { object } = this;
    if (value === ABSENT) return void object.delete(key);
    const later = object.has(key) || index >= object.size ? [] : this.keys().slice(index);
    if (object instanceof Map) object.set(key, value);
    else object.add(key);
    this.moveToEnd(later);
  }

  /** A key can only be added at the end, so one gets its place back by the others' following it. */
  private moveToEnd(keys: unknown[]): void {
    const values = keys.map((key) => this.read(key));
    for (const key of keys.toReversed()) this.object.delete(key);
    keys.forEach((key, index) => this.write(key, values[index]));
  }
}

/** A collection. */
class WatchedList extends Watched {
  private readonly copy: unknown[];
  private accepted: unknown[] = [];
  /** How many members at the start, and at the end, no edit has touched since it was accepted. */
  private head = Infinity;
  private tail = Infinity;

  constructor(
    private readonly list: ObservableCollection<unknown>,
    record: (change: Change) => void,
  ) {
    super(record);
    this.copy = [...list];
    this.links = createLink(this, itemsCell(list)!);
  }

  get isDirty(): boolean {
    const { copy, accepted } = this;
    if (copy.length !== accepted.length) return true;
    for (let index = this.head; index < copy.length - this.tail; index++) {
      if (!isSameData(copy[index], accepted[index])) return true;
    }
    this.head = this.tail = Infinity;
    return false;
  }

  values(): Iterable<unknown> {
    return this.copy;
  }

  accept(): void {
    this.accepted = [...this.copy];
    this.head = this.tail = Infinity;
  }

  revert(): void {
    const edit = editBetween(this.copy, this.accepted);
    if (edit) applyEdit(this.list, edit);
  }

  protected hear(detail: unknown): void {
    const change = detail as CollectionChange;
    const { copy, list } = this;
    if (change.type === 'move') {
      const { from, to } = change;
      copy.splice(to, 0, ...copy.splice(from, 1));
      this.touch(Math.min(from, to), Math.max(from, to) + 1);
      return this.record({
        watched: this,
        values: [],
        undo: () => list.move(to, from),
        redo: () => list.move(from, to),
      });
    }
    const edit: ListEdit | undefined =
      change.type === 'splice' ? change : editBetween(copy, itemsCell(list)!.value);
    if (!edit) return;
    spliceInPlace(copy, edit.index, edit.removed.length, edit.added);
    this.touch(edit.index, edit.index + edit.added.length);
    this.record({
      watched: this,
      values: [...edit.removed, ...edit.added],
      undo: () => applyEdit(list, inverseOf(edit)),
      redo: () => applyEdit(list, edit),
    });
  }

  private touch(start: number, end: number): void {
    this.head = Math.min(this.head, start);
    this.tail = Math.min(this.tail, this.copy.length - end);
  }
}

/** Begins to watch a view model, a collection, a map or a set. */
export function watch(object: object, record: (change: Change) => void): Watched {
  if (!itemsCell(object)) return new WatchedObject(object, record);
  const isKeyed = object instanceof Map || object instanceof Set;
  return isKeyed
    ? new WatchedKeys(object, record)
    : new WatchedList(object as ObservableCollection<unknown>, record);
}
