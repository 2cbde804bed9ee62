import {
  command,
  reactive,
  ReactiveObject,
  reconcile,
  toPlain,
  trackEdits,
  validate,
  whenAnyValue,
  type Edits,
} from 'advanced-element';
import { Finder } from './finder.js';
import { tripSchema } from './trip-schema.js';
import { Trip } from './trip.js';

/** What the server has against a trip, by path. */
class Refusal extends Error {
  constructor(readonly messages: Record<string, string>) {
    super('The trip was refused.');
  }
}

/** The page's state. The saved trip and the one being edited are both kept in storage. */
export class Planner extends ReactiveObject {
  @reactive accessor problem = '';
  readonly finder = new Finder();
  readonly trip = new Trip();
  readonly validation = validate(this.trip, tripSchema);
  readonly edits: Edits;

  readonly addSelected = command(
    () => {
      for (const flight of this.finder.selected.values()) this.trip.add(flight);
      this.finder.selected.clear();
    },
    { canExecute: () => this.finder.selected.size > 0 },
  );

  readonly save = command(
    async (_: void, signal) => {
      const { validation } = this;
      try {
        await this.edits.acceptAfter(this.send(signal));
        validation.setErrors({});
      } catch (error) {
        validation.setErrors(
          error instanceof Refusal ? error.messages : { '': 'Saving has failed. Try again.' },
        );
      }
    },
    { canExecute: () => this.edits.dirty },
  );

  constructor(private readonly storage: Storage) {
    super();
    this.restore('trip');
    this.edits = trackEdits(this.trip);
    this.restore('draft');
    whenAnyValue(this.trip, toPlain, () => this.storeDraft());
  }

  /** Has the server check the seats, and then stores the trip as it was when that began. */
  private async send(signal: AbortSignal): Promise<void> {
    const text = JSON.stringify(toPlain(this.trip));
    const legs = this.validation.output!.legs.map(({ id, seats }) => ['leg', `${id}:${seats}`]);
    const response = await fetch(`seats?${new URLSearchParams(legs)}`, { signal });
    const messages = (await response.json()) as Record<string, string>;
    if (Object.keys(messages).length) throw new Refusal(messages);
    this.storage.setItem('trip', text);
  }

  private storeDraft(): void {
    this.storage.setItem('draft', JSON.stringify(toPlain(this.trip)));
  }

  private restore(key: string): void {
    const text = this.storage.getItem(key);
    try {
      if (text) reconcile(this.trip, JSON.parse(text));
    } catch (error) {
      this.storage.setItem(`unreadable ${key}`, text!);
      this.problem = `The stored ${key} could not be read, and was set aside. ${(error as Error).message}`;
    }
  }
}
