import { nothing, type ChildPart } from 'lit';
import { setChildPartValue } from 'lit/directive-helpers.js';
import { inspection } from '../scheduling/inspection.js';
import { schedule, type Job } from '../scheduling/queue.js';
import { connectAll, sweep, type Rendered, type Renderer } from '../scheduling/renderer.js';
import type { Scope } from '../scheduling/scope.js';
import { Cell } from '../view-model/cell.js';
import {
  changedCell,
  detach,
  rearm,
  resume,
  type Link,
  type Subscriber,
} from '../view-model/links.js';
import { probed } from '../view-model/probe.js';
import { Recording, track } from '../view-model/tracking.js';
import { withDirectBindings } from './direct-bindings.js';
import { clearFailure, reportFailure } from './failures.js';

/** Gives the content of an item's row. `index()` is the row's current position. */
export type RowTemplate<T> = (item: T, index: () => number) => unknown;

/** What a row needs of its list. */
export interface RowOwner extends Job {
  readonly isConnected: boolean;
  readonly template: RowTemplate<unknown>;
  /** Gives every row its position, now and after each edit. */
  numberRows(): void;
}

/** One item of a list, and the part that shows it. Its template's reads update it alone. */
export class Row implements Subscriber, Job, Renderer {
  links: Link | undefined;
  rendered: Rendered | undefined;
  generation = 0;
  /** Absent until the row is placed, and after it is removed. */
  part: ChildPart | undefined;
  /** Its position, once anybody has asked for one in this list. */
  position: Cell<number> | undefined;
  private index: (() => number) | undefined;

  constructor(
    private readonly list: RowOwner,
    public item: unknown,
    readonly key: unknown,
  ) {}

  get scope(): Scope {
    return this.list.scope;
  }

  get nesting(): number {
    return this.list.nesting + 1;
  }

  get isConnected(): boolean {
    return this.list.isConnected;
  }

  notify(): void {
    schedule(this);
  }

  run(): void {
    if (this.part && this.isConnected && changedCell(this)) this.patch();
  }

  abandon(): string {
    rearm(this.links);
    return `"${String(changedCell(this)?.name)}", read by a row of each(),`;
  }

  /** Renders the row outside a render of its list. */
  patch(): void {
    this.render();
    inspection.inspector?.patched(this.part!);
  }

  /** Runs the template, and shows the result if the row has a part. Returns the result. */
  render(): unknown {
    const recording = new Recording(this);
    try {
      const content = probed(recording, Row.show, this);
      clearFailure(this);
      return content;
    } catch (error) {
      recording.stop();
      reportFailure(this, 'a row of each()', error);
      if (this.part) setChildPartValue(this.part, nothing);
      return nothing;
    } finally {
      if (this.part) sweep(this, this.part.startNode);
      recording.end();
    }
  }

  /** Ends the row's subscriptions for now. Lit does the same for its async directives. */
  pause(): void {
    detach(this.links);
    connectAll(this, false);
  }

  resume(): void {
    resume(this);
    connectAll(this, true);
  }

  end(): void {
    this.pause();
    this.links = this.part = undefined;
  }

  moveTo(index: number): void {
    const position = (this.position ??= new Cell('index', index));
    if (position.value !== index) position.change((position.value = index));
  }

  private static show(this: void, row: Row): unknown {
    const { template } = row.list;
    // A closure per row is worth sparing the many templates that take only the item.
    if (template.length !== 1) row.index ??= row.readIndex.bind(row);
    const content = withDirectBindings(template(row.item, row.index!), row);
    if (row.part) setChildPartValue(row.part, content);
    return content;
  }

  private readIndex(): number {
    if (!this.position) this.list.numberRows();
    if (!this.position) return -1;
    track(this.position);
    return this.position.value!;
  }
}
