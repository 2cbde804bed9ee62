import { FASTElement, html, observable, repeat, Updates } from '@microsoft/fast-element';
import { byDelay, mount, type FlightData, type Subject } from '../page/subject.js';

class Gate {
  @observable name: string;
  constructor(name: string) {
    this.name = name;
  }
}

class Flight {
  @observable origin: string;
  @observable destination: string;
  @observable delay: number;
  @observable gate: Gate;
  constructor({ origin, destination, delay, gate }: FlightData) {
    this.origin = origin;
    this.destination = destination;
    this.delay = delay;
    this.gate = new Gate(gate);
  }
}

class FlightRow extends FASTElement {
  @observable flight!: Flight;
}

class FlightList extends FASTElement {
  @observable flights!: Flight[];
}

const ROWS = {
  inline: html<Flight>`<div><span>${(x) => x.origin}</span><span>${(x) => x.destination}</span><span>${(x) => x.delay}</span><span>${(x) => x.gate.name}</span></div>`,
  elements: html<Flight>`<flight-row :flight=${(x) => x}></flight-row>`,
};

await FlightRow.define({
  name: 'flight-row',
  template: html<FlightRow>`<div><span>${(x) => x.flight.origin}</span><span>${(x) => x.flight.destination}</span><span>${(x) => x.flight.delay}</span><span>${(x) => x.flight.gate.name}</span></div>`,
});
for (const [shape, row] of Object.entries(ROWS)) {
  await class extends FlightList {}.define({
    name: `${shape}-list`,
    template: html<FlightList>`${repeat((x) => x.flights, row)}`,
  });
}

export default {
  create(container, data, shape) {
    let flights = data.map((flight) => new Flight(flight));
    const list = mount(container, `${shape}-list`, { flights });
    return {
      setDelay: (index, delay) => (flights[index].delay = delay),
      addToEveryDelay: (minutes) => flights.forEach((flight) => (flight.delay += minutes)),
      replaceEveryGate: (name) => flights.forEach((flight) => (flight.gate = new Gate(name))),
      append: (flight) => flights.push(new Flight(flight)),
      remove: (index) => flights.splice(index, 1),
      swap: (a, b) => flights.splice(a, 1, ...flights.splice(b, 1, flights[a])),
      // Sorting in place leaves FAST Element 3.0.3 showing the wrong order, so a sorted copy is set.
      sortByDelay: () => (list.flights = flights = flights.toSorted(byDelay)),
      clear: () => flights.splice(0, flights.length),
    };
  },
  flush: () => Updates.process(),
} satisfies Subject;
