// Immutable data and a keyed `repeat`, as Lit's documentation recommends.
import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { byDelay, mount, swapped, type FlightData, type Subject } from '../page/subject.js';

export type Flight = Omit<FlightData, 'gate'> & { gate: { name: string } };

export const toFlight = (data: FlightData): Flight => ({ ...data, gate: { name: data.gate } });

const row = (flight: Flight): TemplateResult =>
  html`<div><span>${flight.origin}</span><span>${flight.destination}</span><span>${flight.delay}</span><span>${flight.gate.name}</span></div>`;
const element = (flight: Flight): TemplateResult =>
  html`<flight-row .flight=${flight}></flight-row>`;

@customElement('flight-row')
export class FlightRow extends LitElement {
  @property({ attribute: false }) flight!: Flight;
  render(): unknown {
    return row(this.flight);
  }
}

@customElement('flight-list')
export class FlightList extends LitElement {
  @property({ attribute: false }) flights!: Flight[];
  isInline = false;
  render(): unknown {
    return html`${repeat(this.flights, ({ id }) => id, this.isInline ? row : element)}`;
  }
}

export default {
  create(container, data, shape) {
    const list = mount(container, 'flight-list', {
      flights: data.map(toFlight),
      isInline: shape === 'inline',
    });
    return {
      setDelay: (index, delay) =>
        (list.flights = list.flights.with(index, { ...list.flights[index], delay })),
      addToEveryDelay: (minutes) =>
        (list.flights = list.flights.map((flight) => ({
          ...flight,
          delay: flight.delay + minutes,
        }))),
      replaceEveryGate: (name) =>
        (list.flights = list.flights.map((flight) => ({ ...flight, gate: { name } }))),
      append: (flight) => (list.flights = [...list.flights, toFlight(flight)]),
      remove: (index) => (list.flights = list.flights.toSpliced(index, 1)),
      swap: (a, b) => (list.flights = swapped(list.flights, a, b)),
      sortByDelay: () => (list.flights = list.flights.toSorted(byDelay)),
      clear: () => (list.flights = []),
    };
  },
} satisfies Subject;
