import '@awesome.me/webawesome/dist/components/input/input.js';
import '@awesome.me/webawesome/dist/components/select/select.js';
import { animate, fadeIn, fadeOut } from '@lit-labs/motion';
import { AdvancedElement, bind, each, from } from 'advanced-element';
import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import '../elements/article-card.ts';
import { sharedStyles } from '../elements/shared-styles.ts';
import '../elements/tag-list.ts';
import { Feed } from '../models/feed.ts';
import type { Page, Router } from '../models/router.ts';
import { services } from '../models/services.ts';

function status({ loader, articles }: Feed): string {
  if (loader.error) return 'The articles could not be loaded.';
  return loader.loading || articles.length ? '' : 'No article matches.';
}

@customElement('feed-page')
export class FeedPage extends AdvancedElement<Feed> {
  static styles = [
    sharedStyles,
    css`wa-input { flex: 1; } ol { position: relative; padding: 0; list-style: none; }`,
  ];

  render(): TemplateResult {
    const feed = this.viewModel!;
    return html`
      <tag-list></tag-list>
      <div class="row">
        <wa-input label="Search" .value=${bind(feed, 'search', { debounce: 200 })}></wa-input>
        <wa-select label="Order" .value=${bind(feed, 'order')}>
          <wa-option value="newest">Newest</wa-option>
          <wa-option value="popular">Most favorited</wa-option>
        </wa-select>
      </div>
      <ol>
        ${each(
          [...feed.articles],
          (article) => html`<li ${animate({ in: fadeIn, out: fadeOut, stabilizeOut: true })}>
          <article-card .viewModel=${article}></article-card>
        </li>`,
        )}
      </ol>
      <p role="status">${from(feed, status)}</p>
    `;
  }
}

export const open = (router: Router): Page => ({
  view: html`<feed-page .viewModel=${new Feed(services, router)}></feed-page>`,
});
