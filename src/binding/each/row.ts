import { nothing, type ChildPart, type RenderOptions } from 'lit';

import { Cell, type Link } from '../../reactivity/cell.js';
import { changedCell, connectLinks, detach, rearm } from '../../reactivity/links.js';
import { track } from '../../reactivity/tracking.js';
import { inspection } from '../../scheduling/inspection.js';
import type { Job } from '../../scheduling/job.js';
import { schedule } from '../../scheduling/queue.js';
import { sweep, type Rendered } from '../../scheduling/renderer.js';
import type { Scope } from '../../scheduling/scope.js';
import { attempt, FAILED, type Fallible } from '../attempt.js';
import type { Parent } from '../scheduled-directive.js';
import { connectSlots, endSlots, fillSlots, showInClone } from '../slots/show-template.js';
import type { SlotOwner } from '../slots/slot.js';

/** Gives the content of an item's row. `index()` is the row's current position. */
export type RowTemplate<T> = (item: T, index: () => number) => unknown;

/** What a row needs of its list. */
export interface RowOwner extends Parent {
  readonly isConnected: boolean;
  readonly template: RowTemplate<unknown>;
  /** Gives every row its position, now and after each edit. */
  numberRows(): void;
  readonly renderOptions: RenderOptions | undefined;
  /** Whether its rows are still to be given the parts that hydration makes. */
  readonly isAdopting: boolean;
  /** Shows a row's content, which places the row if it is new. */
  commitRow(row: Row, content: unknown): void;
}

/** One item of a list, and the part that shows it. Its template's reads update it alone. */
export class Row implements Fallible, Job, SlotOwner {
  links: Link | undefined = undefined;
  isQueued = false;
  slots: SlotOwner['slots'] = undefined;
  blueprint: SlotOwner['blueprint'] = undefined;
  clone: SlotOwner['clone'] = undefined;
  /** While it is in the list, it has a part or else is this one element of a clone. */
  part: ChildPart | undefined = undefined;
  element: Element | undefined = undefined;
  private readonly index = this.readIndex.bind(this);
  readonly scope: Scope;
  declare directives?: Set<Rendered> | undefined;
  declare failure?: string | undefined;
  /** Its position, once anybody has asked for one in this list. */
  declare private position?: Cell<number>;

  constructor(
    private readonly list: RowOwner,
    public item: unknown,
    readonly key: unknown,
  ) {
    this.scope = list.scope;
  }

  get nesting(): number {
    return this.list.nesting + 1;
  }

  get isConnected(): boolean {
    return this.list.isConnected;
  }

  get renderOptions(): RenderOptions | undefined {
    return this.list.renderOptions;
  }

  notify(): void {
    schedule(this);
  }

  run(): void {
    if (this.isConnected && changedCell(this)) this.requestRender();
  }

  abandon(): string {
    rearm(this.links);
    return `"${String(changedCell(this)?.name)}", read by ${this.describe()},`;
  }

  describe(): string {
    return 'a row of each()';
  }

  /** Renders the row outside a render of its list. */
  requestRender(): void {
    this.render();
    inspection.inspector?.patched((this.part ?? this.element)!);
  }

  /** Runs the template, shows the result, and returns it. */
  render(): unknown {
    let content = attempt(this, this.show);
    if (content === FAILED) {
      endSlots(this);
      this.commit((content = nothing));
    }
    if (this.directives && !this.list.isAdopting) {
      sweep(this, this.part?.startNode ?? this.element!);
    }
    return content;
  }

  commit(content: unknown): void {
    this.list.commitRow(this, content);
  }

  /** Attaches or detaches the row and its slots. Lit does the same for its async directives. */
  setConnected(isConnected: boolean): void {
    connectLinks(this, isConnected);
    connectSlots(this, isConnected);
  }

  end(): void {
    detach(this.links);
    endSlots(this);
    this.links = undefined;
  }

  moveTo(index: number): void {
    const position = (this.position ??= new Cell('index', index));
    if (position.value !== index) position.changeTo((position.value = index));
  }

  private show(): unknown {
    const { list } = this;
    const { template } = list;
    const filled = fillSlots(this, template(this.item, this.index));
    const content = showInClone(this, filled, !this.part && !this.element && !list.isAdopting);
    list.commitRow(this, content);
    return content;
  }

  private readIndex(): number {
    if (!this.position) this.list.numberRows();
    if (!this.position) return -1;
    track(this.position);
    return this.position.value!;
  }
}
