import { noChange, type TemplateResult } from 'lit';
import { getDirectiveClass, isTemplateResult } from 'lit/directive-helpers.js';
import type { Link } from '../reactivity/cell.js';
import { changedCell, connectLinks, detach, rearm } from '../reactivity/links.js';
import { record } from '../reactivity/record.js';
import { isObject } from '../reactivity/value-kinds.js';
import { inspection } from '../scheduling/inspection.js';
import type { Job } from '../scheduling/job.js';
import { schedule } from '../scheduling/queue.js';
import type { Scope } from '../scheduling/scope.js';
import { readQuery, type Query } from '../view-model/query.js';
import { FAILED } from './attempt.js';
import { bindingChecks } from './binding-checks.js';
import { describeBinding } from './binding-source.js';
import {
  FromDirective,
  fromDirective,
  type FromArguments,
  type Predecessor,
} from './from-directive.js';
import type { Parent } from './scheduled-directive.js';

/** An element or a row. Lit knows nothing of its slots, so it connects and ends them itself. */
export interface SlotOwner extends Parent {
  readonly isConnected: boolean;
  /** Its slots, at their positions among the template's values. */
  slots: (Slot | undefined)[] | undefined;
  /** The template that they are in, with `noChange` for every value. */
  blank: TemplateResult | undefined;
  /** Gives a template to the part that shows the owner's content. */
  commit(template: TemplateResult): void;
}

/**
 * A `from` that stands directly in its owner's template. Lit is given the plain value, which costs
 * none of what an async directive does. To update it, the template is committed again with
 * `noChange` in every other position.
 *
 * An object or a failure needs the part itself, so at the first of those the directive takes over.
 */
class Slot implements Job, Predecessor {
  links: Link | undefined = undefined;
  isQueued = false;
  readonly scope: Scope;
  readonly nesting: number;
  source: unknown = undefined;
  query: Query = undefined!;
  /** What it read last. Once that is an object or `FAILED`, the slot has left its place. */
  value: unknown = noChange;

  constructor(
    readonly owner: SlotOwner,
    private readonly position: number,
  ) {
    this.scope = owner.scope;
    this.nesting = owner.nesting + 1;
  }

  get isConnected(): boolean {
    return this.owner.isConnected;
  }

  get hasLeft(): boolean {
    return this.value === FAILED || isObject(this.value);
  }

  notify(): void {
    schedule(this);
  }

  run(): void {
    if (!this.owner.isConnected || this.hasLeft || !changedCell(this)) return;
    const successor = this.read(this.patch);
    try {
      if (this.hasLeft) this.commit(successor);
    } catch (error) {
      this.scope.fail(this.abandon(), error);
    }
  }

  abandon(): string {
    rearm(this.links);
    return `binding "${describeBinding(this.source, this.query)}"`;
  }

  /** Runs `readValue` or `patch`. Gives the value, or the directive that is to take over. */
  read(work: () => void): unknown {
    try {
      record(this, work);
    } catch {
      // The directive will meet the same error, and report it.
      this.value = FAILED;
    }
    return this.hasLeft ? fromDirective(this.source, this.query, this) : this.value;
  }

  readValue(): void {
    this.value = readQuery(this.source, this.query);
    bindingChecks.checkContent?.(this.value);
  }

  private patch(): void {
    const previous = this.value;
    this.readValue();
    const { value } = this;
    if (isObject(value) || Object.is(value, previous)) return;
    const { inspector } = inspection;
    this.commit(inspector ? inspector.patching(value) : value);
  }

  private commit(value: unknown): void {
    const { owner, position } = this;
    const { values } = owner.blank!;
    values[position] = value;
    try {
      owner.commit(owner.blank!);
    } finally {
      values[position] = noChange;
    }
  }
}

/** One for each template. Jobs never run inside a commit, so all who show it can share it. */
const blanks = new WeakMap<object, TemplateResult>();

/** What an element or a row is to commit for its content: each `from` in it has become a slot. */
export function fillSlots(owner: SlotOwner, content: unknown): unknown {
  bindingChecks.checkContent?.(content);
  if (content === noChange) return content;
  const template = content as TemplateResult;
  const strings = isTemplateResult(content) && template.strings;
  if (owner.blank && owner.blank.strings !== strings) endSlots(owner);
  if (!strings) return content;
  const { values } = template;
  let filled: unknown[] | undefined;
  for (let position = 0; position < values.length; position++) {
    const value = values[position];
    let slot = owner.slots?.[position];
    const args =
      getDirectiveClass(value) === FromDirective && (value as { values: FromArguments }).values;
    if (args && args[1]) {
      if (!slot) {
        owner.blank ??= blanks.get(strings) ?? addBlank(template);
        slot = (owner.slots ??= new Array<Slot>(values.length))[position] = new Slot(
          owner,
          position,
        );
      } else if (slot.hasLeft) continue;
      slot.source = args[0];
      slot.query = args[1];
      (filled ??= values.slice())[position] = slot.read(slot.readValue);
    } else if (slot && value !== noChange) {
      owner.slots![position] = endSlot(slot);
    }
  }
  return filled ? { ...template, values: filled } : content;
}

function addBlank(template: TemplateResult): TemplateResult {
  const blank = { ...template, values: template.values.map(() => noChange) };
  blanks.set(template.strings, blank);
  return blank;
}

function endSlot(slot: Slot | undefined): undefined {
  if (slot) slot.links = void detach(slot.links);
}

/** Ends an owner's slots, whose template is no longer shown. */
export function endSlots(owner: SlotOwner): void {
  owner.slots?.forEach(endSlot);
  owner.slots = owner.blank = undefined;
}

/** Attaches or detaches an owner's slots, when it enters or leaves the page. */
export function connectSlots({ slots }: SlotOwner, isConnected: boolean): void {
  if (slots) for (const slot of slots) if (slot) connectLinks(slot, isConnected);
}
