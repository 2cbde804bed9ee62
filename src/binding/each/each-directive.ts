import { noChange, type ChildPart, type RenderOptions } from 'lit';
import type { PartInfo } from 'lit/directive.js';
import { hasMethod, isObject, typeName } from '../../reactivity/basics/value-kinds.js';
import { isSilent, itemsCell, type ItemsCell } from '../../reactivity/cells.js';
import { changedCell } from '../../reactivity/links.js';
import { withProbe } from '../../reactivity/probe.js';
import { track, tracking, untracked } from '../../reactivity/tracking.js';
import { discardAll } from '../../scheduling/renderer.js';
import type { CollectionChange } from '../../view-model/collections/collection-change.js';
import { spliceInPlace } from '../../view-model/collections/splice-in-place.js';
import { attempt, FAILED } from '../attempt.js';
import { bindingChecks } from '../binding-checks.js';
import { isHydrating } from '../hydrating.js';
import { ScheduledDirective } from '../scheduled-directive.js';
import { matchRows } from './match-rows.js';
import { RowKeys, type KeyFunction } from './row-keys.js';
import { RowNodes } from './row-nodes.js';
import { Row, type RowOwner, type RowTemplate } from './row.js';
import { CHILD } from '../part-types.js';

export type EachArguments = [
  items: Iterable<unknown> | (() => unknown),
  template: RowTemplate<unknown>,
  key: KeyFunction | undefined,
];

/** Refuses what is no list. */
export function toIterable(items: unknown): Iterable<unknown> {
  if (isObject((items ??= [])) && hasMethod(items, Symbol.iterator)) {
    return items as Iterable<unknown>;
  }
  throw new TypeError(`each() needs a collection or another iterable, not ${typeName(items)}.`);
}

/** A collection's own list, or else a copy. What any other iterable reads is followed by the reader. */
function membersOf(source: EachArguments[0]): unknown[] {
  const items = toIterable(typeof source === 'function' ? source() : source);
  const collection = itemsCell(items);
  if (collection) track(collection);
  return collection?.value ?? [...items];
}

/**
 * Keeps a row for each item. A collection's edits only narrow down the stretch that has changed,
 * so any number of them come to one comparison, which looks at nothing outside it.
 */
export class EachDirective extends ScheduledDirective<ChildPart> implements RowOwner {
  declare template: RowTemplate<unknown>;
  readonly keys = new RowKeys(this.scope);
  declare private source: EachArguments[0];
  declare private collection: ItemsCell | undefined;
  readonly rows: Row[] = [];
  /** Absent until it has taken over its part. */
  private nodes: RowNodes | undefined;
  readonly renderOptions: RenderOptions | undefined = this.part.options;
  /** How many rows at the start, and at the end, no edit has touched. */
  private head = 0;
  private tail = 0;
  /** The items that edits have put in, which may have been mutated. Absent if any may have been. */
  private added: Set<unknown> | undefined;
  private isNumbered = false;
  /** Where the rows between `head` and `tail` are going, if `index()` has asked since the last edit. */
  private comingPositions: Map<Row, number> | undefined;

  constructor(partInfo: PartInfo) {
    super(partInfo);
    if (partInfo.type !== CHILD) {
      throw new TypeError('each() belongs between tags, not in an attribute or a property.');
    }
  }

  render(...[items, template]: EachArguments): unknown {
    return membersOf(items).map((item, index) => template(item, () => index));
  }

  override update(part: ChildPart, [items, template, key]: EachArguments): unknown {
    this.checkIn();
    this.template = template;
    this.keys.keyFunction = key;
    // What any other iterable reads, or throws, is the business of whoever is rendering.
    const members = itemsCell(items) || typeof items === 'function' ? undefined : membersOf(items);
    this.collection = itemsCell(items);
    this.source = items;
    const hydrates = isHydrating(part);
    if (!hydrates) this.claimPart();
    this.forgetEdits();
    // The rows' recordings share this probe, and what a key reads concerns nobody.
    withProbe(() => this.arrange(true, members));
    if (!hydrates) return noChange;
    // Lit matches the server's nodes to the returned values. Their parts are adopted afterwards.
    super.notify();
    const contents = this.rows.map((row) => row.render());
    return this.scope.hydrate ? this.scope.hydrate(contents) : contents;
  }

  override notify(change?: CollectionChange): void {
    this.comingPositions = undefined;
    if (!change || !this.collection || change.type === 'reset') {
      this.forgetEdits();
    } else {
      const isMove = change.type === 'move';
      const start = isMove ? Math.min(change.from, change.to) : change.index;
      const end = isMove ? Math.max(change.from, change.to) + 1 : start + change.added.length;
      this.head = Math.min(this.head, start);
      this.tail = Math.min(this.tail, this.collection.value.length - end);
      if (!isMove) for (const item of change.added) if (isSilent(item)) this.added?.add(item);
    }
    super.notify();
  }

  override run(): void {
    if (!this.nodes && this.isConnected) this.claimPart();
    super.run();
  }

  get isAdopting(): boolean {
    return !this.nodes;
  }

  commitRow(row: Row, content: unknown): void {
    this.nodes?.commit(row, content);
  }

  describe(): string {
    return 'each()';
  }

  indexOf(row: Row): number {
    if (!this.isNumbered) {
      this.isNumbered = true;
      this.numberRows(0);
    }
    const shownAt = row.position?.value ?? -1;
    if (!this.isQueued || shownAt < this.head || this.rows[shownAt] !== row) return shownAt;
    // The rows have yet to follow an edit.
    const { rows, collection } = this;
    const shift = collection ? collection.value.length - rows.length : 0;
    if (shownAt >= rows.length - this.tail) return shownAt + shift;
    this.comingPositions ??= untracked(() => this.findComingPositions());
    return this.comingPositions.get(row) ?? shownAt;
  }

  override discard(): void {
    super.discard();
    this.rows.forEach(discardAll);
  }

  protected refresh(): void {
    const { collection } = this;
    // Moving and removing nodes runs other people's code, for which this is a render like any other.
    tracking.openRecordings++;
    try {
      const shift = collection && collection.value.length - this.rows.length;
      if (this.keys.keyFunction) {
        if (shift) this.checkShiftedKeys(shift);
      } else if (shift === 0 && this.added?.size === 0 && !this.nodes!.hasFocus) {
        this.moveEnds(collection!);
      }
      this.arrange(false);
      bindingChecks.checkList?.(this);
    } finally {
      tracking.openRecordings--;
    }
  }

  protected override disconnected(): void {
    super.disconnected();
    for (const row of this.rows) row.setConnected(false);
  }

  protected override reconnected(): void {
    super.reconnected();
    if (!this.nodes) super.notify();
    for (const row of this.rows) row.setConnected(this.isConnected);
  }

  private numberRows(start: number): void {
    const { rows } = this;
    if (!this.isNumbered) return;
    for (let index = start; index < rows.length; index++) rows[index]!.moveTo(index);
  }

  private findComingPositions(): Map<Row, number> {
    const { rows, head, tail } = this;
    let members: unknown[] = [];
    try {
      if (changedCell(this)) members = membersOf(this.source);
    } catch {
      // The list reports this when it runs.
    }
    const old = rows.slice(head, rows.length - tail);
    const { sources } = this.match(old, members.slice(head, members.length - tail), head);
    return new Map(sources.map((source, index) => [old[source]!, head + index]));
  }

  private forgetEdits(): void {
    this.head = this.tail = 0;
    this.added = undefined;
  }

  /** Makes sure that the part holds our rows, and nothing else. */
  private claimPart(): void {
    const { part, rows, nodes } = this;
    if (nodes?.reclaim()) return;
    // `keyed` asks for a fresh start by resetting the committed value.
    if (nodes) for (const row of rows.splice(0)) this.endRow(row);
    this.nodes = new RowNodes(part, rows);
    // The bindings of hydrated rows were made outside them, and learn only now whose they are.
    for (const row of rows) row.render();
  }

  /** A key may depend on its position, so a row that an edit has shifted may have another now. */
  private checkShiftedKeys(shift: number): void {
    const { rows } = this;
    for (let index = rows.length - this.tail; index < rows.length; index++) {
      const { item, key } = rows[index]!;
      if (this.keys.of(item, index + shift) !== key) this.tail = rows.length - index - 1;
    }
  }

  /** Narrows the stretch by moving up to two rows from end to end, which is all of a move or a swap. */
  private moveEnds(collection: ItemsCell): void {
    const { value: members, version } = collection;
    const { rows } = this;
    let { head } = this;
    let last = rows.length - this.tail - 1;
    for (let moves = 0; version === collection.version; moves++) {
      while (head <= last && rows[head]!.item === members[head]) head++;
      while (head <= last && rows[last]!.item === members[last]) last--;
      if (head >= last || moves > 1) break;
      if (rows[head]!.item === members[last]) this.nodes!.move(head, last);
      else if (rows[last]!.item === members[head]) this.nodes!.move(last, head);
    }
    this.numberRows(this.head);
    // A move has led to an edit.
    if (version !== collection.version) return this.forgetEdits();
    this.head = head;
    this.tail = rows.length - last - 1;
  }

  /**
   * Brings the rows between `head` and `tail` into line with the items there. After a render every
   * row that stays runs the template again, since that may close over anything.
   */
  private arrange(isRendering: boolean, given?: unknown[]): void {
    const read = attempt(this, () => given ?? membersOf(this.source));
    const members = read === FAILED ? [] : read;
    const { rows, nodes, head, tail, added } = this;
    const items = members.slice(head, members.length - tail);
    const old = rows.slice(head, rows.length - tail);
    // From here on, edits are relative to these items.
    this.head = this.tail = members.length;
    this.added = new Set();
    this.comingPositions = undefined;

    const { keys, sources } = this.match(old, items, head, isRendering);
    const leaving: (Row | undefined)[] = [...old];
    const created: Row[] = [];
    const outdated: Row[] = [];
    const next = new Array<Row>(items.length);
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      const source = sources[index]!;
      if (source < 0) {
        const row = new Row(this, item, keys[index]);
        next[index] = row;
        created.push(row);
        continue;
      }
      const row = old[source]!;
      next[index] = row;
      leaving[source] = undefined;
      if (
        isRendering ||
        !Object.is(item, row.item) ||
        (added ? added.size && added.has(item) : isSilent(item))
      ) {
        outdated.push(row);
      }
      row.item = item;
    }
    const removed = leaving.filter(Boolean) as Row[];
    for (const row of removed) this.endRow(row);
    if (removed.length) nodes!.remove(removed, removed.length === rows.length);
    spliceInPlace(rows, head, old.length, next);
    this.keys.add(created, rows);
    this.numberRows(head);
    if (items.length || removed.length) nodes?.place(head, sources);
    for (const row of outdated) {
      if (isRendering) row.render();
      else row.requestRender();
    }
  }

  /** The key of each item from `start` on, and which of the old rows is to show it, or -1. */
  private match(
    old: Row[],
    items: unknown[],
    start: number,
    isRendering?: boolean,
  ): { keys: unknown[]; sources: number[] } {
    const { keyFunction } = this.keys;
    const keys =
      this.collection && !keyFunction
        ? items
        : items.map((item, index) => this.keys.of(item, start + index));
    const sources = matchRows(old, keys);
    // In a render another key asks for another row, as it does of `repeat`.
    if (!keyFunction || isRendering || !old.length || !sources.includes(-1)) {
      return { keys, sources };
    }
    // An edit leaves an item its row, though its key may have changed since it was last asked.
    const matched = new Set(sources);
    const present = new Set(items);
    old.forEach((row, index) => {
      if (!matched.has(index) && present.has(row.item)) this.keys.renew(row, start + index);
    });
    return { keys, sources: matchRows(old, keys) };
  }

  private endRow(row: Row): void {
    this.keys.remove(row);
    row.end();
  }
}
