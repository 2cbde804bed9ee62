import { MobxLitElement } from '@adobe/lit-mobx';
import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { action, makeObservable, observable } from 'mobx';
import { byDelay, mount, type FlightData, type Subject } from '../page/subject.js';

class Gate {
  constructor(public name: string) {
    makeObservable(this, { name: observable });
  }
}

class Flight {
  origin: string;
  destination: string;
  delay: number;
  gate: Gate;
  constructor({ origin, destination, delay, gate }: FlightData) {
    this.origin = origin;
    this.destination = destination;
    this.delay = delay;
    this.gate = new Gate(gate);
    makeObservable(this, {
      origin: observable,
      destination: observable,
      delay: observable,
      gate: observable.ref,
    });
  }
}

const row = (flight: Flight): TemplateResult =>
  html`<div><span>${flight.origin}</span><span>${flight.destination}</span><span>${flight.delay}</span><span>${flight.gate.name}</span></div>`;
const element = (flight: Flight): TemplateResult =>
  html`<flight-row .flight=${flight}></flight-row>`;

@customElement('flight-row')
export class FlightRow extends MobxLitElement {
  @property({ attribute: false }) flight!: Flight;
  render(): unknown {
    return row(this.flight);
  }
}

@customElement('flight-list')
export class FlightList extends MobxLitElement {
  flights!: Flight[];
  isInline = false;
  render(): unknown {
    return html`${repeat(this.flights, (flight) => flight, this.isInline ? row : element)}`;
  }
}

export default {
  create(container, data, shape) {
    const flights = observable.array(
      data.map((flight) => new Flight(flight)),
      { deep: false },
    );
    mount(container, 'flight-list', { flights, isInline: shape === 'inline' });
    return {
      setDelay: action((index, delay) => (flights[index].delay = delay)),
      addToEveryDelay: action((minutes) => flights.forEach((flight) => (flight.delay += minutes))),
      replaceEveryGate: action((name) =>
        flights.forEach((flight) => (flight.gate = new Gate(name))),
      ),
      append: action((flight) => flights.push(new Flight(flight))),
      remove: action((index) => flights.splice(index, 1)),
      swap: action((a, b) => ([flights[a], flights[b]] = [flights[b], flights[a]])),
      sortByDelay: action(() => flights.replace(flights.slice().sort(byDelay))),
      clear: action(() => flights.clear()),
    };
  },
} satisfies Subject;
