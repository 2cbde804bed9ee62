import { noChange } from 'lit';
import { isDirectiveResult } from 'lit/directive-helpers.js';
import type { Link } from '../../reactivity/cell.js';
import { findCells } from '../../reactivity/cells.js';
import { changedCell, rearm } from '../../reactivity/links.js';

import { isObject } from '../../reactivity/basics/value-kinds.js';
import { inspection } from '../../scheduling/inspection.js';
import type { Job } from '../../scheduling/job.js';
import { schedule } from '../../scheduling/queue.js';
import type { Scope } from '../../scheduling/scope.js';
import { isReactiveProperty } from '../../view-model/objects/reactive-getters.js';
import { readMembers } from '../../view-model/collections/members-cell.js';
import { readQuery, type Query } from '../../view-model/paths/query.js';
import { attempt, FAILED, type Fallible } from '../attempt.js';
import { bindingChecks } from '../binding-checks.js';
import { describeBinding } from '../binding-source.js';
import { fromDirective, type Predecessor } from '../from-directive.js';
import type { Parent } from '../scheduled-directive.js';
import { blankFor } from '../value-directive.js';
import type { Blueprint } from './blueprint.js';
import type { Clone, CloneOwner } from './clone.js';
import { CHILD, PROPERTY } from '../part-types.js';

/** An element or a row. Lit knows nothing of its slots, so it connects and ends them itself. */
export interface SlotOwner extends Parent, CloneOwner {
  /** Its slots, at their positions among the template's values. */
  slots: (Slot | undefined)[] | undefined;
  /** Present while it shows a template that has slots, or a clone. */
  blueprint: Blueprint | undefined;
  /** Present if it shows its template without Lit. */
  clone: Clone | undefined;
  /** Gives a value to the part that shows its content. */
  commit(content: unknown): void;
  /** Has it run its template again, for the sake of the binding at a path. */
  requestRender(path: string): void;
}

/**
 * A `from` that stands directly in its owner's template. The template is given the plain value,
 * which costs none of what an async directive does.
 *
 * Some values need a part of Lit's. At the first of those, the directive takes over for good.
 */
export class Slot implements Job, Fallible, Predecessor {
  links: Link | undefined = undefined;
  isQueued = false;
  readonly scope: Scope;

  source: unknown = undefined;
  query: Query = undefined!;
  /** What it read last. */
  value: unknown = noChange;
  declare hasLeft?: boolean;
  declare failure?: string | undefined;

  constructor(
    readonly owner: SlotOwner,
    private readonly position: number,
  ) {
    this.scope = owner.scope;
  }

  get nesting(): number {
    return this.owner.nesting + 1;
  }

  get isConnected(): boolean {
    return this.owner.isConnected;
  }

  /** What the template is to be given in a render. */
  fill(): unknown {
    const value = attempt(this, this.readValue);
    return value === FAILED ? this.blank() : value;
  }

  notify(): void {
    schedule(this);
  }

  run(): void {
    if (this.hasLeft || !this.owner.isConnected || this.showText() || !changedCell(this)) return;
    const outcome = attempt(this, this.patch);
    if (outcome === FAILED) this.commit(this.blank());
    else if (outcome) attempt(this, this.commit.bind(this, outcome));
  }

  abandon(): string {
    rearm(this.links);
    return this.describe();
  }

  describe(): string {
    return `binding "${describeBinding(this.source, this.query)}"`;
  }

  /**
   * The commonest update needs no recording: text that shows one reactive property, whose new
   * version is its value. Returns whether this was one.
   */
  private showText(): boolean {
    const { links, query } = this;
    const value = links && !links.nextRead && links.cell.version;
    if (
      (typeof value !== 'string' && typeof value !== 'number') ||
      typeof query === 'function' ||
      query.length > 1 ||
      this.owner.blueprint!.holes[this.position]!.type !== CHILD ||
      // Any other cell, such as the one for a key that was absent, has a time for its version.
      links!.cell !== findCells(this.source)?.[query[0]!] ||
      !isReactiveProperty(this.source as object, query[0]!)
    ) {
      return false;
    }
    links!.seen = value;
    if (value !== this.value) this.commit((this.value = value));
    return true;
  }

  /** Gives the value, or the directive that is to show it. */
  private readValue(): unknown {
    const value = (this.value = readQuery(this.source, this.query));
    bindingChecks.checkContent?.(value);
    if (!isObject(value)) return value;
    // An attribute shows an object as text, and a clone has no part to give the directive.
    const { type } = this.owner.blueprint!.holes[this.position]!;
    if (type !== CHILD && type !== PROPERTY && !isDirectiveResult(value)) {
      readMembers(value);
      return value;
    }
    this.hasLeft = true;
    return fromDirective(this.source, this.query, this);
  }

  /** Gives the directive, if that is to take over. */
  private patch(): unknown {
    const previous = this.value;
    const value = this.readValue();
    if (this.hasLeft) return value;
    if (value !== previous || isObject(value)) this.commit(value);
    return undefined;
  }

  private blank(): unknown {
    this.value = noChange;
    return blankFor(this.owner.blueprint!.holes[this.position]!);
  }

  /** Without a clone, it commits the template again with `noChange` in every other position. */
  private commit(value: unknown): void {
    const { owner, position } = this;
    const { clone } = owner;
    const { inspector } = inspection;
    const { blank, holes } = owner.blueprint!;
    if (!clone) {
      const values = [...blank.values];
      values[position] = inspector && !this.hasLeft ? inspector.patching(value) : value;
      owner.commit({ ...blank, values });
    } else if (this.hasLeft && holes[position]!.type !== CHILD) {
      // In a tag the directive needs a part, which only a render by Lit can give it.
      this.hasLeft = false;

      owner.requestRender(describeBinding(this.source, this.query));
    } else {
      clone.write(position, value);
      inspector?.patched(clone.nodes[position]!);
    }
  }
}
