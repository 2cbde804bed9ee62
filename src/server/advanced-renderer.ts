import { LitElementRenderer } from '@lit-labs/ssr';
import type { ThunkedRenderResult } from '@lit-labs/ssr/lib/render-result.js';
import type { ElementHost } from '../elements/element-host.js';
import { DEFER_HYDRATION } from '../elements/server-content.js';
import { LOADED } from '../hydration/page-format.js';
import { REQUEST, type RootRequest } from '../hydration/root.js';
import { currentPass } from './current-pass.js';
import { RootOutput } from './root-output.js';
import { ServerElement } from './server-element.js';

/** Renders a Lit element once its `onInitialized`, if it has one, has settled. */
export class AdvancedRenderer extends LitElementRenderer {
  private readonly pass = currentPass();
  /** Its properties, and its attributes under names that no property has. */
  private readonly given = new Map<string, unknown>();
  private isRoot = false;

  override setProperty(name: string, value: unknown): void {
    if (name !== REQUEST) {
      this.given.set(name, value);
      return super.setProperty(name, value);
    }
    const request = value as RootRequest;
    this.isRoot = !this.pass.root;
    this.pass.root ??= new RootOutput(request);
    for (const entry of request.properties) this.setProperty(...entry);
  }

  override setAttribute(name: string, value: string): void {
    this.given.set(` ${name}`, value);
    super.setAttribute(name, value);
  }

  /** Left to `renderAttributes`, which unlike this can wait. */
  override connectedCallback(): void {}

  override renderAttributes(): ThunkedRenderResult {
    const { pass, tagName, given } = this;
    pass.rendering.elements.push(this.element);
    const served =
      pass.earlier?.take(tagName, given) ??
      new ServerElement(this.element as ElementHost, tagName, given, !!pass.root);
    pass.later?.add(tagName, served);
    if (served.element !== this.element) pass.substitute((this.element = served.element));
    const { initialized, loading } = served;
    if (initialized && pass.later) return this.attributes('');
    const finish = (): ThunkedRenderResult =>
      this.attributes(
        loading && pass.root ? ` ${LOADED}="${pass.root.loadings.push(loading) - 1}"` : '',
      );
    if (!initialized) return finish();
    return [() => pass.rendering.waitFor(initialized, tagName).then(() => [finish])];
  }

  private attributes(extra: string): ThunkedRenderResult {
    const { pass, isRoot } = this;
    super.connectedCallback();
    if (isRoot) extra += pass.root!.attributes();
    // Lit's renderer defers only what is inside another element.
    if (isRoot && !pass.isInShadowRoot) extra += ` ${DEFER_HYDRATION}`;
    return [...super.renderAttributes(), extra];
  }
}
