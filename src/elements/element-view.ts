import {
  noChange,
  render as renderInto,
  type PropertyValues,
  type RenderOptions,
  type RootPart,
} from 'lit';
import { connectSlots, endSlots, fillSlots, showInClone } from '../binding/slots/show-template.js';
import type { SlotOwner } from '../binding/slots/slot.js';
import { sweep } from '../scheduling/renderer.js';
import { Scope } from '../scheduling/scope.js';
import type { ElementHost, LitMethods } from './element-host.js';
import { render, type Interceptor } from './own-methods.js';
import type { RenderOnEvent } from './render-on-event.js';
import { HAS_LIT_HYDRATE_SUPPORT, hydration } from './server-content.js';

/** Takes an advanced element's template to the DOM, and owns the slots in it. */
export class ElementView extends Scope implements SlotOwner {
  declare readonly host: ElementHost;
  isConnected = false;
  slots: SlotOwner['slots'] = undefined;
  blueprint: SlotOwner['blueprint'] = undefined;
  clone: SlotOwner['clone'] = undefined;
  dueRender: Interceptor['dueRender'] = undefined;
  /** Lit ignores requests until it has the template, so a clone waits for its values until then. */
  private toClone: unknown = noChange;
  /** Whether the shadow root may hold a server's nodes. */
  isServed: boolean;
  /** Whether the next render takes those nodes over. */
  declare adoptsNodes?: boolean;
  /** Present if its first render waits for properties that only the server had. */
  declare isLacking?: (() => boolean) | undefined;
  /** Present while `forceRenderOnEvent` is on. */
  declare renderOnEvent?: RenderOnEvent | undefined;
  /** Kept only where Lit has lost it; see `HAS_LIT_HYDRATE_SUPPORT`. */
  declare private rootPart?: RootPart;

  /** `base` has the methods that the mixin overrides. `hasSlots` is whether its `update` is Lit's own. */
  constructor(
    host: ElementHost,
    protected readonly base: LitMethods,
    private readonly hasSlots: boolean,
  ) {
    super(host);
    // Lit's constructor is still running, so no subclass has attached a shadow root of its own.
    this.isServed = !!host.shadowRoot;
  }

  get renderOptions(): RenderOptions {
    return this.host.renderOptions;
  }

  commit(content: unknown): RootPart {
    return renderInto(content, this.host.renderRoot, this.renderOptions);
  }

  setConnected(isConnected: boolean): void {
    this.isConnected = isConnected;
    if (isConnected) this.locate();
    connectSlots(this, isConnected);
    this.rootPart?.setConnected(isConnected);
  }

  /** Runs the base class's `update`, which renders and commits. */
  protected renderInLit(changed: PropertyValues): void {
    const { host, blueprint, clone } = this;
    const own = (this.dueRender = host.render);
    if (own !== render) host.render = render;
    this.renders++;
    try {
      this.base.update.call(host, changed);
      if (this.toClone !== noChange) this.commit(showInClone(this, this.toClone, true));
    } catch (error) {
      // Lit shows a new template only once all its values are in.
      if (this.blueprint !== blueprint || this.clone !== clone) endSlots(this);
      throw error;
    } finally {
      this.dueRender = undefined;
      this.toClone = noChange;
      if (own !== render) host.render = own;
      if (this.directives) sweep(this, host);
    }
    if (HAS_LIT_HYDRATE_SUPPORT && !this.rootPart) {
      (this.rootPart = this.commit(noChange)).setConnected(this.isConnected);
    }
  }

  /** Runs the class's `render`, and gives what Lit is to commit. */
  render(): unknown {
    const own = this.dueRender!;
    this.dueRender = undefined;
    const content = this.produce(own);
    if (this.adoptsNodes) {
      this.adoptsNodes = false;
      if (hydration.adopt) return hydration.adopt(this, content, () => this.produce(own));
      // With nobody to hydrate them, a server's nodes would stay beside the new ones.
      this.host.renderRoot.replaceChildren();
    }
    if (!this.clone && !(this.slots && this.renders === 1 && !this.isServed)) return content;
    this.toClone = content;
    return noChange;
  }

  private produce(template: () => unknown): unknown {
    const { renderOnEvent } = this;
    let content = template.call(this.host);
    if (renderOnEvent) content = renderOnEvent.wrap(content);
    return this.hasSlots ? fillSlots(this, content) : content;
  }
}
