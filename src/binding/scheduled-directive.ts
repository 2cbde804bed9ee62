import type { ChildPart, ElementPart, Part } from 'lit';
import { AsyncDirective, type PartInfo } from 'lit/async-directive.js';
import { schedule, type Job } from '../scheduling/queue.js';
import { discardAll, type Rendered, type Renderer } from '../scheduling/renderer.js';
import { scopeOf, type Scope } from '../scheduling/scope.js';
import {
  changedCell,
  detach,
  rearm,
  resume,
  type Link,
  type Subscriber,
} from '../view-model/links.js';
import { runtime } from '../view-model/runtime.js';
import { Recording } from '../view-model/tracking.js';
import { clearFailure, reportFailure } from './failures.js';

/** The element, row or binding whose template a directive is in. */
export type Parent = Job & Subscriber;

/**
 * A directive that subscribes to cells while its part is connected, and updates through the queue.
 * It is its own subscriber and its own job, so that a binding is one object and its links.
 */
export abstract class ScheduledDirective<P extends Part = Part>
  extends AsyncDirective
  implements Subscriber, Job, Rendered, Renderer
{
  links: Link | undefined;
  generation = 0;
  readonly scope: Scope;
  nesting = 1;
  status: Rendered['status'];
  sibling: Rendered | undefined;
  rendered: Rendered | undefined;
  protected readonly part: P;

  constructor(partInfo: PartInfo) {
    super(partInfo);
    // In the browser a directive is constructed with its part. On the server it only renders.
    this.part = partInfo as unknown as P;
    this.scope = scopeOf(this.part.options?.host);
  }

  /** Tells whatever is rendering that this directive is still part of it. Call it in `update`. */
  protected checkIn(parent = runtime.frame?.subscriber as Parent | undefined): void {
    const { scope } = this;
    const isNested = parent?.scope === scope && parent.nesting > 0;
    if (isNested) this.nesting = parent.nesting + 1;
    // Without a host that tells us of its renders, nothing would ever take it off the list.
    if (!this.status && (isNested || scope.renders)) {
      const renderer = isNested ? (parent as Parent & Renderer) : scope;
      this.sibling = renderer.rendered;
      renderer.rendered = this;
    }
    this.status = 'rendered';
  }

  get node(): Node {
    return (this.part as ChildPart).startNode ?? (this.part as ElementPart).element;
  }

  discard(): void {
    this.status = 'discarded';
    this.isConnected = false;
    this.disconnected();
    discardAll(this);
  }

  notify(_detail?: unknown): void {
    schedule(this);
  }

  run(): void {
    if (this.isConnected && changedCell(this)) this.refresh();
  }

  /** Brings the part up to date after something it read has changed. */
  protected abstract refresh(): void;

  /** Records the reads of some work. If it fails, that is reported and the result is `undefined`. */
  protected attempt<T>(work: (this: this, recording: Recording) => T): T | undefined {
    const recording = new Recording(this);
    try {
      const result = work.call(this, recording);
      clearFailure(this);
      return result;
    } catch (error) {
      recording.stop();
      reportFailure(this, this.describe(), error);
      return undefined;
    } finally {
      recording.end();
    }
  }

  /** How the directive is named in errors. */
  abstract describe(): string;

  abandon(): string {
    rearm(this.links);
    return this.describe();
  }

  protected override disconnected(): void {
    detach(this.links);
  }

  protected override reconnected(): void {
    if (this.status === 'discarded') this.isConnected = false;
    else resume(this);
  }
}
