import { noChange, type ChildPart } from 'lit';
import { clearPart, getCommittedValue, setCommittedValue } from 'lit/directive-helpers.js';
import { directive, PartType, type DirectiveResult, type PartInfo } from 'lit/directive.js';
import { discardAll } from '../scheduling/renderer.js';
import { itemsCell, unwrap, type ItemsCell } from '../view-model/cells.js';
import type { CollectionChange } from '../view-model/collection-change.js';
import { assertFunction } from '../view-model/assertions.js';
import { Recording, untracked } from '../view-model/tracking.js';
import { hasMethod, isObject, typeName } from '../view-model/value-kinds.js';
import { clearFailure, reportFailure } from './failures.js';
import { isHydrating } from './hydrating.js';
import { KeyCensus } from './key-census.js';
import { placeRows, removeRows } from './row-nodes.js';
import { planDiff, planEdits, type Edit, type RowFactory, type RowPlan } from './row-plan.js';
import { Row, type RowOwner, type RowTemplate } from './row.js';
import { ScheduledDirective } from './scheduled-directive.js';

/** Options of {@link each}. */
export interface EachOptions<T> {
  /** What identifies an item, when an item may be replaced by a newer copy. Must be unique. */
  key?: (item: T) => unknown;
}

type EachArguments = [
  items: Iterable<unknown>,
  template: RowTemplate<unknown>,
  key: ((item: unknown) => unknown) | undefined,
];

/** Each edit may shift the whole array, so beyond this many a diff is the cheaper way. */
const MAX_EDITS = 100;

class EachDirective extends ScheduledDirective<ChildPart> implements RowOwner, RowFactory {
  template!: RowTemplate<unknown>;
  private key: EachArguments[2];
  private collection: ItemsCell | undefined;
  private rows: Row[] = [];
  /** The rows' parts, which Lit must have as the committed value to disconnect them. */
  private parts: ChildPart[] | undefined;
  /** The edits since the rows were last brought up to date, unless some are unknown. */
  private edits: Edit[] | undefined;
  private census: KeyCensus | undefined;
  private isNumbered = false;

  constructor(partInfo: PartInfo) {
    super(partInfo);
    if (partInfo.type !== PartType.CHILD) {
      throw new TypeError('each() belongs between tags, not in an attribute or a property.');
    }
  }

  render(...[items, template]: EachArguments): unknown {
    return Array.from(items, (item, index) => template(item, () => index));
  }

  override update(part: ChildPart, [items, template, key]: EachArguments): unknown {
    this.checkIn();
    this.template = template;
    this.key = key;
    this.collection = itemsCell(items);
    // What any other iterable reads is the business of whoever is rendering.
    const members = this.collection?.value ?? [...items];
    const hydrates = isHydrating(part);
    if (!hydrates) this.claimPart();
    const plan = untracked(() => planDiff(this.rows, members, this));
    if (hydrates) {
      // Lit matches the server's nodes to the returned values. Their parts are adopted afterwards.
      this.accept(plan);
      super.notify();
      const contents = plan.rows.map((row) => row.render());
      return this.scope.hydrate ? this.scope.hydrate(contents) : contents;
    }
    // The template may close over anything, so every row that stays has to run it again.
    const kept = plan.rows.filter((row) => row.part);
    this.apply(plan);
    for (const row of kept) row.render();
    return noChange;
  }

  override notify(change?: CollectionChange): void {
    const { edits } = this;
    if (!change || change.type === 'reset' || edits?.length === MAX_EDITS) this.edits = undefined;
    else edits?.push(change);
    super.notify();
  }

  override run(): void {
    if (!this.parts && this.isConnected) this.claimPart();
    super.run();
  }

  protected refresh(): void {
    const { rows, edits } = this;
    const plan = edits
      ? planEdits(rows, edits, this)
      : planDiff(rows, this.collection!.value, this);
    this.apply(plan);
    for (const row of plan.updated) row.patch();
  }

  describe(): string {
    return 'each()';
  }

  keyOf(item: unknown): unknown {
    try {
      if (this.key) return this.key(item);
    } catch (error) {
      this.scope.fail('the key of each()', error);
    }
    return unwrap(item);
  }

  createRow(item: unknown, key: unknown): Row {
    return new Row(this, item, key);
  }

  numberRows(start = 0): void {
    this.isNumbered = true;
    const { rows } = this;
    for (let index = start; index < rows.length; index++) rows[index]!.moveTo(index);
  }

  override discard(): void {
    super.discard();
    this.rows.forEach(discardAll);
  }

  protected override disconnected(): void {
    super.disconnected();
    for (const row of this.rows) row.pause();
  }

  protected override reconnected(): void {
    super.reconnected();
    if (!this.isConnected) return;
    if (!this.parts) super.notify();
    for (const row of this.rows) row.resume();
  }

  /** Makes sure that the part holds our rows, and nothing else. */
  private claimPart(): void {
    const { part, rows, parts } = this;
    const committed = getCommittedValue(part) as ChildPart[];
    if (parts && committed === parts) return;
    if (!parts && rows.length && committed?.length === rows.length) {
      this.parts = committed;
      rows.forEach((row, index) => (row.part = committed[index]));
      // Their bindings were made outside them, and learn only now whose they are.
      for (const row of rows) row.render();
      return;
    }
    // `keyed` asks for a fresh start by resetting the committed value.
    if (parts) setCommittedValue(part, parts);
    clearPart(part);
    for (const row of rows.splice(0)) row.end();
    this.census = undefined;
    setCommittedValue(part, (this.parts = []));
  }

  private apply(plan: RowPlan): void {
    this.accept(plan);
    removeRows(this.part, this.parts!, plan.removed);
    placeRows(this.part, this.parts!, plan);
  }

  /** Takes a plan's rows as the list's, and from here on follows the collection's edits. */
  private accept(plan: RowPlan): void {
    const recording = new Recording(this);
    if (this.collection) recording.read(this.collection);
    recording.end();
    this.edits = [];
    this.rows = plan.rows;
    if (this.isNumbered) this.numberRows(plan.start);
    this.census = this.key && (this.census?.update(plan) ?? new KeyCensus(plan.rows));
    // Rows that share a key are all shown, but which of them keeps whose state is left to chance.
    const problem = this.census?.problem();
    if (problem) untracked(() => reportFailure(this, this.describe(), problem));
    else clearFailure(this);
  }
}

const eachDirective = /* @__PURE__ */ directive(EachDirective);

/**
 * Shows a row for each item. A collection's changes are applied as edits; any other iterable is
 * compared by `key`, or else by identity. A row stays with its item wherever that moves, and what
 * its template reads updates it alone.
 *
 * @example
 * html`<ol>${each(gate.flights, (flight, index) => html`<li>${index() + 1}. ${flight.code}</li>`)}</ol>`;
 */
export function each<T>(
  items: Iterable<T> | null | undefined,
  template: RowTemplate<T>,
  { key }: EachOptions<T> = {},
): DirectiveResult {
  items ??= [];
  if (!isObject(items) || !hasMethod(items, Symbol.iterator)) {
    throw new TypeError(`each() needs a collection or another iterable, not ${typeName(items)}.`);
  }
  assertFunction(template, 'The template of each()');
  if (key !== undefined) assertFunction(key, 'The key of each()');
  return eachDirective(items, template as RowTemplate<unknown>, key as EachArguments[2]);
}
