import {
  noChange,
  notEqual,
  render,
  type PropertyDeclaration,
  type PropertyValues,
  type RootPart,
} from 'lit';
import { changeEventName } from '../binding/change-event-name.js';
import { withDirectBindings } from '../binding/direct-bindings.js';
import { inspection } from '../scheduling/inspection.js';
import { announce, isSilent } from '../view-model/announcements.js';
import type { Cells } from '../view-model/cells.js';
import { deliver } from '../view-model/notifications.js';
import { runtime } from '../view-model/runtime.js';
import { untracked } from '../view-model/tracking.js';
import type { ElementHost } from './element-host.js';
import type { PropertyRule } from './property-rules.js';
import { RenderCycle } from './render-cycle.js';
import { RenderOnEvent } from './render-on-event.js';
import { HAS_LIT_HYDRATE_SUPPORT, hydration } from './server-content.js';
import { StableCallback } from './stable-callback.js';

const STATE = Symbol();

/** Everything that `Advanced` keeps for one element: its cycle, and what follows a property's set. */
export class ElementState extends RenderCycle {
  /** Present once the element has been used as the source of a path. */
  cells: Cells | undefined;
  forceRenderOnEvent = false;
  private renderOnEvent: RenderOnEvent | undefined;
  isReadingAttribute = false;
  /** Whether the next render takes over a server's nodes. */
  declare isServed?: boolean;
  /** Kept only where Lit has lost it; see `HAS_LIT_HYDRATE_SUPPORT`. */
  declare rootPart?: RootPart;

  private callbacks: StableCallback[] | undefined;

  /** See {@link StableCallback.substitute}. */
  stabilize(name: PropertyKey): boolean {
    const callbacks = (this.callbacks ??= []);
    for (const callback of callbacks) if (callback.name === name) return callback.substitute();
    callbacks.push(new StableCallback(this.host, name));
    return callbacks.at(-1)!.substitute();
  }

  override connected(): void {
    this.rootPart?.setConnected(true);
    super.connected();
  }

  override disconnected(): void {
    this.rootPart?.setConnected(false);
    super.disconnected();
  }

  override render(changed: PropertyValues, update: (changed: PropertyValues) => void): void {
    const { host } = this;
    // Lit hands the template straight from `render` to the DOM, so this is the only way between.
    const template = host.render;
    host.render = (): unknown => this.filter(template.call(host));
    try {
      super.render(changed, update);
    } finally {
      host.render = template;
    }
    if (!HAS_LIT_HYDRATE_SUPPORT || this.rootPart) return;
    this.rootPart = render(noChange, host.renderRoot, host.renderOptions);
    this.rootPart.setConnected(this.isConnected);
  }

  private filter(template: unknown): unknown {
    const { host, isServed } = this;
    if (host.forceRenderOnEvent) {
      template = (this.renderOnEvent ??= new RenderOnEvent(host)).wrap(template);
    }
    template = withDirectBindings(template, this);
    if (!isServed) return template;
    this.isServed = false;
    return hydration.adopt!(this.scope, template);
  }

  /** The declaration to hand to Lit with a set, or `false` if Lit need not hear of it. */
  admit(
    name: PropertyKey,
    rule: PropertyRule | undefined,
    options: PropertyDeclaration | undefined,
    oldValue: unknown,
    value: unknown,
  ): PropertyDeclaration | undefined | false {
    if (!rule?.detect || (options?.hasChanged ?? notEqual) !== notEqual) return options;
    const { reflect, useDefault } = rule.options;
    const mustReflect = reflect && (useDefault || !Object.is(oldValue, value));
    if (mustReflect || !this.properties.dismisses(name, rule.detect, oldValue, value)) {
      return rule.options;
    }
    if (!this.host.isUpdatePending) inspection.inspector?.skipped(this.host);
    return false;
  }

  /** Tells the paths and getters that follow a property of a set that may have changed it. */
  announce(name: PropertyKey, oldValue: unknown, value: unknown): void {
    if (!this.cells) return;
    if (Object.is(oldValue, value)) {
      if (!isSilent(value)) return;
      // The same object, set again, may have been mutated.
      runtime.raisedAt = ++runtime.clock;
    }
    announce(this.cells, name);
    deliver();
  }

  /** Fires the event of a property that has `notify`, if the change is the element's own. */
  fireChange(name: PropertyKey, value: unknown): void {
    if (this.isSetFromOutside()) return;
    const event = new CustomEvent(changeEventName(name), { detail: { value } });
    untracked(() => this.host.dispatchEvent(event));
  }

  /**
   * Whether a set is known not to be the element's own doing: it is a starting value, or comes from
   * an attribute, a template or a binding. Nothing tells another script from the element's own.
   */
  private isSetFromOutside(): boolean {
    const writer = runtime.frame?.subscriber;
    return !this.presence.isInitialized || this.isReadingAttribute || (!!writer && writer !== this);
  }
}

/** Made on first use, since the constructors of Lit and of the base class run before ours. */
export const stateOf = (element: object): ElementState =>
  ((element as { [STATE]?: ElementState })[STATE] ??= new ElementState(element as ElementHost));
