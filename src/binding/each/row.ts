import { nothing, type ChildPart, type RenderOptions } from 'lit';
import { Cell, type Link, type Subscriber } from '../../reactivity/cell.js';
import { changedCell, connectLinks, detach, rearm } from '../../reactivity/links.js';
import { track } from '../../reactivity/tracking.js';
import { inspection } from '../../scheduling/inspection.js';
import { schedule } from '../../scheduling/queue.js';
import { beginSweep, type Rendered } from '../../scheduling/renderer.js';
import type { Scope } from '../../scheduling/scope.js';
import { attempt, FAILED, type Fallible } from '../attempt.js';
import { bindingChecks } from '../binding-checks.js';
import type { Parent } from '../scheduled-directive.js';
import { View } from '../view/view.js';
import { withValues } from '../view/with-values.js';

/** Gives the content of an item's row. `index()` is the row's current position. */
export type RowTemplate<T> = (item: T, index: () => number) => unknown;

/** What a row needs of its list. */
export interface RowOwner extends Parent {
  readonly isConnected: boolean;
  readonly template: RowTemplate<unknown>;
  readonly renderOptions: RenderOptions | undefined;
  /** Whether its rows are still to be given the parts that hydration makes. */
  readonly isAdopting: boolean;
  /** Where a row's item is now, or was last. From then on, the list gives every row its position. */
  indexOf(row: Row): number;
  /** Shows a row's content, which places the row if it is new. */
  commitRow(row: Row, content: unknown): void;
}

/** The view of one item of a list. What its template reads updates it alone. */
export class Row extends View implements Fallible, Parent {
  links: Link | undefined = undefined;
  /** While it is in the list, it has a part or else is this one element of a clone. */
  part: ChildPart | undefined = undefined;
  element: Element | undefined = undefined;
  private readonly index = this.readIndex.bind(this);
  declare directives?: Set<Rendered> | undefined;
  declare failure?: string | undefined;
  /** Its position, once anybody has asked for one in this list. */
  declare position?: Cell<number>;

  constructor(
    private readonly list: RowOwner,
    public item: unknown,
    public key: unknown,
  ) {
    super();
  }

  get scope(): Scope {
    return this.list.scope;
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

  /** Its first node. Absent until it has been placed. */
  get node(): Node | undefined {
    return this.element ?? this.part?.startNode ?? undefined;
  }

  protected get reader(): Subscriber {
    return this;
  }

  notify(): void {
    schedule(this);
  }

  override run(): void {
    if (this.isConnected && changedCell(this)) this.requestRender();
    else super.run();
  }

  override abandon(): string {
    const cell = changedCell(this);
    if (!cell) return super.abandon();
    rearm(this.links);
    return `"${String(cell.name)}", read by ${this.describe()},`;
  }

  describe(): string {
    return 'a row of each()';
  }

  /** Renders the row outside a render of its list. */
  requestRender(): void {
    this.render();
    inspection.inspector?.patched((this.part ?? this.element)!);
  }

  /** Runs the template and shows the result. While the list is adopting nodes, it returns that instead. */
  render(): unknown {
    const sweep = this.directives && beginSweep(this, this.node!);
    let content = attempt(this, this.runTemplate);
    if (content === FAILED) {
      content = nothing;
      this.forgetTemplate();
      this.commit(content);
    }
    sweep?.();
    return content;
  }

  /** Attaches or detaches the row and its clone. Lit does the same for its async directives. */
  setConnected(isConnected: boolean): void {
    connectLinks(this, isConnected);
    this.clone?.setConnected(isConnected);
  }

  end(): void {
    detach(this.links);
    this.links = undefined;
    this.forgetTemplate();
  }

  moveTo(index: number): void {
    const position = (this.position ??= new Cell('index', index));
    if (position.value === index) return;
    position.value = index;
    position.changeTo(index);
  }

  protected commit(content: unknown): void {
    this.list.commitRow(this, content);
  }

  private runTemplate(): unknown {
    const { template, isAdopting } = this.list;
    const content = this.resolve(template(this.item, this.index));
    bindingChecks.checkContent?.(content);
    bindingChecks.noteRow?.(this.list, content);
    const values = this.readBindings(content);
    if (isAdopting) return withValues(content, values);
    this.show(content, values, !this.part && !this.element);
    return undefined;
  }

  private readIndex(): number {
    const index = this.list.indexOf(this);
    if (this.position) track(this.position);
    return index;
  }
}
