import {
  AdvancedElement,
  each,
  ObservableCollection,
  reactive,
  ReactiveObject,
} from 'advanced-element';
import { html, type TemplateResult } from 'lit';
import { byDelay, mount, type FlightData, type Subject } from '../page/subject.js';

class Gate extends ReactiveObject {
  @reactive accessor name: string;
  constructor(name: string) {
    super();
    this.name = name;
  }
}

export class Flight extends ReactiveObject {
  @reactive accessor origin: string;
  @reactive accessor destination: string;
  @reactive accessor delay: number;
  @reactive accessor gate: Gate;
  constructor({ origin, destination, delay, gate }: FlightData) {
    super();
    this.origin = origin;
    this.destination = destination;
    this.delay = delay;
    this.gate = new Gate(gate);
  }
}

/** This library, with rows that read their flight in one of its three ways. */
export function advancedSubject(row: (flight: Flight) => TemplateResult): Subject {
  const element = (flight: Flight): TemplateResult =>
    html`<flight-row .viewModel=${flight}></flight-row>`;
  customElements.define(
    'flight-row',
    class extends AdvancedElement<Flight> {
      render(): unknown {
        return row(this.viewModel!);
      }
    },
  );
  customElements.define(
    'flight-list',
    class extends AdvancedElement<ObservableCollection<Flight>> {
      isInline = false;
      render(): unknown {
        return html`${each(this.viewModel, this.isInline ? row : element)}`;
      }
    },
  );
  return {
    create(container, data, shape) {
      const flights = new ObservableCollection(data.map((flight) => new Flight(flight)));
      mount(container, 'flight-list', { viewModel: flights, isInline: shape === 'inline' });
      return {
        setDelay: (index, delay) => (flights.at(index)!.delay = delay),
        addToEveryDelay: (minutes) => flights.forEach((flight) => (flight.delay += minutes)),
        replaceEveryGate: (name) => flights.forEach((flight) => (flight.gate = new Gate(name))),
        append: (flight) => flights.push(new Flight(flight)),
        remove: (index) => flights.splice(index, 1),
        swap(a, b) {
          const first = flights.at(a)!;
          flights.set(a, flights.at(b)!);
          flights.set(b, first);
        },
        sortByDelay: () => flights.sort(byDelay),
        clear: () => flights.clear(),
      };
    },
  };
}
