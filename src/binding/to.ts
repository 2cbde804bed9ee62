import type { Part } from 'lit';
import { directive } from 'lit/directive.js';
import { baselineOf, hasChanged, type Baseline } from '../change-detection/detect.js';
import { changedCell } from '../reactivity/links.js';
import { readMembers } from '../view-model/collections/members-cell.js';
import { attempt } from './attempt.js';
import { queryFor, type BindingFactory } from './binding-source.js';
import { blankFor, ValueDirective, type ValueArguments } from './value-directive.js';

class ToDirective extends ValueDirective {
  private baseline: Baseline | undefined;
  private contents: unknown;
  /** The element's render count when a change was last announced. A later render has shown it. */
  private notifiedAt = -1;

  render(..._: ValueArguments): unknown {
    return blankFor(this.part);
  }

  override update(_part: Part, [source, query]: ValueArguments): unknown {
    // A row or an outer binding may get here first, and the element must render all the same.
    const isOwed = this.notifiedAt === this.scope.renders && !!changedCell(this);
    this.follow(source, query);
    if (this.evaluate() && isOwed) this.requestRender();
    return this.render(source, query);
  }

  override notify(): void {
    this.notifiedAt = this.scope.renders;
    super.notify();
  }

  protected refresh(): void {
    if (this.evaluate() && this.notifiedAt === this.scope.renders) {
      this.requestRender();
    }
  }

  private requestRender(): void {
    // A selector's text says itself what it reads.
    const start = Array.isArray(this.query) ? this.source : undefined;
    this.scope.requestRender(this.path, 'to', start);
  }

  /** Reads the value, and says whether it has changed. */
  private evaluate(): boolean {
    const { baseline, contents } = this;
    const outcome = attempt(this, () => {
      const value = this.readValue();
      this.contents = readMembers(value);
      this.baseline = baselineOf('auto', value);
      return !baseline || contents !== this.contents || hasChanged('auto', baseline, value);
    });
    return outcome === true;
  }
}

const toDirective = /* @__PURE__ */ directive(ToDirective);

/**
 * Shows nothing, and renders the whole element when a value changes. It takes the arguments of
 * `from`, and is for state that `render()` reads in a way that cannot be tracked.
 *
 * @example
 * html`${to(store)} ${store.getState().count}`;
 */
export const to = ((...args: unknown[]) => toDirective(args[0], queryFor(args))) as BindingFactory;
