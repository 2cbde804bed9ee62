import type { Cell } from '../../../reactivity/cell.js';
import { itemsCell } from '../../../reactivity/cells.js';
import type { CollectionChange } from '../../collections/collection-change.js';
import type { ObservableCollection } from '../../collections/observable-collection.js';
import { spliceInPlace } from '../../collections/splice-in-place.js';
import { applyEdit, editBetween, inverseOf, type ListEdit } from '../list-edit.js';
import { keep, revive, Snapshot } from './snapshots.js';
import { Watched, type IsEqual } from './watched.js';

/** A collection. */
export class WatchedList extends Watched {
  declare readonly object: ObservableCollection<unknown>;
  private copy: unknown[] = [];
  private accepted: readonly unknown[] = [];
  /** How many members at the start, and at the end, no edit has touched since it was accepted. */
  private head = Infinity;
  private tail = Infinity;
  /** Where it last found a difference. */
  private differsAt = 0;

  findMutations(): void {
    if (this.copy.some((member) => member instanceof Snapshot)) this.hear({ type: 'reset' });
  }

  values(): Iterable<unknown> {
    return this.copy;
  }

  contents(): unknown[] {
    return itemsCell(this.object)!.value.map(keep);
  }

  acceptedContents(): readonly unknown[] {
    return this.accepted;
  }

  accept(contents?: readonly unknown[]): void {
    this.accepted = contents ?? [...this.copy];
    this.head = this.tail = contents && editBetween(contents, this.copy) ? 0 : Infinity;
  }

  withChange(): unknown[] {
    return [...this.copy];
  }

  acceptChange(): void {
    this.accept();
  }

  get mayDiffer(): boolean {
    return this.head < Infinity;
  }

  differs(isEqual: IsEqual): boolean {
    const { copy, accepted } = this;
    if (copy.length !== accepted.length) return true;
    if (!isEqual(accepted[this.differsAt], copy[this.differsAt])) return true;
    let isSame = true;
    for (let index = this.head; index < copy.length - this.tail; index++) {
      if (Object.is(accepted[index], copy[index])) continue;
      isSame = false;
      if (!isEqual(accepted[index], copy[(this.differsAt = index)])) return true;
    }
    if (isSame) this.head = this.tail = Infinity;
    return false;
  }

  revert(): void {
    const edit = this.mayDiffer && editBetween(this.copy, this.accepted);
    if (edit) this.apply(edit);
  }

  protected changes(): Cell {
    return itemsCell(this.object)!;
  }

  protected copyAnew(): boolean {
    const edit = editBetween(this.copy, (this.copy = this.contents()));
    if (edit) this.touch(edit.index, edit.index + edit.added.length);
    return !!edit;
  }

  protected hear(detail: unknown): void {
    const change = detail as CollectionChange;
    const { copy, object: list } = this;
    if (change.type === 'move') {
      const { from, to } = change;
      copy.splice(to, 0, ...copy.splice(from, 1));
      this.touch(Math.min(from, to), Math.max(from, to) + 1);
      return this.record({
        watched: this,
        removed: [],
        added: [],
        undo: () => list.move(to, from),
        redo: () => list.move(from, to),
      });
    }
    const edit: ListEdit | undefined =
      change.type === 'splice'
        ? {
            index: change.index,
            removed: copy.slice(change.index, change.index + change.removed.length),
            added: change.added.map(keep),
          }
        : editBetween(copy, this.contents());
    if (!edit) return;
    const { index, removed, added } = edit;
    spliceInPlace(copy, index, removed.length, added);
    this.touch(index, index + added.length);
    this.record({
      watched: this,
      removed,
      added,
      undo: () => this.apply(inverseOf(edit)),
      redo: () => this.apply(edit),
    });
  }

  private apply(edit: ListEdit): void {
    applyEdit(this.object, { ...edit, added: edit.added.map(revive) });
  }

  private touch(start: number, end: number): void {
    this.head = Math.min(this.head, start);
    this.tail = Math.min(this.tail, this.copy.length - end);
  }
}
