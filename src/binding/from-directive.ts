import { noChange, type Part, type ReactiveElement } from 'lit';
import { PartType } from 'lit/directive.js';
import { inspection } from '../scheduling/inspection.js';
import { sweep } from '../scheduling/renderer.js';
import { SCOPE } from '../scheduling/scope.js';
import { isSilent } from '../view-model/announcements.js';
import { probed } from '../view-model/probe.js';
import { Recording } from '../view-model/tracking.js';
import { isObject } from '../view-model/value-kinds.js';
import { readOnce } from './binding-source.js';
import { clearFailure, reportFailure } from './failures.js';
import { isHydrating } from './hydrating.js';
import type { Parent } from './scheduled-directive.js';
import { ValueDirective, type ValueArguments } from './value-directive.js';

/** Keeps one part current. */
export class FromDirective extends ValueDirective {
  /** What the part was last given. */
  private value: unknown = noChange;
  /** When the members of a collection last changed. Only a binding to an object has one. */
  declare private contents: number | undefined;

  render(...[source, query]: ValueArguments): unknown {
    return readOnce(source, query);
  }

  override update(_part: Part, [source, query]: ValueArguments, parent?: Parent): unknown {
    this.follow(source, query, parent);
    const value = this.evaluate(true);
    return this.scope.hydrate ? this.scope.hydrate(value) : value;
  }

  protected refresh(): void {
    this.evaluate(false);
  }

  /** Reads the value, and commits it or, where Lit is waiting for one, returns it. */
  private evaluate(isRendering: boolean): unknown {
    const recording = new Recording(this);
    try {
      const value = this.read(recording);
      let result: unknown = noChange;
      if (isObject(value)) result = this.showObject(value, isRendering, recording);
      else if (isRendering) result = value;
      else if (!Object.is(value, this.value)) this.commit(value);
      this.value = value;
      if (this.rendered) sweep(this, this.node);
      clearFailure(this);
      return result;
    } catch (error) {
      this.value = noChange;
      recording.stop();
      reportFailure(this, this.describe(), error);
      // What it showed last may belong to another view model by now.
      if (!isRendering) this.setValue(this.blank);
      return this.blank;
    } finally {
      recording.end();
    }
  }

  private showObject(value: object, isRendering: boolean, recording: Recording): unknown {
    const { part } = this;
    const receiver = part.type === PartType.PROPERTY ? part.element : undefined;
    const tracksItself = receiver && SCOPE in receiver;
    const previousContents = this.contents;
    this.contents = tracksItself ? 0 : this.readContents(value, recording);
    if (value === this.value) {
      const hasNewContents = this.contents !== previousContents;
      if (!isRendering && !hasNewContents && !isSilent(value)) return noChange;
      // Plain Lit ignores a property that is set to the object it already has.
      if (receiver && !tracksItself && (hasNewContents || !isRendering)) {
        (receiver as Partial<ReactiveElement>).requestUpdate?.((part as { name: string }).name);
      }
    }
    if (isRendering && part.type !== PartType.CHILD) return value;
    if (isRendering && isHydrating(part)) {
      // Lit commits this one. Showing it once more lets the bindings in it learn whose they are.
      if (this.links) this.links.seen = this;
      this.notify();
      return value;
    }
    // A template may read more while it is committed, in `repeat` for one, and those reads count.
    probed(
      recording,
      (object) => (isRendering ? this.setValue(object) : this.commit(object)),
      value,
    );
    return noChange;
  }

  private commit(value: unknown): void {
    this.setValue(value);
    inspection.inspector?.patched(this.part);
  }
}
