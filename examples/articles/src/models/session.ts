import { reactive, ReactiveObject } from 'advanced-element/view-model';

/** Who is signed in. */
export class Session extends ReactiveObject {
  @reactive accessor user: string | null = null;
}
