import {
  LitElement,
  type PropertyDeclaration,
  type PropertyDeclarations,
  type PropertyValues,
} from 'lit';
import { sharedKey } from '../reactivity/basics/shared.js';
import { hasMethod, typeName } from '../reactivity/basics/value-kinds.js';
import { CELLS, Cells } from '../reactivity/cells.js';
import { inspection } from '../scheduling/inspection.js';
import { SCOPE } from '../scheduling/scope.js';
import { ElementScope } from './element-scope.js';
import {
  lit,
  type AdvancedAbilities,
  type AdvancedSettings,
  type ElementHost,
  type LitMethods,
} from './element-host.js';
import { CYCLE, render, shouldUpdate } from './own-methods.js';
import { noHook } from './presence.js';
import { RenderOnEvent } from './render-on-event.js';
import { DEFER_HYDRATION } from './server-content.js';
import { UpdateCycle } from './update-cycle.js';
import {
  readViewModelAttribute,
  VIEW_MODEL,
  isViewModelAttribute,
} from './view-model-attribute.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript demands it of a mixin
type Constructor<T> = abstract new (...args: any[]) => T;

/** A class with the abilities of `AdvancedElement`. */
export type AdvancedClass<Base, ViewModel = unknown> = Base &
  Constructor<AdvancedAbilities<ViewModel>> &
  Pick<typeof AdvancedSettings, Exclude<keyof typeof AdvancedSettings, 'prototype'>>;

const IS_ADVANCED = sharedKey('advanced');

const DEFAULT_HOOKS = {
  onInitialized: noHook,
  onActivated: noHook,
  onError(this: { [SCOPE]: ElementScope }, error: Error): void {
    this[SCOPE].dispatch(error);
  },
};

/**
 * Gives any `LitElement` subclass the abilities of `AdvancedElement`. A class that already has
 * them is returned as it is.
 *
 * @example
 * class GateButton extends Advanced(MdFilledButton) {
 *   declare viewModel: Gate | undefined;
 * }
 */
export function Advanced<Base extends Constructor<LitElement>>(base: Base): AdvancedClass<Base> {
  if (!hasMethod(base?.prototype, 'performUpdate')) {
    throw new TypeError(`Advanced() needs a LitElement class, not ${typeName(base)}.`);
  }
  if (IS_ADVANCED in base) return base as unknown as AdvancedClass<Base>;
  const inherited = base.prototype as unknown as LitMethods;
  const baseSchedules = inherited.scheduleUpdate !== lit.scheduleUpdate;

  /** A class that overrides `scheduleUpdate` has chosen its own timing, and keeps it. */
  const schedulesItself = (element: object): boolean =>
    baseSchedules || (element as LitMethods).scheduleUpdate !== ours.scheduleUpdate;

  class AdvancedElement extends (base as unknown as typeof LitElement) {
    static readonly [IS_ADVANCED] = true;
    static override properties: PropertyDeclarations =
      'viewModel' in inherited ? {} : { viewModel: VIEW_MODEL };

    static override get observedAttributes(): string[] {
      return [...super.observedAttributes, DEFER_HYDRATION];
    }

    declare viewModel: unknown;
    /** These two are made by the first `requestUpdate`, which is in Lit's constructor. */
    declare [SCOPE]: ElementScope;
    declare [CYCLE]: UpdateCycle;

    constructor(...args: []) {
      super(...args);
      if (!Object.hasOwn(this, 'shouldUpdate')) this.shouldUpdate = shouldUpdate;
      if (!Object.hasOwn(this, 'render')) this.render = render;
    }

    /** Makes the element a source of paths, at no cost until it is used as one. */
    get [CELLS](): Cells {
      return (cycleOf(this).properties.cells ??= new Cells(this));
    }

    get forceRenderOnEvent(): boolean {
      return !!cycleOf(this).content.renderOnEvent;
    }

    set forceRenderOnEvent(value: boolean) {
      if (!value === !this.forceRenderOnEvent) return;
      cycleOf(this).content.renderOnEvent = value
        ? new RenderOnEvent(this as unknown as ElementHost)
        : undefined;
      // The listeners that are in place have to be wrapped.
      if (value) this.requestUpdate();
    }

    override attachInternals(): ElementInternals {
      const { scope } = cycleOf(this);
      scope.internals = super.attachInternals();
      return scope.internals;
    }

    override connectedCallback(): void {
      const cycle = cycleOf(this);
      if (this.hasAttribute(DEFER_HYDRATION)) return;
      super.connectedCallback();
      cycle.mayPerform ||= !schedulesItself(this);
      cycle.setConnected(true);
    }

    override disconnectedCallback(): void {
      super.disconnectedCallback();
      cycleOf(this).setConnected(false);
    }

    override attributeChangedCallback(name: string, old: string | null, text: string | null): void {
      const cycle = cycleOf(this);
      if (name === DEFER_HYDRATION) {
        cycle.content.expectServedNodes();
        // A subclass's own `connectedCallback` has run already, when the element was connected.
        if (text === null && this.isConnected && !cycle.isConnected) connect.call(this);
        return;
      }
      cycle.properties.setAs('attribute', () => {
        if (!isViewModelAttribute(this as unknown as ElementHost, name)) {
          super.attributeChangedCallback(name, old, text);
        } else if (text !== old) {
          readViewModelAttribute(cycle.scope, text);
        }
      });
    }

    override requestUpdate(
      name?: PropertyKey,
      oldValue?: unknown,
      options?: PropertyDeclaration,
      useNewValue?: boolean,
      newValue?: unknown,
    ): void {
      const cycle = cycleOf(this);
      if (name !== undefined) {
        return cycle.propertySet(
          name,
          oldValue,
          options,
          useNewValue ? newValue : this[name as keyof this],
        );
      }
      inspection.inspector?.requested(this);
      super.requestUpdate();
      cycle.requested();
    }

    protected override scheduleUpdate(): void | Promise<unknown> {
      return baseSchedules ? super.scheduleUpdate() : cycleOf(this).litIsReady();
    }

    protected override performUpdate(): void {
      const cycle = cycleOf(this);
      if (schedulesItself(this)) cycle.mayPerform = false;
      return cycle.perform(this.performUpdate !== ours.performUpdate) as undefined;
    }

    protected override update(changed: PropertyValues): void {
      cycleOf(this).update(changed);
    }

    protected override createRenderRoot(): HTMLElement | DocumentFragment {
      return cycleOf(this).content.takeServedRoot() ?? super.createRenderRoot();
    }

    protected override async getUpdateComplete(): Promise<boolean> {
      const { scope } = cycleOf(this);
      for (;;) {
        if (scope.pendingJobs) await scope.whenIdle();
        const isComplete = await super.getUpdateComplete();
        if (!scope.pendingJobs) return isComplete;
      }
    }
  }

  const cycleOf = (element: AdvancedElement): UpdateCycle => element[CYCLE] ?? createCycle(element);

  function createCycle(element: AdvancedElement): UpdateCycle {
    element[SCOPE] = new ElementScope(element as unknown as ElementHost);
    element[CYCLE] = new UpdateCycle(element[SCOPE], inherited);
    return element[CYCLE];
  }

  const connect = AdvancedElement.prototype.connectedCallback;
  const ours = AdvancedElement.prototype as unknown as LitMethods;
  for (const [name, value] of Object.entries(DEFAULT_HOOKS)) {
    if (!(name in ours)) {
      Object.defineProperty(ours, name, { value, writable: true, configurable: true });
    }
  }
  return AdvancedElement as unknown as AdvancedClass<Base>;
}
