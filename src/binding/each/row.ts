import { nothing, type ChildPart, type RenderOptions } from 'lit';
import { setChildPartValue } from 'lit/directive-helpers.js';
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
import { connectSlots, endSlots, fillSlots, show } from '../slots/show-template.js';
import type { SlotOwner } from '../slots/slot.js';

/** Gives the content of an item's row. `index()` is the row's current position. */
export type RowTemplate<T> = (item: T, index: () => number) => unknown;

/** What a row needs of its list. */
export interface RowOwner extends Parent {
  readonly isConnected: boolean;
  readonly template: RowTemplate<unknown>;
  /** Gives every row its position, now and after each edit. */
  numberRows(): void;
}

/** One item of a list, and the part that shows it. Its template's reads update it alone. */
export class Row implements Fallible, Job, SlotOwner {
  links: Link | undefined = undefined;
  isQueued = false;
  slots: SlotOwner['slots'] = undefined;
  blueprint: SlotOwner['blueprint'] = undefined;
  clone: SlotOwner['clone'] = undefined;
  /** Absent until the row is placed, and after it is removed. */
  part: ChildPart | undefined = undefined;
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
    return this.part!.options;
  }

  notify(): void {
    schedule(this);
  }

  run(): void {
    if (this.part && this.isConnected && changedCell(this)) this.patch();
  }

  abandon(): string {
    rearm(this.links);
    return `"${String(changedCell(this)?.name)}", read by ${this.describe()},`;
  }

  describe(): string {
    return 'a row of each()';
  }

  /** Renders the row outside a render of its list. */
  patch(): void {
    this.render();
    inspection.inspector?.patched(this.part!);
  }

  /** Runs the template, and shows the result if the row has a part. Returns the result. */
  render(isFirst?: boolean): unknown {
    let content = attempt(this, isFirst ? this.showFirst : this.show);
    if (content === FAILED) {
      endSlots(this);
      this.commit((content = nothing));
    }
    if (this.directives && this.part) sweep(this, this.part.startNode!);
    return content;
  }

  commit(content: unknown): void {
    if (this.part) setChildPartValue(this.part, content);
  }

  /** Attaches or detaches the row and its slots. Lit does the same for its async directives. */
  setConnected(isConnected: boolean): void {
    connectLinks(this, isConnected);
    connectSlots(this, isConnected);
  }

  end(): void {
    detach(this.links);
    endSlots(this);
    this.links = this.part = undefined;
  }

  moveTo(index: number): void {
    const position = (this.position ??= new Cell('index', index));
    if (position.value !== index) position.changeTo((position.value = index));
  }

  private showFirst(): unknown {
    return this.show(true);
  }

  private show(isFirst?: boolean): unknown {
    const { template } = this.list;
    const content = fillSlots(this, template(this.item, this.index));
    show(this, content, isFirst);
    return content;
  }

  private readIndex(): number {
    if (!this.position) this.list.numberRows();
    if (!this.position) return -1;
    track(this.position);
    return this.position.value!;
  }
}
