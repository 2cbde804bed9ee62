import {
  adoptStyles,
  noChange,
  render as renderInto,
  type LitElement,
  type PropertyValues,
  type RootPart,
} from 'lit';
import { bindingChecks } from '../binding/binding-checks.js';
import { installedViews } from '../binding/view/installed-views.js';
import type { View } from '../binding/view/view.js';
import { withValues } from '../binding/view/with-values.js';
import type { Subscriber } from '../reactivity/cell.js';
import { tracking } from '../reactivity/tracking.js';
import { beginSweep, type Renderer } from '../scheduling/renderer.js';
import { lit, type LitMethods } from './element-host.js';
import type { ElementScope } from './element-scope.js';
import { render, type Interceptor } from './own-methods.js';
import type { Properties } from './properties.js';
import type { RenderOnEvent } from './render-on-event.js';
import { HAS_LIT_HYDRATE_SUPPORT, hydration, lacksProperties } from './server-content.js';

/** What the content needs of its element's update cycle. */
export interface ContentOwner extends Subscriber, Renderer {
  readonly scope: ElementScope;
  readonly base: LitMethods;
  readonly properties: Properties;
}

/** What `render` gave, and its values as the view has read them. */
interface Produced {
  readonly content: unknown;
  readonly values: unknown[] | undefined;
}

const forLit = ({ content, values }: Produced): unknown => withValues(content, values);

/** Takes an advanced element's template from its `render` to the DOM. */
export class ElementContent implements Interceptor<LitMethods['render']> {
  due: LitMethods['render'] | undefined = undefined;
  /** Present once a template has had a binding. */
  view: View | undefined = undefined;
  /** Lit ignores requests for a render until it has the template, so a clone gets its values after that. */
  private deferred: Produced | undefined = undefined;
  /** Whether the shadow root may hold a server's nodes, or holds some that the next render is to take over. */
  private served: 'no' | 'maybe' | 'due';
  /** Present if its first render waits for properties that only the server had. */
  declare isLacking?: (() => boolean) | undefined;
  /** Present while `forceRenderOnEvent` is on. */
  declare renderOnEvent?: RenderOnEvent | undefined;
  /** Kept only where Lit has lost it; see `HAS_LIT_HYDRATE_SUPPORT`. */
  declare private rootPart?: RootPart;

  constructor(private readonly owner: ContentOwner) {
    // Lit's constructor is still running, so no subclass has attached a shadow root of its own.
    this.served = owner.scope.host.shadowRoot ? 'maybe' : 'no';
  }

  expectServedNodes(): void {
    if (this.served === 'no') this.served = 'maybe';
  }

  /** The element's shadow root, if a server has filled it. */
  takeServedRoot(): ShadowRoot | undefined {
    const { host } = this.owner.scope;
    const root = this.served !== 'no' && host.shadowRoot;
    if (!root || !root.firstChild || (HAS_LIT_HYDRATE_SUPPORT && !hydration.adopt)) {
      return undefined;
    }
    this.served = 'due';
    this.isLacking = lacksProperties(host);
    // A Content Security Policy may have refused the server's style element.
    adoptStyles(root, (host.constructor as typeof LitElement).elementStyles);
    return root;
  }

  setConnected(isConnected: boolean): void {
    this.view?.clone?.setConnected(isConnected);
    this.rootPart?.setConnected(isConnected);
  }

  /** Runs the base class's `update`, which renders and commits. */
  update(changed: PropertyValues): void {
    const { owner } = this;
    const { scope } = owner;
    const { host } = scope;
    const own = host.render;
    const sweep = beginSweep(owner, host.renderRoot);
    this.due = own;
    if (own !== render) host.render = render;
    scope.renders++;
    const template = this.view?.template;
    try {
      owner.base.update.call(host, changed);
      if (this.deferred) this.view!.show(this.deferred.content, this.deferred.values, true);
    } catch (error) {
      this.view?.recover(template);
      throw error;
    } finally {
      this.due = undefined;
      this.deferred = undefined;
      if (own !== render) host.render = own;
      sweep?.();
    }
    if (HAS_LIT_HYDRATE_SUPPORT && !this.rootPart) {
      this.rootPart = renderInto(noChange, host.renderRoot, host.renderOptions);
      this.rootPart.setConnected(owner.isConnected);
    }
  }

  /** Runs the class's `render`, and gives what Lit is to commit. */
  intercept(): unknown {
    const { scope, properties } = this.owner;
    const own = this.due!;
    this.due = undefined;
    properties.commit();
    tracking.beforeReading?.();
    const produced = this.produce(own);
    if (this.served === 'due') {
      this.served = 'maybe';
      if (hydration.adopt) {
        return hydration.adopt(scope, forLit(produced), () => forLit(this.produce(own)));
      }
      // With nobody to hydrate them, a server's nodes would stay beside the new ones.
      scope.host.renderRoot.replaceChildren();
    }
    const mayClone = this.view && scope.renders === 1 && this.served === 'no';
    if (!mayClone && !this.view?.clone) return forLit(produced);
    this.deferred = produced;
    return noChange;
  }

  private produce(template: () => unknown): Produced {
    const { owner, renderOnEvent } = this;
    let content = template.call(owner.scope.host);
    if (renderOnEvent) content = renderOnEvent.wrap(content);
    // Another library's `update` may commit in a way of its own.
    if (owner.base.update !== lit.update) return { content, values: undefined };
    bindingChecks.checkContent?.(content);
    this.view ??= installedViews.create?.(content, owner.scope, owner);
    if (this.view) content = this.view.resolve(content);
    return { content, values: this.view?.readBindings(content) };
  }
}
