import type { PropertyDeclaration, PropertyValues } from 'lit';
import { changeEventName } from '../binding/change-event-name.js';
import { inspect } from '../change-detection/budget.js';
import { detectors } from '../change-detection/change-detectors.js';
import { baselineOf, type Detect } from '../change-detection/detect.js';
import { isSelfEvident } from '../change-detection/identity.js';
import { isSameSnapshot, takeSnapshot, type Snapshot } from '../change-detection/snapshot.js';
import { clock } from '../reactivity/cell.js';
import { isSilent, type Cells } from '../reactivity/cells.js';
import { deliver } from '../reactivity/notifications.js';
import { untracked } from '../reactivity/tracking.js';
import { inspection } from '../scheduling/inspection.js';
import { announce } from '../view-model/objects/announcements.js';
import { declarationOf, valueOf, type ElementHost, type LitMethods } from './element-host.js';
import { ruleOf } from './property-rules.js';
import { CHANGED, RenderedProperty, UNCHANGED, type Verdict } from './rendered-property.js';

/** Whether Lit's comparison, by `Object.is`, is all that a value needs. */
const isLeftToLit = (detect: Detect | undefined, value: unknown): boolean =>
  !detect ||
  (detect === 'auto' &&
    !detectors.size &&
    (typeof value !== 'object' || !!inspect(isSelfEvident.bind(undefined, value))));

/** A frozen list is to count as equal to one that is not. */
const thawed = (value: unknown): unknown => (Array.isArray(value) ? [...(value as [])] : value);

const always = (): boolean => true;

/**
 * Decides which sets of an element's properties Lit hears of. That is settled before an update
 * begins, so an update that Lit has begun is never skipped for want of news.
 */
export class Properties {
  /** Present once the element has been used as the source of a path, or has a computed getter. */
  cells: Cells | undefined = undefined;
  /** An element whose properties are all primitives and view models never needs this. */
  watched: Map<PropertyKey, RenderedProperty> | undefined = undefined;
  /** Who is setting a property, if that is known: an attribute, or we with a stable callback. */
  setter: 'attribute' | 'substitution' | undefined = undefined;
  /** The contents of each value that an event has told of, while the property still has it. */
  declare private announced?: Map<PropertyKey, Snapshot | undefined>;

  constructor(
    private readonly host: ElementHost,
    private readonly base: LitMethods,
  ) {}

  /** Takes a set, and passes it on if it is a change. Returns whether `review` must look again. */
  set(
    name: PropertyKey,
    oldValue: unknown,
    options: PropertyDeclaration | undefined,
    value: unknown,
  ): boolean {
    const { host } = this;
    const detect = ruleOf(host, options);
    let property = detect && this.watched?.get(name);
    if (!property && !isLeftToLit(detect, value)) property = this.watch(name, oldValue);
    if (!property) {
      this.base.requestUpdate.call(host, name, oldValue, options, true, value);
      if (this.cells && (!Object.is(oldValue, value) || isSilent(value))) {
        this.announce(name, oldValue === value);
      }
      return false;
    }
    value = this.substitute(name, property, value);
    property.latest = value;
    const isSame = Object.is(oldValue, value);
    // Lit reflects only in an update, and some rules overlook what the attribute would show.
    const mustReflect = options!.reflect && detect !== 'auto' && !isSame;
    const verdict = mustReflect || !host.hasUpdated ? CHANGED : property.judge(value);
    if (verdict === CHANGED) this.tellLit(name, oldValue, property, options!);
    else if (isSame && options!.useDefault) {
      this.base.requestUpdate.call(host, name, value, options, true, value);
    }
    if (verdict || !isSame) this.announce(name, isSame);
    property.isInDoubt = verdict !== CHANGED && property.isMutable;
    return property.isInDoubt;
  }

  /**
   * Judges again the sets that were in doubt. Before a render, it also looks for values that were
   * mutated in place and not set, since the render will show them.
   */
  review(isRendering?: boolean): void {
    const { host } = this;
    this.watched?.forEach((property, name) => {
      const { rendered, isInDoubt } = property;
      if (!isInDoubt && !(isRendering && rendered?.snapshot && property.isMutable)) return;
      property.isInDoubt = false;
      const verdict: Verdict = property.judge(this.valueOf(name, property));
      if (verdict === UNCHANGED) return;
      if (verdict === CHANGED) {
        this.tellLit(name, rendered?.value, property, declarationOf(host, name)!);
      } else {
        inspection.inspector?.requested(host, String(name), 'mutable');
        this.base.requestUpdate.call(host);
      }
      if (isInDoubt) this.announce(name, true);
    });
  }

  /** Call before the first update. Standard decorators give first values without a set. */
  adoptFirstValues(changed: PropertyValues): void {
    const { host } = this;
    for (const name of changed.keys()) {
      const value = valueOf(host, name);
      const detect = ruleOf(host, declarationOf(host, name));
      if (isLeftToLit(detect, value) || !(name in host)) continue;
      this.substitute(name, this.watched?.get(name) ?? this.watch(name)!, value);
    }
  }

  /** Notes that the present values are being rendered. */
  commit(): void {
    this.watched?.forEach((property, name) => property.commit(this.valueOf(name, property)));
  }

  /**
   * Fires the event of a property that has `notify`. An owner may answer it by setting an equal copy,
   * as React's code does, and that is no news.
   */
  fireChange(name: PropertyKey, value: unknown, isFromOutside: boolean): void {
    const announced = this.announced?.get(name);
    const contents =
      isSilent(value) && !isFromOutside
        ? untracked(() => takeSnapshot(thawed(value), Infinity, 'reference'))
        : undefined;
    if (contents || announced) (this.announced ??= new Map()).set(name, contents);
    if (isFromOutside || isSameSnapshot(announced, contents)) return;
    const event = new CustomEvent(changeEventName(name), { detail: { value } });
    untracked(() => this.host.dispatchEvent(event));
  }

  /** Runs a function whose sets are known to come from an attribute, or from ourselves. */
  setAs(setter: Properties['setter'], run: () => void): void {
    const outer = this.setter;
    this.setter = setter;
    try {
      run();
    } finally {
      this.setter = outer;
    }
  }

  /** Puts a callback's stable function in its place. A private accessor is out of reach. */
  private substitute(name: PropertyKey, property: RenderedProperty, value: unknown): unknown {
    if (property.detect !== 'callback' || !(name in this.host)) return value;
    const stable = property.stabilize(value);
    if (stable !== value) this.setAs('substitution', () => Reflect.set(this.host, name, stable));
    return stable;
  }

  private valueOf(name: PropertyKey, property: RenderedProperty): unknown {
    return name in this.host ? valueOf(this.host, name) : property.latest;
  }

  /** Begins to watch a declared property. It is too late to look inside its old value. */
  private watch(name: PropertyKey, value?: unknown): RenderedProperty | undefined {
    const { host } = this;
    const detect = ruleOf(host, declarationOf(host, name));
    if (!detect) return undefined;
    const property = new RenderedProperty(detect);
    if (host.hasUpdated) {
      property.rendered = isSilent(value)
        ? { value, snapshot: undefined }
        : baselineOf(detect, value);
    }
    (this.watched ??= new Map()).set(name, property);
    return property;
  }

  private tellLit(
    name: PropertyKey,
    oldValue: unknown,
    property: RenderedProperty,
    options: PropertyDeclaration,
  ): void {
    property.rendered = undefined;
    // A declaration may inherit its options, which a copy would lose.
    const forced = Object.create(options, { hasChanged: { value: always } }) as PropertyDeclaration;
    this.base.requestUpdate.call(this.host, name, oldValue, forced, true, property.latest);
  }

  /** Tells the paths and getters that follow a property. The same object may have been mutated. */
  private announce(name: PropertyKey, isSame: boolean): void {
    if (!this.cells) return;
    if (isSame) clock.raisedAt = ++clock.now;
    announce(this.cells, name);
    deliver();
  }
}
