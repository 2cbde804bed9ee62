import { render, type LitElement, type RenderOptions, type TemplateResult } from 'lit';
import { isTemplateResult } from 'lit/directive-helpers.js';
import type { Subscriber } from '../../reactivity/cell.js';
import type { Scope } from '../../scheduling/scope.js';
import { bindingOf, View } from './view.js';

/** The view of an advanced element's template. As a job it comes after the element's update. */
class ElementView extends View {
  constructor(
    readonly scope: Scope,
    protected readonly reader: Subscriber,
  ) {
    super();
  }

  get nesting(): number {
    return 1;
  }

  get isConnected(): boolean {
    return this.reader.isConnected;
  }

  get renderOptions(): RenderOptions {
    return (this.scope.host as LitElement).renderOptions;
  }

  protected commit(content: unknown): void {
    render(content, (this.scope.host as LitElement).renderRoot, this.renderOptions);
  }

  protected requestRender(path: string): void {
    this.scope.requestRender(path, 'to');
  }
}

/** A view for an element, if its content has a binding to read. */
export const createElementView = (
  content: unknown,
  scope: Scope,
  reader: Subscriber,
): View | undefined =>
  isTemplateResult(content) && (content as TemplateResult).values.some(bindingOf)
    ? new ElementView(scope, reader)
    : undefined;
