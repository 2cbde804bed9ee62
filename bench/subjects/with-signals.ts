// A signal for each field and `watch()` for each binding: the pinpoint updates of both packages' documentation.
import { html, type LitElement, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { mount, swapped, type FlightData, type Subject } from '../page/subject.js';

/** What differs between the two signal packages. `S` is the type of their signals. */
export interface SignalKit<S> {
  Base: typeof LitElement;
  signal(value: unknown): S;
  computed(get: () => unknown): S;
  get<T>(signal: S): T;
  set(signal: S, value: unknown): void;
  watch(signal: S): unknown;
  batch(run: () => void): void;
}

export function signalSubject<S>({
  Base,
  signal,
  computed,
  get,
  set,
  watch,
  batch,
}: SignalKit<S>): Subject {
  type Flight = Record<'origin' | 'destination' | 'delay' | 'gate' | 'gateName', S>;
  const toFlight = (data: FlightData): Flight => {
    const gate = signal({ name: signal(data.gate) });
    const gateName = computed(() => get(get<{ name: S }>(gate).name));
    return {
      origin: signal(data.origin),
      destination: signal(data.destination),
      delay: signal(data.delay),
      gate,
      gateName,
    };
  };
  const row = (flight: Flight): TemplateResult =>
    html`<div><span>${watch(flight.origin)}</span><span>${watch(flight.destination)}</span><span>${watch(flight.delay)}</span><span>${watch(flight.gateName)}</span></div>`;
  const element = (flight: Flight): TemplateResult =>
    html`<flight-row .flight=${flight}></flight-row>`;
  customElements.define(
    'flight-row',
    class extends Base {
      static properties = { flight: { attribute: false } };
      declare flight: Flight;
      render(): unknown {
        return row(this.flight);
      }
    },
  );
  customElements.define(
    'flight-list',
    class extends Base {
      declare flights: S;
      isInline = false;
      render(): unknown {
        return html`${repeat(get<Flight[]>(this.flights), (flight) => flight, this.isInline ? row : element)}`;
      }
    },
  );
  return {
    create(container, data, shape) {
      const flights = signal(data.map(toFlight));
      const all = (): Flight[] => get(flights);
      const delayOf = (flight: Flight): number => get(flight.delay);
      mount(container, 'flight-list', { flights, isInline: shape === 'inline' });
      return {
        setDelay: (index, delay) => set(all()[index].delay, delay),
        addToEveryDelay: (minutes) =>
          batch(() => all().forEach((flight) => set(flight.delay, delayOf(flight) + minutes))),
        replaceEveryGate: (name) =>
          batch(() => all().forEach((flight) => set(flight.gate, { name: signal(name) }))),
        append: (flight) => set(flights, [...all(), toFlight(flight)]),
        remove: (index) => set(flights, all().toSpliced(index, 1)),
        swap: (a, b) => set(flights, swapped(all(), a, b)),
        sortByDelay: () =>
          set(
            flights,
            all().toSorted((a, b) => delayOf(a) - delayOf(b)),
          ),
        clear: () => set(flights, []),
      };
    },
  };
}
