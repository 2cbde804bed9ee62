import { AdvancedElement, each, from, invoke } from 'advanced-element';
import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Article } from '../models/article.ts';
import { sharedStyles } from './shared-styles.ts';

@customElement('article-card')
export class ArticleCard extends AdvancedElement<Article> {
  static styles = [
    sharedStyles,
    css`
      h2 { margin: 1.5rem 0 0; }
      p { margin: 0.25rem 0; white-space: pre-line; }
      button { margin-left: auto; padding: 0.25rem 0.75rem; border: 1px solid; border-radius: 1rem; background: none; font: inherit; }
      [aria-pressed='true'] { background: var(--wa-color-brand-fill-normal); }
    `,
  ];

  render(): TemplateResult {
    const article = this.viewModel!;
    return html`
      <h2><a href="/article/${article.id}">${from(article, 'title')}</a></h2>
      <p>${from(article, 'body')}</p>
      <div class="row quiet">
        by ${from(article, 'author')}
        ${each(
          () => article.tags,
          (tag) => html`<a href="/?tag=${encodeURIComponent(tag)}">#${tag}</a>`,
        )}
        <button aria-pressed=${from(article, 'favorited')} ${invoke(article.toggleFavorite)}>Favorite · ${from(article, 'fans')}</button>
      </div>
    `;
  }
}
