import {
  command,
  computed,
  ObservableCollection,
  reactive,
  ReactiveObject,
  validate,
} from 'advanced-element/view-model';
import * as v from 'valibot';
import type { Movement } from '../data/dataset.js';
import { MAX_PASSENGERS } from '../data/rules.js';

export type DepartureData = Pick<Movement, 'id' | 'time' | 'city' | 'passengers'>;

export class Departure extends ReactiveObject {
  static writable = { passengers: v.nullable(v.number()) };
  @reactive accessor id = 0;
  @reactive accessor time = 0;
  @reactive accessor city = '';
  @reactive accessor passengers: number | null = 0;

  readonly delay = command(() => void (this.time += 15));
}

const COUNT = `Enter from 0 to ${MAX_PASSENGERS} passengers.`;
const schema = v.object({
  notice: v.pipe(v.string(), v.maxLength(80, 'The sign has room for 80 characters.')),
  departures: v.array(
    v.object({
      passengers: v.pipe(v.number(COUNT), v.minValue(0, COUNT), v.maxValue(MAX_PASSENGERS, COUNT)),
    }),
  ),
});

/** The one view model of this page. Nothing in it depends on where it runs. */
export class GateBoard extends ReactiveObject {
  static types = { departures: Departure };
  static writable = { notice: v.string() };
  @reactive accessor notice = '';
  readonly departures = new ObservableCollection<Departure>();
  readonly validation = validate(this, schema);

  readonly sort = command(() => void this.departures.sort((a, b) => a.time - b.time));
  readonly depart = command(
    (departure: Departure) => {
      if (!this.departures.remove(departure)) return;
      // It comes round again the next day.
      departure.time += 24 * 60;
      this.departures.push(departure);
    },
    { argument: v.instance(Departure), canExecute: () => this.validation.valid },
  );

  constructor(departures: DepartureData[] = []) {
    super();
    this.departures.replace(departures.map((data) => Object.assign(new Departure(), data)));
  }

  @computed get passengers(): number {
    return this.departures.reduce((sum, { passengers }) => sum + (passengers ?? 0), 0);
  }

  @computed get place(): string {
    return 'WorkerGlobalScope' in globalThis
      ? 'a worker'
      : 'location' in globalThis
        ? 'this page'
        : 'the server';
  }
}
