import fc from 'fast-check';
import {
  command,
  ObservableCollection,
  ObservableMap,
  ObservableSet,
  reactive,
  ReactiveObject,
} from '../../../src/index.js';

export class Gate extends ReactiveObject {
  @reactive accessor name = '';
}

export class Leg extends ReactiveObject {
  static types = { gate: Gate };
  id = 0;
  @reactive accessor seats = 0;
  @reactive accessor gate: Gate | null = null;
}

export class Trip extends ReactiveObject {
  static types = { legs: Leg, gates: Gate, departs: Date };
  @reactive accessor name = '';
  @reactive accessor departs = new Date(0);
  @reactive accessor notes = { tags: [] as string[] };
  @reactive accessor legs = new ObservableCollection<Leg>();
  readonly gates = new ObservableMap<string, Gate>();
  readonly meals = new ObservableSet<string>();
  readonly book = command(() => {});
  #secret = 1;
  get title() {
    return `${this.name}${this.#secret}`;
  }
}

export const letter = fc.constantFrom('a', 'b', 'c', 'd');
const gate = fc.record({ name: letter }, { noNullPrototype: true });

/** What `toPlain` gives for some trip. */
export const tripData = fc.record(
  {
    name: letter,
    departs: fc.nat(2).map((time) => new Date(time)),
    notes: fc.record({ tags: fc.array(letter, { maxLength: 2 }) }, { noNullPrototype: true }),
    legs: fc.uniqueArray(
      fc.record(
        { id: fc.nat(6), seats: fc.nat(2), gate: fc.option(gate) },
        { noNullPrototype: true },
      ),
      { selector: ({ id }) => id },
    ),
    gates: fc.array(fc.tuple(letter, gate)).map((entries) => new Map(entries)),
    meals: fc.array(letter).map((meals) => new Set(meals)),
  },
  { noNullPrototype: true },
);

/** Text that differs whenever the data does, the order of maps and sets included. */
export const spell = (data) =>
  JSON.stringify(data, (_, value) => {
    if (value instanceof Map || value instanceof Set) return [...value];
    return value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
      : value;
  });
