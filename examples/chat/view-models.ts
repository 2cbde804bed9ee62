import {
  command,
  ObservableCollection,
  reactive,
  ReactiveObject,
} from 'advanced-element/view-model';
import { z } from 'zod';
import type { User } from './database.js';

export class Line extends ReactiveObject {
  @reactive accessor id = 0;
  @reactive accessor author = '';
  @reactive accessor text = '';
}

/** What everybody in a room sees. Each process has one. */
export class Room extends ReactiveObject {
  static types = { lines: Line };
  @reactive accessor name = '';
  readonly lines = new ObservableCollection<Line>();
}

/** What one page sees. */
export class Chat extends ReactiveObject {
  static writable = { draft: z.string().max(2000) };
  @reactive accessor draft = '';
  @reactive accessor room: Room;
  readonly people: ReadonlySet<string>;
  readonly say;

  constructor(
    room: Room,
    people: ReadonlySet<string>,
    post: (author: User, text: string) => Promise<void>,
  ) {
    super();
    this.room = room;
    this.people = people;
    this.say = command(
      async (_: void, _signal, user: User) => {
        const { draft } = this;
        await post(user, draft.trim());
        // The user may have typed on.
        if (this.draft.startsWith(draft)) this.draft = this.draft.slice(draft.length);
      },
      { canExecute: () => this.draft.trim() !== '' },
    );
  }
}
