import {
  reactive,
  ReactiveObject,
  whenAnyValue,
  type ObservableCollection,
} from 'advanced-element/view-model';
import type { Movement } from '../../data/dataset.js';
import {
  DEFAULT_VIEW,
  SORT_ORDERS,
  START,
  timeAfter,
  upcoming,
  type SortOrder,
  type View,
} from '../../data/rules.js';
import type { Timetable } from '../../data/timetable.js';
import { Airport, Terminal } from './airport.js';
import { Clock } from './clock.js';
import { Flight } from './flight.js';

/** Runs an airport from a timetable. Write to it, its clock or a flight, and the lists follow. */
export class LiveBoard extends ReactiveObject {
  @reactive accessor sortOrder: SortOrder = DEFAULT_VIEW.sortOrder;
  @reactive accessor rowsPerList = DEFAULT_VIEW.rowsPerList;
  readonly clock = new Clock();
  readonly airport: Airport;
  /** A flight is made when a list first reaches it, and then kept, because it holds its edits. */
  private readonly flights = new Map<number, Flight>();

  constructor(
    private readonly timetable: Timetable,
    view: View = DEFAULT_VIEW,
  ) {
    super();
    this.sortOrder = view.sortOrder;
    this.rowsPerList = view.rowsPerList;
    this.clock.now = START;
    this.airport = new Airport(timetable.code);
    this.airport.name = timetable.name;
    for (const { name, departures, arrivals } of timetable.terminals) {
      const terminal = new Terminal(name);
      this.keepFilled(terminal.departures, departures);
      this.keepFilled(terminal.arrivals, arrivals);
      this.airport.terminals.push(terminal);
    }
  }

  advance(minutes: number): void {
    this.clock.now = timeAfter(this.clock.now, minutes, this.timetable.end);
  }

  /** A flight that is on the board, or has been. */
  flight(id: number): Flight {
    return this.flights.get(id)!;
  }

  /** The subscription follows only what this board owns, so it needs no ending. */
  private keepFilled(list: ObservableCollection<Flight>, movements: readonly Movement[]): void {
    whenAnyValue(
      this,
      ({ clock, rowsPerList, sortOrder }) =>
        upcoming(movements, clock.now, rowsPerList, this.flightOf).sort(SORT_ORDERS[sortOrder]),
      (flights) => list.replace(flights),
    );
  }

  private readonly flightOf = (movement: Movement): Flight => {
    let flight = this.flights.get(movement.id);
    if (!flight) this.flights.set(movement.id, (flight = new Flight(this.clock, movement)));
    return flight;
  };
}
