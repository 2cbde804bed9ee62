import { each, from, reconcile } from 'advanced-element';
import { html, nothing } from 'lit';
import '../elements/article-card.ts';
import { Article } from '../models/article.ts';
import type { Page } from '../models/router.ts';
import { services } from '../models/services.ts';

export async function open(id: string, signal: AbortSignal): Promise<Page> {
  const data = await services.api.send('GET', `articles/${id}`, signal);
  const article = reconcile(new Article(services), data);
  return {
    view: html`<article-card .viewModel=${article}></article-card>
      <ul>${each(
        () => article.links,
        ({ label, url }) => html`<li><a href=${url}>${label}</a></li>`,
      )}</ul>
      <p class="row">
        <a href="/share/${id}">Page to share</a>
        ${from(() => (article.isMine ? html`<a href="/editor/${id}">Edit</a>` : nothing))}
      </p>`,
  };
}
