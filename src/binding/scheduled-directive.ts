import type { ChildPart, ElementPart, LitElement, Part } from 'lit';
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
import { releasePart } from './release-part.js';

/** The element, row or binding whose template a directive is in. */
export interface Parent extends Renderer {
  readonly scope: Scope;
}

/** What a clone gives a directive in the place of one of Lit's parts. */
export interface ClonedPart {
  readonly isCloned?: boolean;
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
  isAtRisk = false;
  declare directives?: Set<Rendered> | undefined;
  declare failure?: string | undefined;
  readonly part: P & ClonedPart;
  private parent: Renderer | undefined;

  constructor(partInfo: PartInfo) {
    super(partInfo);
    // In the browser a directive is constructed with its part. On the server it only renders.
    this.part = partInfo as unknown as P;
    this.scope = scopeOf(this.part.options?.host);
    this.parent = this.scope.renderer;
  }

  /** Tells whatever is rendering that this directive is part of it. Call it in `update`. */
  protected checkIn(): void {
    const parent = tracking.reader as Parent | undefined;
    if (parent?.scope === this.scope && parent !== this.parent) {
      this.parent?.directives?.delete(this);
      this.parent = parent;
      this.nesting = parent.nesting + 1;
    }
    this.isAtRisk = false;
    this.enlist();
  }

  get node(): Node {
    return (this.part as ChildPart).startNode ?? (this.part as ElementPart).element;
  }

  /** Lit gives all the parts of one root the same options. Those of our further roots inherit them. */
  get isInOwnTemplate(): boolean {
    const { options } = this.part;
    const own = (this.scope.host as Partial<LitElement> | undefined)?.renderOptions;
    return !!own && (options === own || Object.prototype.isPrototypeOf.call(own, options!));
  }

  /** Does for a directive in a clone what Lit does for those in its parts. */
  setConnected(isConnected: boolean): void {
    if (isConnected === this.isConnected) return;
    this.isConnected = isConnected;
    if (isConnected) this.reconnected();
    else this.disconnected();
  }

  discard(): void {
    this.setConnected(false);
    discardAll(this);
    releasePart(this.part);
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
    connectLinks(this, true);
    // In one render, `cache` may bring it back and `keyed` drop it.
    this.isAtRisk = true;
    this.enlist();
  }

  private enlist(): void {
    // A clone ends its directives itself.
    if (this.parent && !this.part.isCloned) (this.parent.directives ??= new Set()).add(this);
  }
}
