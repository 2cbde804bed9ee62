import { reconcile } from 'advanced-element';
import { registerViewModels, renderToString, root } from 'advanced-element/server';
import { html } from 'lit';
import '../elements/article-card.ts';
import { Article } from '../models/article.ts';
import { services } from '../models/services.ts';

registerViewModels({ Article });

export function render(data: object): Promise<string> {
  const viewModel = reconcile(new Article(services), data);
  return renderToString(html`${root('article-card', { viewModel })}`);
}
