import { noChange, type RenderOptions, type TemplateResult } from 'lit';
import { getDirectiveClass, isDirectiveResult, isTemplateResult } from 'lit/directive-helpers.js';
import { isObject, messageOf } from '../../reactivity/basics/value-kinds.js';
import { OWN_READ, type Link, type Subscriber } from '../../reactivity/cell.js';
import {
  beginExpression,
  beginOutdated,
  endOutdated,
  hasReads,
  takingReads,
} from '../../reactivity/expressions.js';
import { firstOutdated, invalidate, isOutdated, rearm } from '../../reactivity/links.js';
import { record, renderAs } from '../../reactivity/record.js';
import { track } from '../../reactivity/tracking.js';
import { inspection } from '../../scheduling/inspection.js';
import type { Job } from '../../scheduling/job.js';
import type { Scope } from '../../scheduling/scope.js';
import { readMembers } from '../../view-model/collections/members-cell.js';
import { readQuery, type Query } from '../../view-model/paths/query.js';
import { bindingChecks } from '../binding-checks.js';
import { describeBinding } from '../binding-source.js';
import { FromDirective, fromDirective, type FromArguments } from '../from-directive.js';
import { CHILD, PROPERTY } from '../part-types.js';
import { blankFor } from '../value-directive.js';
import { blueprintOf, type Blueprint } from './blueprint.js';
import { Clone, fitsClone, type CloneOwner } from './clone.js';
import { withValues } from './with-values.js';

type Binding = [source: unknown, query: Query];

/** In the place of a binding that its directive has taken over, for good. */
const HANDED_OVER = Symbol();

/** The arguments of a `from` that a view can read itself, which is any but one to a subscribable. */
export function bindingOf(value: unknown): Binding | undefined {
  if (typeof value !== 'object' || getDirectiveClass(value) !== FromDirective) return undefined;
  const { values } = value as { values: FromArguments };
  return values[1] && (values as Binding);
}

/**
 * Shows the template of a row or an element, in a clone of its own or through Lit.
 *
 * It reads each `from` that stands directly in the template, in the template's own recording, and
 * shows the plain value. When such a binding's link is outdated, it reads that binding alone again.
 * A value that needs one of Lit's parts, such as another template, is handed over to the directive.
 */
export abstract class View implements Job, CloneOwner {
  isQueued = false;
  /** Present while it shows a template that has bindings, or a clone. */
  private blueprint: Blueprint | undefined = undefined;
  /** By position among the template's values. */
  private bindings: (Binding | typeof HANDED_OVER | undefined)[] | undefined = undefined;
  /** Present if it shows its template without Lit. */
  clone: Clone | undefined = undefined;
  /** The message of each binding's last failure, until it next succeeds. */
  declare private failures?: Map<number, string> | undefined;

  abstract readonly scope: Scope;
  abstract readonly nesting: number;
  abstract readonly isConnected: boolean;
  abstract readonly renderOptions: RenderOptions | undefined;
  /** The row or the element, which has the links of the template and of its bindings. */
  protected abstract readonly reader: Subscriber;
  /** Has Lit show some content, or the root of a new clone. */
  protected abstract commit(content: unknown): void;
  /** Has the template run again, for the sake of the binding at a path. */
  protected abstract requestRender(path: string): void;

  /** `noChange` keeps the template on the screen, and so must keep its bindings. */
  resolve(content: unknown): unknown {
    return content === noChange ? (this.blueprint?.blank ?? content) : content;
  }

  /** Call in the template's recording. Gives its values, with each binding's in the binding's place. */
  readBindings(content: unknown): unknown[] | undefined {
    if (!hasReads()) return takingReads(() => this.readBindings(content));
    const template = content as TemplateResult;
    const strings = isTemplateResult(content) && template.strings;
    if (this.blueprint && this.blueprint.blank.strings !== strings) this.forgetTemplate();
    if (!strings) return undefined;
    let { values } = template;
    for (let position = 0; position < values.length; position++) {
      const previous = this.bindings?.[position];
      const binding = values[position] === noChange ? previous : bindingOf(values[position]);
      if (!binding) {
        if (previous) this.bindings![position] = undefined;
        continue;
      }
      const blueprint = (this.blueprint ??= blueprintOf(template));
      if (previous === HANDED_OVER || !blueprint.holes.length) continue;
      // A property may be given an object at any time, and the directive must then find a part.
      if (blueprint.holes[position]!.type === PROPERTY) blueprint.model = undefined;
      (this.bindings ??= new Array<undefined>(values.length))[position] = binding;
      if (values === template.values) values = values.slice();
      beginExpression(position);
      values[position] = this.readBinding(position);
    }
    if (values !== template.values) beginExpression(OWN_READ);
    return values;
  }

  /** Shows content with the values that `readBindings` gave. Only a view's first is worth cloning. */
  show(content: unknown, values: unknown[] | undefined, isFirst: boolean): void {
    const { clone } = this;
    if (!clone) {
      const root = isFirst && values && this.createClone(content as TemplateResult, values);
      this.commit(root || withValues(content, values));
    } else if (values) {
      if (fitsClone(this.blueprint!, values, false)) clone.write(values);
      else this.leaveCloneToLit(clone, values);
    }
  }

  /** Shows the bindings that have changed, in one commit. */
  run(): void {
    if (!this.isConnected) return;
    const { reader } = this;
    const values = this.blueprint?.blank.values.slice();
    const changed = record(reader, this.readChanges.bind(this, values!));
    if (changed.length) renderAs(reader, this.patch.bind(this, changed, values!));
  }

  abandon(): string {
    const { links } = this.reader;
    const link = firstOutdated(links);
    rearm(links);
    return `binding "${this.pathAt(link?.expression ?? OWN_READ)}"`;
  }

  /** Identifies the template that it shows, if that has bindings. */
  get template(): unknown {
    return this.blueprint;
  }

  /** Call when a render has failed, with the `template` from before it. */
  recover(template: unknown): void {
    // Lit shows a new template only once all its values are in.
    if (template !== this.blueprint) this.forgetTemplate();
    // The commit may not have got as far as all the bindings.
    for (let link = this.reader.links; link; link = link.nextRead) {
      if (link.expression !== OWN_READ) invalidate(link);
    }
  }

  /** Ends its bindings and its clone, whose template is no longer shown. */
  forgetTemplate(): void {
    this.clone?.setConnected(false);
    this.blueprint = this.bindings = this.clone = undefined;
    this.failures?.clear();
    // If the template has failed, a change to what its bindings read may mend it.
    for (let link = this.reader.links; link; link = link.nextRead) link.expression = OWN_READ;
  }

  private createClone(template: TemplateResult, values: unknown[]): Node | undefined {
    // A scope's `importNode` is promised a template's content, which only Lit has.
    if (this.renderOptions?.creationScope) return undefined;
    const blueprint = (this.blueprint ??= blueprintOf(template));
    if (!blueprint.model || !fitsClone(blueprint, values, true)) return undefined;
    const root = document.importNode(blueprint.model, true);
    this.clone = new Clone(this, blueprint, root);
    this.clone.write(values);
    return root;
  }

  /** A directive in a tag needs a part, so from here on Lit renders this template for everybody. */
  private leaveCloneToLit(clone: Clone, values: readonly unknown[]): void {
    const blueprint = this.blueprint!;
    const { blank } = blueprint;
    blueprint.model = undefined;
    this.clone = undefined;
    clone.setConnected(false);
    // What is on the screen comes first, since it stays wherever a directive is pending.
    this.commit({ ...blank, values: clone.takeContent() });
    const latest = values.map((value, index) => (value === noChange ? clone.values[index] : value));
    this.commit({ ...blank, values: latest });
  }

  /** Reads the outdated bindings into their places among some values, and gives their positions. */
  private readChanges(values: unknown[]): number[] {
    const { reader } = this;
    const changed: number[] = [];
    for (let at = beginOutdated(reader); at !== OWN_READ; at = beginOutdated(reader)) {
      if (Array.isArray(this.bindings?.[at])) {
        values[at] = this.readBinding(at);
        changed.push(at);
      }
      endOutdated(reader, at);
    }
    return changed;
  }

  /** Gives a binding's value, or the directive that is to show it. */
  private readBinding(position: number): unknown {
    const binding = this.bindings![position] as Binding;
    try {
      const value = readQuery(binding[0], binding[1]);
      bindingChecks.checkContent?.(value);
      this.failures?.delete(position);
      if (!isObject(value)) return value;
      const { type } = this.blueprint!.holes[position]!;
      if (type === CHILD || type === PROPERTY || isDirectiveResult(value)) {
        return fromDirective(...binding, () => this.handOver(position, value));
      }
      // An attribute shows an object as text.
      readMembers(value);
      return value;
    } catch (error) {
      return this.failBinding(position, error);
    }
  }

  /** Passes a reading on to the directive, since a selector may be costly or start a request. */
  private handOver(position: number, value: object): object | undefined {
    if (!Array.isArray(this.bindings?.[position])) return undefined;
    this.bindings[position] = HANDED_OVER;
    const links: Link[] = [];
    for (let link = this.reader.links; link; link = link.nextRead) {
      if (link.expression === position) links.push(link);
    }
    const isCurrent = !links.some(isOutdated);
    if (isCurrent) for (const link of links) track(link.cell);
    // The view's next run finds no binding for these, and ends them.
    links.forEach(invalidate);
    return isCurrent ? value : undefined;
  }

  /** Shows the values at some positions. All others are `noChange`. */
  private patch(positions: number[], values: unknown[]): void {
    try {
      this.commitValues(positions, values);
    } catch (error) {
      const { blank, holes } = this.blueprint!;
      const only = (position: number, value: unknown): unknown[] =>
        blank.values.map((_, index) => (index === position ? value : noChange));
      if (positions.length === 1) {
        const [position] = positions as [number];
        return this.commitValues([], only(position, this.failBinding(position, error)));
      }
      // A commit does not say where it stopped, and the values after that place are still owed.
      const setters = positions.filter((position) => holes[position]!.type === PROPERTY);
      const paths = (setters.length ? setters : positions).map((position) => this.pathAt(position));
      this.scope.fail(`binding "${[...new Set(paths)].join('" or "')}"`, error);
      for (const position of positions) this.patch([position], only(position, values[position]));
    }
  }

  private commitValues(positions: number[], values: unknown[]): void {
    const { clone } = this;
    const blueprint = this.blueprint!;
    const { inspector } = inspection;
    if (!clone) {
      for (const position of positions) {
        const value = values[position];
        if (inspector && !isDirectiveResult(value)) values[position] = inspector.patching(value);
      }
      this.commit({ ...blueprint.blank, values });
    } else if (fitsClone(blueprint, values, false)) {
      const patched = inspector && positions.filter((at) => values[at] !== clone.values[at]);
      clone.write(values);
      patched?.forEach((position) => inspector!.patched(clone.nodes[position]!));
    } else {
      // The template runs again for the sake of values that can be shown once, such as a generator.
      const path = this.pathAt(positions[0]!);
      this.leaveCloneToLit(clone, values);
      this.requestRender(path);
    }
  }

  /** Reports an error, unless it is still the binding's last one. Gives what shows nothing there. */
  private failBinding(position: number, error: unknown): unknown {
    const blank = blankFor(this.blueprint!.holes[position]!);
    const failures = (this.failures ??= new Map<number, string>());
    const message = messageOf(error);
    if (failures.get(position) !== message) {
      failures.set(position, message);
      this.scope.fail(`binding "${this.pathAt(position)}"`, error);
    }
    return blank;
  }

  private pathAt(position: number): string {
    const binding = this.bindings?.[position];
    return Array.isArray(binding) ? describeBinding(...binding) : '';
  }
}
