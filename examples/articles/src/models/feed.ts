import {
  ObservableCollection,
  ReactiveObject,
  reconcile,
  resource,
} from 'advanced-element/view-model';
import { Article } from './article.ts';
import type { Router } from './router.ts';
import { create, type Services } from './services.ts';

/** The list of articles. Its filters live in the URL, so a link or a reload keeps them. */
export class Feed extends ReactiveObject {
  static types = { articles: Article };
  readonly #services: Services;
  readonly #router: Router;
  articles = new ObservableCollection<Article>();

  loader = resource(
    () => ({ query: this.#router.url.search, user: this.#services.session.user }),
    async ({ query }, signal): Promise<void> => {
      const articles = await this.#services.api.send('GET', `articles${query}`, signal);
      reconcile(this, { articles }, { create });
    },
  );

  constructor(services: Services, router: Router) {
    super();
    this.#services = services;
    this.#router = router;
  }

  get search(): string {
    return this.#router.url.searchParams.get('search') ?? '';
  }

  set search(text: string) {
    this.#router.setQuery('search', text);
  }

  get order(): string {
    return this.#router.url.searchParams.get('order') ?? 'newest';
  }

  set order(order: string) {
    this.#router.setQuery('order', order);
  }
}
