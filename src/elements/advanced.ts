import {
  LitElement,
  type PropertyDeclaration,
  type PropertyDeclarations,
  type PropertyValues,
} from 'lit';
import { drain, roundsUntil } from '../scheduling/queue.js';
import { SCOPE, type Scope } from '../scheduling/scope.js';
import { CELLS, Cells } from '../view-model/cells.js';
import { sharedKey } from '../view-model/runtime.js';
import { hasMethod, typeName } from '../view-model/value-kinds.js';
import {
  valueOf,
  type AdvancedAbilities,
  type AdvancedSettings,
  type ElementHost,
} from './element-host.js';
import { stateOf } from './element-state.js';
import { noHook } from './presence.js';
import { checkForHiddenProperties } from './property-rules.js';
import { DEFER_HYDRATION, HAS_LIT_HYDRATE_SUPPORT, hydration } from './server-content.js';
import {
  readViewModelAttribute,
  VIEW_MODEL,
  VIEW_MODEL_ATTRIBUTE,
} from './view-model-attribute.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript demands it of a mixin
type Constructor<T> = abstract new (...args: any[]) => T;

/** A class with the abilities of `AdvancedElement`. */
export type AdvancedClass<Base, ViewModel = unknown> = Base &
  Constructor<AdvancedAbilities<ViewModel>> &
  Pick<typeof AdvancedSettings, 'detect' | 'throttle' | 'renderMode'>;

const IS_ADVANCED = sharedKey('advanced');

type Protected = Record<'scheduleUpdate' | 'performUpdate', (this: unknown) => unknown> &
  Record<'update' | 'shouldUpdate', (this: unknown, changed: PropertyValues) => boolean>;

const lit = LitElement.prototype as unknown as Protected;

const DEFAULT_HOOKS = {
  onInitialized: noHook,
  onActivated: noHook,
  onError(this: ElementHost, error: Error): void {
    stateOf(this).scope.dispatch(error);
  },
};

/** An own property of each element, so that it runs even if an override does not call `super`. */
function shouldUpdate(this: ElementHost, changed: PropertyValues): boolean {
  const state = stateOf(this);
  if (!this.hasUpdated) {
    checkForHiddenProperties(state.scope, state.properties.rules);
    // Standard decorators give a property its first value without calling `requestUpdate`.
    for (const [name, { detect }] of state.properties.rules) {
      if (detect === 'callback') state.stabilize(name);
    }
  }
  return state.shouldRender(changed, (Object.getPrototypeOf(this) as Protected).shouldUpdate);
}

/** Also an own property, which is swapped during an update. Deleting one would slow the element. */
function render(this: ElementHost): unknown {
  return (Object.getPrototypeOf(this) as ElementHost).render.call(this);
}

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
  const inherited = base.prototype as unknown as Protected;
  const performUpdate = (host: ElementHost): unknown => inherited.performUpdate.call(host);
  const baseSchedules = inherited.scheduleUpdate !== lit.scheduleUpdate;

  /** A class that overrides `scheduleUpdate` has chosen its own timing, and keeps it. */
  const schedulesItself = (element: object): boolean =>
    baseSchedules || (element as Protected).scheduleUpdate !== ours.scheduleUpdate;

  class AdvancedElement extends (base as unknown as typeof LitElement) {
    static readonly [IS_ADVANCED] = true;
    static override properties: PropertyDeclarations =
      'viewModel' in inherited ? {} : { viewModel: VIEW_MODEL };

    static override get observedAttributes(): string[] {
      return [...super.observedAttributes, DEFER_HYDRATION];
    }

    declare viewModel: unknown;

    constructor(...args: []) {
      super(...args);
      this.shouldUpdate = shouldUpdate;
      if (!Object.hasOwn(this, 'render')) this.render = render;
    }

    get [SCOPE](): Scope {
      return stateOf(this).scope;
    }

    /** Makes the element a source of paths, at no cost until it is used as one. */
    get [CELLS](): Cells {
      return (stateOf(this).cells ??= new Cells(this));
    }

    get forceRenderOnEvent(): boolean {
      return stateOf(this).forceRenderOnEvent;
    }

    set forceRenderOnEvent(value: boolean) {
      const state = stateOf(this);
      // The listeners that are in place have to be wrapped.
      if (value && !state.forceRenderOnEvent) this.requestUpdate();
      state.forceRenderOnEvent = value;
    }

    override connectedCallback(): void {
      if (this.hasAttribute(DEFER_HYDRATION)) return;
      const state = stateOf(this);
      super.connectedCallback();
      state.mayPerform ||= !schedulesItself(this);
      state.connected();
    }

    override disconnectedCallback(): void {
      super.disconnectedCallback();
      stateOf(this).disconnected();
    }

    override attributeChangedCallback(name: string, old: string | null, text: string | null): void {
      const state = stateOf(this);
      if (name === DEFER_HYDRATION) {
        // A subclass's own `connectedCallback` has run already, when the element was connected.
        if (text === null && this.isConnected && !state.isConnected) connect.call(this);
        return;
      }
      state.isReadingAttribute = true;
      try {
        if (name !== VIEW_MODEL_ATTRIBUTE) super.attributeChangedCallback(name, old, text);
        else if (text !== old) readViewModelAttribute(state.scope, text);
      } finally {
        state.isReadingAttribute = false;
      }
    }

    override requestUpdate(
      name?: PropertyKey,
      oldValue?: unknown,
      options?: PropertyDeclaration,
      useNewValue?: boolean,
      newValue?: unknown,
    ): void {
      const host = this as unknown as ElementHost;
      const state = stateOf(this);
      if (name === undefined) {
        state.scope.noteRequest();
        super.requestUpdate();
        return state.requested();
      }
      const rule = state.properties.rules.get(name);
      if (rule?.detect === 'callback' && state.stabilize(name)) return;
      const value = useNewValue ? newValue : valueOf(host, name);
      const admitted = state.admit(name, rule, options, oldValue, value);
      if (admitted !== false) {
        super.requestUpdate(name, oldValue, admitted, useNewValue, newValue);
        state.requested(name);
      }
      const isReplaced = !Object.is(oldValue, value);
      if (isReplaced || admitted !== false) state.announce(name, oldValue, value);
      if (isReplaced && rule?.options.notify) state.fireChange(name, value);
    }

    protected override scheduleUpdate(): void | Promise<unknown> {
      if (!this.isUpdatePending) return;
      const state = stateOf(this);
      if (baseSchedules) return super.scheduleUpdate();
      state.mayPerform = true;
      state.requested();
      drain();
      if (state.generation) return roundsUntil(() => !state.generation);
    }

    protected override performUpdate(): void {
      const state = stateOf(this);
      if (schedulesItself(this)) state.mayPerform = false;
      state.perform(performUpdate);
    }

    protected override update(changed: PropertyValues): void {
      stateOf(this).render(changed, inherited.update);
    }

    protected override createRenderRoot(): HTMLElement | DocumentFragment {
      const served = this.shadowRoot?.firstChild && this.shadowRoot;
      if (served && hydration.adopt) {
        stateOf(this).isServed = true;
        return served;
      }
      // With nobody to hydrate them, a server's nodes would stay beside the new ones.
      if (served && !HAS_LIT_HYDRATE_SUPPORT) served.replaceChildren();
      return super.createRenderRoot();
    }

    protected override async getUpdateComplete(): Promise<boolean> {
      const { scope } = stateOf(this);
      for (;;) {
        if (scope.pendingJobs) await roundsUntil(() => !scope.pendingJobs);
        const isComplete = await super.getUpdateComplete();
        if (!scope.pendingJobs) return isComplete;
      }
    }
  }

  const connect = AdvancedElement.prototype.connectedCallback;
  const ours = AdvancedElement.prototype as unknown as Protected;
  for (const [name, value] of Object.entries(DEFAULT_HOOKS)) {
    if (!(name in ours)) {
      Object.defineProperty(ours, name, { value, writable: true, configurable: true });
    }
  }
  return AdvancedElement as unknown as AdvancedClass<Base>;
}
