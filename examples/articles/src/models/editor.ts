import {
  command,
  interaction,
  ObservableCollection,
  reactive,
  ReactiveObject,
  reconcile,
  trackEdits,
  validate,
} from 'advanced-element/view-model';
import { Refusal } from './api.ts';
import { draftSchema } from './draft-schema.ts';
import type { Router } from './router.ts';
import type { Services } from './services.ts';

export class Link extends ReactiveObject {
  @reactive accessor label = '';
  @reactive accessor url = '';
}

export class Draft extends ReactiveObject {
  static types = { links: Link };
  id: number | null = null;
  @reactive accessor title = '';
  @reactive accessor body = '';
  @reactive accessor tags: string[] = [];
  links = new ObservableCollection<Link>();
}

export class Editor extends ReactiveObject {
  readonly #services: Services;
  readonly #router: Router;
  draft = new Draft();
  validation = validate(this.draft, draftSchema);
  edits = trackEdits(this.draft);
  confirm = interaction<string, boolean>();

  constructor(services: Services, router: Router, article: object) {
    super();
    this.#services = services;
    this.#router = router;
    reconcile(this.draft, article);
    this.edits.clear();
  }

  publish = command(async (_: void, signal): Promise<void> => {
    const [method, path] = this.draft.id
      ? ['PUT', `articles/${this.draft.id}`]
      : ['POST', 'articles'];
    const saving = this.#services.api.send<{ id: number }>(
      method,
      path,
      signal,
      this.validation.output,
    );
    try {
      const { id } = await this.edits.acceptAfter(saving);
      this.#router.go(`/article/${id}`);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.validation.setErrors(error.errors);
    }
  });

  confirmLeaving(): Promise<boolean | undefined> {
    return this.confirm.ask('Leave without publishing your changes?');
  }
}
