import { AdvancedElement, each, ReactiveObject, resource } from 'advanced-element';
import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { services } from '../models/services.ts';
import { sharedStyles } from './shared-styles.ts';

class Tags extends ReactiveObject {
  names = resource(
    () => 'tags',
    (path, signal) => services.api.send<string[]>('GET', path, signal),
  );
}

@customElement('tag-list')
export class TagList extends AdvancedElement<Tags> {
  constructor() {
    super();
    this.viewModel = new Tags();
  }

  static styles = sharedStyles;

  render(): TemplateResult {
    return html`<p class="row">
      <a href="/">All</a>
      ${each(
        () => this.viewModel!.names.value,
        (tag) => html`<a href="/?tag=${encodeURIComponent(tag)}">#${tag}</a>`,
      )}
    </p>`;
  }
}
