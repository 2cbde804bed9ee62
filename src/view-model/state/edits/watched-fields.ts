import { OWN_READ, type Cell } from '../../../reactivity/cell.js';
import { anyCell, findCells, itemsCell } from '../../../reactivity/cells.js';
import { createLink } from '../../../reactivity/links.js';
import { reorder, type KeyChange } from '../../collections/keyed-cells.js';
import { dataNames, isData, isField } from '../../objects/data.js';
import { ABSENT, readField, writeField } from '../write-field.js';
import { isUnchanged, keep, revive, Snapshot } from './snapshots.js';
import { Watched, type Change, type IsEqual } from './watched.js';

type Fields = ReadonlyMap<unknown, unknown>;

const valueIn = (fields: Fields, key: unknown): unknown =>
  fields.has(key) ? fields.get(key) : ABSENT;

/** An object with fields. */
export class WatchedObject extends Watched {
  protected copy: Map<unknown, unknown> | undefined;
  /** The accepted value of each field that has another now. */
  private accepted: Map<unknown, unknown> | undefined;

  findMutations(): void {
    for (const [key, value] of this.copy!) if (value instanceof Snapshot) this.compare(key);
  }

  values(): Iterable<unknown> {
    return this.copy!.values();
  }

  contents(): Map<unknown, unknown> {
    const contents = new Map<unknown, unknown>();
    for (const key of this.keys()) contents.set(key, keep(this.read(key)));
    return contents;
  }

  acceptedContents(): Fields {
    const contents = new Map([...this.copy!, ...(this.accepted ?? [])]);
    for (const [key, value] of contents) if (value === ABSENT) contents.delete(key);
    return contents;
  }

  accept(contents?: Fields): void {
    this.accepted = undefined;
    if (contents) this.noteDifferences(contents);
  }

  withChange(contents: Fields, { removed, added }: Change): Fields {
    const fields = contents as Map<unknown, unknown>;
    if (added.length) fields.set(added[0], added[1]);
    else if (removed.length) fields.delete(removed[0]);
    return fields;
  }

  acceptChange({ removed, added }: Change): void {
    const [key] = [...removed, ...added];
    this.accepted?.delete(key);
  }

  get mayDiffer(): boolean {
    return !!this.accepted?.size;
  }

  differs(isEqual: IsEqual): boolean {
    for (const [key, value] of this.accepted ?? []) {
      if (!isEqual(value, valueIn(this.copy!, key))) return true;
    }
    return false;
  }

  revert(): void {
    for (const [key, value] of [...(this.accepted ?? [])]) this.write(key, value);
  }

  protected changes(): Cell {
    return anyCell(findCells(this.object)!);
  }

  protected copyAnew(): boolean {
    const accepted = this.copy && this.acceptedContents();
    this.copy = this.contents();
    if (accepted) this.noteDifferences(accepted);
    return false;
  }

  protected hear(name: unknown): void {
    const copy = this.copy!;
    const names = name === undefined ? new Set([...copy.keys(), ...this.keys()]) : [name];
    for (const one of names) {
      if (copy.has(one) || isField(this.object, one as string)) this.compare(one);
    }
  }

  protected compare(key: unknown, index?: number): void {
    const copy = this.copy!;
    const value = this.read(key);
    const [before, after] = [valueIn(copy, key), keep(value)];
    if (isUnchanged(before, after) || !isData(value)) return;
    if (after === ABSENT) copy.delete(key);
    else copy.set(key, after);
    const accepted = (this.accepted ??= new Map<unknown, unknown>());
    if (!accepted.has(key)) accepted.set(key, before);
    if (Object.is(accepted.get(key), after)) accepted.delete(key);
    this.record({
      watched: this,
      // A key that is taken out of the middle does not come back to the same place by being added.
      field:
        index !== undefined && after === ABSENT && index < copy.size
          ? undefined
          : { key, before, after },
      removed: before === ABSENT ? [] : [key, before],
      added: after === ABSENT ? [] : [key, after],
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
    writeField(this.object, key as string, revive(value));
  }

  private noteDifferences(accepted: Fields): void {
    this.accepted = undefined;
    for (const key of [...accepted.keys(), ...this.copy!.keys()]) {
      const value = valueIn(accepted, key);
      if (!Object.is(value, valueIn(this.copy!, key))) {
        (this.accepted ??= new Map()).set(key, value);
      }
    }
  }
}

/** A map, or a set, which is a map of its members to themselves. */
export class WatchedKeys extends WatchedObject {
  declare readonly object: Map<unknown, unknown> | Set<unknown>;
  private acceptedOrder: unknown[] = [];
  /** A key can only be added at the end. So while a step is replayed, this has the order that is due. */
  private dueOrder: unknown[] | undefined;

  override listen(): boolean {
    const hasShifted = super.listen();
    // While its rows are followed, it says where a key stood.
    const rows = itemsCell(this.object)!;
    this.links = createLink(
      { links: undefined, isConnected: true, notify: () => rows.value },
      rows,
      OWN_READ,
      this.links,
    );
    void rows.value;
    return hasShifted;
  }

  override values(): Iterable<unknown> {
    return [...this.copy!].flat();
  }

  override accept(contents?: Fields): void {
    super.accept(contents);
    this.acceptedOrder = contents ? [...contents.keys()] : this.keys();
  }

  override acceptChange(change: Change): void {
    super.acceptChange(change);
    if (!change.removed.length && !change.added.length) this.acceptedOrder = this.keys();
  }

  override revert(): void {
    super.revert();
    this.putInOrder(this.acceptedOrder);
  }

  override finishReplay(): void {
    const { dueOrder } = this;
    this.dueOrder = undefined;
    if (dueOrder) this.putInOrder(dueOrder);
  }

  protected override hear(detail: unknown): void {
    const { key, index, formerOrder } = detail as KeyChange;
    if (!formerOrder) return this.compare(key, index);
    const order = this.keys();
    this.record({
      watched: this,
      removed: [],
      added: [],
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
    if (object instanceof Map) object.set(key, revive(value));
    else object.add(key);
  }

  /** Keys may have come and gone since an order was noted, by changes that were no edits. */
  private putInOrder(order: unknown[]): void {
    const { object } = this;
    reorder(object, [...new Set([...order.filter((key) => object.has(key)), ...object.keys()])]);
  }
}
