import type { ChildPart, ElementPart, Part } from 'lit';
import { AsyncDirective, type PartInfo } from 'lit/async-directive.js';
import type { Link } from '../reactivity/cell.js';
import { changedCell, connectLinks, rearm } from '../reactivity/links.js';
import { tracking } from '../reactivity/tracking.js';
import type { Job } from '../scheduling/job.js';
import { schedule } from '../scheduling/queue.js';
import { discardAll, type Rendered, type Renderer } from '../scheduling/renderer.js';
import { scopeOf } from '../scheduling/scope-of.js';
import type { Scope } from '../scheduling/scope.js';
import type { Fallible } from './attempt.js';

/** The element, row or binding whose template a directive is in. */
export interface Parent extends Renderer {
  readonly scope: Scope;
  readonly nesting: number;
}

/**
 * A directive that subscribes to cells while its part is connected, and updates through the queue.
 * It is its own subscriber and its own job, so that a binding is one object and its links.
 */
export abstract class ScheduledDirective<P extends Part = Part>
  extends AsyncDirective
  implements Fallible, Job, Rendered, Parent
{
  links: Link | undefined = undefined;
  isQueued = false;
  readonly scope: Scope;
  nesting = 1;
  wasMet = false;
  declare directives?: Set<Rendered> | undefined;
  declare failure?: string | undefined;
  protected readonly part: P;
  /** Absent once it has been discarded. */
  private parent: Parent | undefined;

  constructor(partInfo: PartInfo) {
    super(partInfo);
    // In the browser a directive is constructed with its part. On the server it only renders.
    this.part = partInfo as unknown as P;
    this.parent = this.scope = scopeOf(this.part.options?.host);
  }

  /** Tells whatever is rendering that this directive is part of it. Call it in `update`. */
  protected checkIn(parent = tracking.reader as Parent | undefined): void {
    if (parent?.scope === this.scope && parent !== this.parent) {
      this.parent?.directives?.delete(this);
      this.parent = parent;
      this.nesting = parent.nesting + 1;
    }
    this.wasMet = true;
    this.enlist();
  }

  get node(): Node {
    return (this.part as ChildPart).startNode ?? (this.part as ElementPart).element;
  }

  discard(): void {
    this.parent = undefined;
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

  abandon(): string {
    rearm(this.links);
    return this.describe();
  }

  abstract describe(): string;

  /** Brings the part up to date after something it read has changed. */
  protected abstract refresh(): void;

  protected override disconnected(): void {
    connectLinks(this, false);
  }

  protected override reconnected(): void {
    // Lit still has what `keyed` dropped, and would revive it.
    connectLinks(this, (this.isConnected = !!this.parent));
    this.enlist();
  }

  private enlist(): void {
    const { parent } = this;
    // Without a host that tells us of its renders, nothing would ever take it off the list.
    if (parent && (parent.nesting || this.scope.renders)) {
      (parent.directives ??= new Set()).add(this);
    }
  }
}
