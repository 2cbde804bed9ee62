import {
  command,
  computed,
  reactive,
  ReactiveObject,
  reconcile,
} from 'advanced-element/view-model';
import type { Services } from './services.ts';

export class Article extends ReactiveObject {
  readonly #services: Services;
  id = 0;
  @reactive accessor author = '';
  @reactive accessor title = '';
  @reactive accessor body = '';
  @reactive accessor tags: string[] = [];
  @reactive accessor links: { label: string; url: string }[] = [];
  @reactive accessor favorited = false;
  @reactive accessor otherFans = 0;

  constructor(services: Services) {
    super();
    this.#services = services;
  }

  @computed get fans(): number {
    return this.otherFans + (this.favorited ? 1 : 0);
  }

  @computed get isMine(): boolean {
    return this.author === this.#services.session.user;
  }

  refresh = command(async (_: void, signal): Promise<void> => {
    reconcile(this, await this.#services.api.send('GET', `articles/${this.id}`, signal));
  });

  toggleFavorite = command(
    async (_: void, signal): Promise<void> => {
      const before = this.favorited;
      this.favorited = !before;
      try {
        const path = `articles/${this.id}/favorite`;
        reconcile(this, await this.#services.api.send(before ? 'DELETE' : 'PUT', path, signal));
      } catch (error) {
        this.favorited = before;
        throw error;
      }
    },
    { canExecute: () => this.#services.session.user !== null },
  );
}
