import {
  command,
  reactive,
  ReactiveObject,
  reconcile,
  toPlain,
  trackEdits,
  whenAnyValue,
  type Edits,
} from 'advanced-element';
import { Finder } from './finder.js';
import { Trip } from './trip.js';

/** The page's state. The saved trip and the one being edited are both kept in storage. */
export class Planner extends ReactiveObject {
  @reactive accessor problem = '';
  readonly finder = new Finder();
  readonly trip = new Trip();
  readonly edits: Edits;

  readonly addSelected = command(
    () => {
      for (const flight of this.finder.selected.values()) this.trip.add(flight);
      this.finder.selected.clear();
    },
    { canExecute: () => this.finder.selected.size > 0 },
  );

  readonly save = command(
    () => {
      this.store('trip');
      this.edits.accept();
    },
    { canExecute: (): boolean => this.edits.dirty },
  );

  constructor(private readonly storage: Storage) {
    super();
    this.restore('trip');
    this.edits = trackEdits(this.trip);
    this.restore('draft');
    whenAnyValue(this.trip, toPlain, () => this.store('draft'));
  }

  private store(key: string): void {
    this.storage.setItem(key, JSON.stringify(toPlain(this.trip)));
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
