import { itemsCell } from '../../../reactivity/cells.js';
import { createLink } from '../../../reactivity/links.js';
import type { CollectionChange } from '../../collections/collection-change.js';
import type { ObservableCollection } from '../../collections/observable-collection.js';
import { spliceInPlace } from '../../collections/splice-in-place.js';
import { isSameData } from '../is-same-data.js';
import { applyEdit, editBetween, inverseOf, type ListEdit } from '../list-edit.js';
import { Watched, type Change } from './watched.js';

/** A collection. */
export class WatchedList extends Watched {
  private readonly copy: unknown[];
  private accepted: unknown[] = [];
  /** How many members at the start, and at the end, no edit has touched since it was accepted. */
  private head = Infinity;
  private tail = Infinity;
  /** Where it last found a difference. */
  private differsAt = 0;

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
    const differs = (index: number): boolean =>
      !isSameData(copy[(this.differsAt = index)], accepted[index]);
    if (differs(this.differsAt)) return true;
    for (let index = this.head; index < copy.length - this.tail; index++) {
      if (differs(index)) return true;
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
