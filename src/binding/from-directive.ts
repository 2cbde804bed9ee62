import { noChange, type Part, type PropertyPart, type ReactiveElement } from 'lit';
import { directive } from 'lit/directive.js';
import { isObject } from '../reactivity/basics/value-kinds.js';
import { isSilent } from '../reactivity/cells.js';
import { invalidate } from '../reactivity/links.js';
import { inspection } from '../scheduling/inspection.js';
import { beginSweep } from '../scheduling/renderer.js';
import { ownScope } from '../scheduling/scope.js';
import { readMembers } from '../view-model/collections/members-cell.js';
import type { Query } from '../view-model/paths/query.js';
import { attempt, FAILED } from './attempt.js';
import { bindingChecks } from './binding-checks.js';
import { readOnce } from './binding-source.js';
import { isHydrating } from './hydrating.js';
import { CHILD, ELEMENT, PROPERTY } from './part-types.js';
import { blankFor, ValueDirective } from './value-directive.js';
import { SubscribableCell } from './subscribable-cell.js';

/**
 * From a view that has read a value which needs a part. The directive calls it in its recording, and
 * gets the value with the subscriptions. It gets nothing if the value may have changed since.
 */
export type Handover = () => object | undefined;

export type FromArguments = [source: unknown, query: Query | undefined, handover?: Handover];

/** Keeps one part current, with any value and in any template. */
export class FromDirective extends ValueDirective {
  /** What the part was last given. */
  private value: unknown = noChange;
  /** The version of a collection's members. Only a binding to an object has one. */
  declare private contents: unknown;

  render(...[source, query]: FromArguments): unknown {
    return readOnce(source, query);
  }

  override update(_part: Part, [source, query, handover]: FromArguments): unknown {
    this.follow(source, query);
    const value = this.show(true, handover);
    return this.scope.hydrate ? this.scope.hydrate(value) : value;
  }

  protected refresh(): void {
    if (this.part.type !== ELEMENT) {
      this.show(false);
      return;
    }
    // In an element's position, Lit gives the part to whatever is set. So this directive sets itself.
    const { source, query } = this;
    try {
      this.commit(fromDirective(source, query instanceof SubscribableCell ? undefined : query));
    } catch (error) {
      this.scope.fail(this.describe(), error);
    }
  }

  /** Reads the value, and commits it or, where Lit is waiting for one, returns it. */
  private show(isRendering: boolean, handover?: Handover): unknown {
    const sweep = beginSweep(this, this.node);
    let result = attempt(this, () => {
      const value = handover?.() ?? this.readValue();
      bindingChecks.checkContent?.(value);
      let result: unknown = noChange;
      if (isObject(value)) result = this.showObject(value, isRendering);
      else if (isRendering) result = value;
      else if (!Object.is(value, this.value)) this.commit(value);
      this.value = value;
      return result;
    });
    if (result === FAILED) {
      this.value = noChange;
      // What it showed last may belong to another view model by now.
      result = blankFor(this.part);
      if (!isRendering) this.setValue(result);
    }
    sweep?.();
    return result;
  }

  private showObject(value: object, isRendering: boolean): unknown {
    const { part, contents } = this;
    const receiver = part.type === PROPERTY ? part.element : undefined;
    const tracksItself = receiver && ownScope(receiver);
    this.contents = tracksItself ?? readMembers(value);
    if (value === this.value) {
      const hasNewContents = this.contents !== contents;
      if (!isRendering && !hasNewContents && !isSilent(value)) return noChange;
      // Plain Lit ignores a property that is set to the object it already has.
      if (!tracksItself && (hasNewContents || !isRendering)) {
        (receiver as Partial<ReactiveElement>)?.requestUpdate?.((part as PropertyPart).name);
      }
    }
    if (isRendering && part.type !== CHILD) return value;
    if (isRendering && isHydrating(part)) {
      // Lit commits this one. Showing it once more lets the bindings in it learn whose they are.
      if (this.links) invalidate(this.links);
      return value;
    }
    // A template may read more while it is committed, in `repeat` for one, and those reads count.
    if (isRendering) this.setValue(value);
    else this.commit(value);
    return noChange;
  }

  private commit(value: unknown): void {
    this.setValue(value);
    inspection.inspector?.patched(this.part);
  }
}

export const fromDirective = /* @__PURE__ */ directive(FromDirective);
