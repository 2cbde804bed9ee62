import { anyCell, findCells, itemsCell } from '../../../reactivity/cells.js';
import { createLink } from '../../../reactivity/links.js';
import { reorder, type KeyChange } from '../../collections/keyed-cells.js';
import { dataNames, isData, isField } from '../../objects/data.js';
import { isSameData } from '../is-same-data.js';
import { ABSENT, readField, writeField } from '../write-field.js';
import { Watched, type Change } from './watched.js';

/** An object with fields. */
export class WatchedObject extends Watched {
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
      if (this.copy.has(one) || isField(this.object, one as string)) this.compare(one);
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
      // A key that is taken out of the middle does not come back to the same place by being added.
      field:
        index !== undefined && after === ABSENT && index < copy.size
          ? undefined
          : { key, before, after },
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
export class WatchedKeys extends WatchedObject {
  declare protected readonly object: Map<unknown, unknown> | Set<unknown>;
  private acceptedOrder: unknown[] = [];
  /** A key can only be added at the end. So while a step is replayed, this has the order that is due. */
  private dueOrder: unknown[] | undefined;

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
    reorder(this.object, this.acceptedOrder);
  }

  override finishReplay(): void {
    const { dueOrder } = this;
    this.dueOrder = undefined;
    if (dueOrder) reorder(this.object, dueOrder);
  }

  protected override hear(detail: unknown): void {
    const { key, index, formerOrder } = detail as KeyChange;
    if (!formerOrder) return this.compare(key, index);
    const order = this.keys();
    this.record({
      watched: this,
      values: [],
      undo: () => (this.dueOrder = [...formerOrder]),
      redo: () => (this.dueOrder = [...order]),
    });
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
    if (value === ABSENT) {
      this.dueOrder?.splice(this.dueOrder.findLastIndex((one) => Object.is(one, key)) >>> 0, 1);
      return void object.delete(key);
    }
    if (!object.has(key)) {
      if (index < object.size) this.dueOrder ??= this.keys();
      this.dueOrder?.splice(index, 0, key);
    }
    if (object instanceof Map) object.set(key, value);
    else object.add(key);
  }
}
