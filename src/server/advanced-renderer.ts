import { LitElementRenderer, type RenderInfo } from '@lit-labs/ssr';
import type { ThunkedRenderResult } from '@lit-labs/ssr/lib/render-result.js';
import { classOf, declarationOf, type ElementHost } from '../elements/element-host.js';
import { hasLifetime } from '../elements/lifetime.js';
import { AWAITS, DEFER_HYDRATION } from '../elements/server-content.js';
import { isViewModelAttribute, parseViewModel } from '../elements/view-model-attribute.js';
import { REQUEST, type RootRequest } from '../hydration/root.js';
import { ownScope } from '../scheduling/scope.js';
import { resourceReads } from '../view-model/resources/resource-hooks.js';
import { waitForResources } from './wait-for-resources.js';
import type { Part } from './branches.js';
import { connectEarly, renderOptionsOf } from './connect.js';
import { currentPass } from './current-pass.js';
import { escapeHtml } from './escape-html.js';
import { readBindings } from './read-bindings.js';
import { hasHook, ServerElement } from './server-element.js';
import { RootOutput } from './state/root-output.js';

/** Whether an element would render into itself, and leave what was served in its shadow root. */
function hasNoShadow(element: object): boolean {
  try {
    return (element as { createRenderRoot(): unknown }).createRenderRoot() === element;
  } catch {
    return false;
  }
}

/** Renders a Lit element once its `onInitialized`, if it has one, has settled. */
export class AdvancedRenderer extends LitElementRenderer {
  /** Its properties, and its attributes under names that no property has. */
  readonly given = new Map<string, unknown>();
  private readonly pass = currentPass();
  private readonly parent = this.pass.info.customElementInstanceStack.findLast(
    (one) => one instanceof AdvancedRenderer,
  );
  private readonly isInShadowRoot = this.pass.info.customElementHostStack.length > 0;
  private root = this.pass.root;
  private isRoot = false;
  private hasUpdated = false;
  private served!: ServerElement;
  /** Present if it is left to a branch: when that may begin, and the place of its attributes. */
  private postponed: { readonly ready: Promise<unknown>; readonly attributes: Part[] } | undefined;
  private done: Promise<unknown> | undefined;

  /** What is being waited for. */
  private get subject(): string {
    return `<${this.tagName}>${hasHook(this.element as ElementHost) ? ' onInitialized()' : "'s resources"}`;
  }

  override setProperty(name: string, value: unknown): void {
    if (name !== REQUEST) {
      this.given.set(name, value);
      return super.setProperty(name, value);
    }
    const request = value as RootRequest;
    this.isRoot = !this.root;
    this.root = this.pass.root ??= new RootOutput(request, this.pass.rendering.limits);
    if (!this.isRoot && request.hosted) {
      throw new TypeError(
        'It is inside another root, so it cannot be hosted. Put it among the children.',
      );
    }
    if (this.isRoot && hasNoShadow(this.element)) {
      throw new TypeError('It has no shadow root, so it cannot be served. Pass prerender: false.');
    }
    for (const entry of request.attributes) this.setAttribute(...entry);
    for (const entry of request.properties) this.setProperty(...entry);
  }

  override setAttribute(name: string, value: string): void {
    this.given.set(` ${name.toLowerCase()}`, value);
    super.setAttribute(name, value);
  }

  override attributeChangedCallback(name: string, old: string | null, text: string | null): void {
    const host = this.element as ElementHost;
    if (ownScope(host) && isViewModelAttribute(host, name)) {
      host.viewModel = parseViewModel(text, classOf(host));
    } else super.attributeChangedCallback(name, old, text);
  }

  /** Left to `renderAttributes`, which unlike this can wait. */
  override connectedCallback(): void {}

  override renderAttributes(): ThunkedRenderResult {
    const { pass } = this;
    const { connects, isDisabled } = renderOptionsOf(this.element);
    const mayBranch =
      pass.plan.branches &&
      !isDisabled &&
      !pass.buffer.isHolding &&
      !('renderLight' in this.element);
    // A light child may ask its parent for a context, which that has yet to load.
    const parentDone = connects && this.parent?.pass === pass && this.parent.done;
    const ready = parentDone ? parentDone.then(() => this.begin(true)) : this.begin(connects);
    const attributes = (): ThunkedRenderResult =>
      this.attributes().map((part) =>
        typeof part === 'string' ? part : (): undefined => void pass.writeLater(part),
      );
    if (!ready || pass.plan.isLoading) return attributes();
    if (!mayBranch) {
      return [() => pass.rendering.waitFor(ready, () => this.subject).then(() => [attributes])];
    }
    const { attributes: place } = (this.postponed = { ready, attributes: [] });
    pass.plan.branches.hasBegun = true;
    return [(): undefined => void pass.writeLater(place)];
  }

  override renderShadow(info: RenderInfo): ThunkedRenderResult | undefined {
    const { pass, postponed } = this;
    if (!postponed) return this.content(info);
    const { parts, done } = pass.branch(this.subject, postponed.ready, (own) => {
      postponed.attributes.push(...this.attributes());
      return this.content(own);
    });
    this.done = done;
    return [(): undefined => void pass.writeLater(parts)];
  }

  /** Connects the element and starts its hook, unless an earlier pass has. Gives what to wait for. */
  private begin(connects: boolean): Promise<unknown> | undefined {
    const { pass, tagName, given } = this;
    const { rendering } = pass;
    const earlier = pass.plan.earlier?.take(tagName, given);
    // Events from its content are to reach the element that goes on.
    if (earlier) pass.info.eventTargetStack.splice(-1, 1, (this.element = earlier.element));
    const { element } = this;
    // Any other element is let go as soon as it is rendered.
    const isKept = connects || pass.plan.isLoading || hasHook(element as ElementHost);
    if (isKept || hasLifetime(element)) rendering.elements.add(element);
    if (connects && !earlier) connectEarly(element);
    this.served =
      earlier ??
      new ServerElement(
        this.element as ElementHost,
        tagName,
        given,
        this.root && rendering.watched,
        pass.plan.branches?.hooks,
      );
    if (isKept) this.keep();
    const { initialized } = this.served;
    if (pass.plan.isLoading || !resourceReads.areAny) return initialized;
    const render = (): unknown => (this.update(), (this.element as ElementHost).render());
    const wait = (): Promise<unknown> | undefined => waitForResources(render, rendering.signal);
    const ready = initialized ? initialized.then(wait) : wait();
    ready?.catch(() => {});
    if (ready) this.keep();
    return ready;
  }

  /** Keeps the element for another pass, with those around it, whose state may be its input. */
  private keep(): void {
    const { served } = this.pass.rendering;
    if (served.has(this.served)) return;
    this.parent?.keep();
    served.add(this.served);
  }

  /** Lit runs `willUpdate` and reflects properties. */
  private update(): void {
    this.hasUpdated = false;
    super.connectedCallback();
    this.hasUpdated = true;
  }

  private attributes(): Part[] {
    const { root, isRoot, isInShadowRoot, tagName: tag } = this;
    const { changes } = this.served;
    if (!this.hasUpdated) this.update();
    const parts = super.renderAttributes() as Part[];
    const { resources } = this.served;
    const hasLoaded = changes ?? resources.length > 0;
    if (root && hasLoaded && !(this.pass.plan.isLoading && this.served.initialized)) {
      parts.push(() => root.addLoading({ tag, changes, resources, lineage: this.lineage() }));
    }
    if (isRoot) parts.push(root!.attributes());
    // Lit's renderer defers only what is inside another element.
    if (isRoot && !isInShadowRoot) parts.push(` ${DEFER_HYDRATION}`);
    if (!root && !isInShadowRoot && ownScope(this.element)) parts.push(this.awaited());
    return parts;
  }

  /** The attribute that names the properties which the browser will not get. */
  private awaited(): string {
    let names = '';
    for (const [name, value] of this.given) {
      if (name[0] === ' ' || value === undefined) continue;
      if (!declarationOf(this.element as ElementHost, name)?.reflect) {
        names += names ? ` ${name}` : name;
      }
    }
    return names && ` ${AWAITS}="${escapeHtml(names)}"`;
  }

  private lineage(): AdvancedRenderer[] {
    return this.isRoot ? [] : [this, ...(this.parent?.lineage() ?? [])];
  }

  private content(info: RenderInfo): ThunkedRenderResult | undefined {
    const { element, pass } = this;
    const host = element as ElementHost;
    const { render } = host;
    // Only an advanced element has a `render` of its own to stand in for.
    if (ownScope(host)) {
      host.render = (): unknown => {
        host.render = render;
        try {
          return readBindings(host.render());
        } finally {
          if (hasLifetime(host)) pass.rendering.elements.add(host);
        }
      };
    } else pass.rendering.elements.add(host);
    const content = super.renderShadow(info);
    const { nonce } = this.pass.rendering;
    if (nonce && content?.[0] === '<style>') content[0] = `<style nonce="${escapeHtml(nonce)}">`;
    return content;
  }
}
