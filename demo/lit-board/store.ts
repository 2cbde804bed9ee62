import type { Direction, FlightChange, Movement } from '../data/dataset.js';
import { SORT_ORDERS, START, statusOf, timeAfter, upcoming, type View } from '../data/rules.js';
import type { Timetable } from '../data/timetable.js';
import type { AirportState, FlightState } from './state.js';

/** The old list if the new one has the same members, so that identity means "unchanged". */
const reuse = <T>(old: readonly T[], next: readonly T[]): readonly T[] =>
  old.length === next.length && old.every((item, index) => item === next[index]) ? old : next;

/** Turns each action into a new state, working out only the lists that it can affect. */
export class BoardStore {
  state: AirportState;
  private now = START;
  /** The latest copy of each flight that a list has reached, with its edits. */
  private readonly flights = new Map<number, FlightState>();

  constructor(
    private readonly timetable: Timetable,
    private view: View,
  ) {
    const { code, name } = timetable;
    const terminals = timetable.terminals.map(({ name }) => ({
      name,
      departures: [],
      arrivals: [],
    }));
    this.state = { code, name, terminals };
    this.relist();
  }

  rename(name: string): void {
    if (name !== this.state.name) this.state = { ...this.state, name };
  }

  setView(view: View): void {
    const { sortOrder, rowsPerList } = this.view;
    this.view = view;
    if (view.sortOrder !== sortOrder || view.rowsPerList !== rowsPerList) this.relist();
  }

  advance(minutes: number): void {
    this.now = timeAfter(this.now, minutes, this.timetable.end);
    this.relist();
  }

  change(change: FlightChange): void {
    const flight = { ...this.flights.get(change.id)!, ...change };
    this.flights.set(flight.id, flight);
    this.relist(
      (terminal, direction) => terminal === flight.terminal && direction === flight.direction,
    );
  }

  hasReached(time: number): boolean {
    return time <= this.now;
  }

  private relist(
    isAffected: (terminal: string, direction: Direction) => boolean = () => true,
  ): void {
    const { state } = this;
    const terminals = state.terminals.map((old, index) => {
      const list = (direction: Direction): readonly FlightState[] =>
        isAffected(old.name, direction)
          ? reuse(old[direction], this.list(this.timetable.terminals[index]![direction]))
          : old[direction];
      const [departures, arrivals] = [list('departures'), list('arrivals')];
      const isSame = departures === old.departures && arrivals === old.arrivals;
      return isSame ? old : { ...old, departures, arrivals };
    });
    if (reuse(state.terminals, terminals) === terminals) this.state = { ...state, terminals };
  }

  private list(movements: readonly Movement[]): FlightState[] {
    const { rowsPerList, sortOrder } = this.view;
    return upcoming(movements, this.now, rowsPerList, this.flightOf).sort(SORT_ORDERS[sortOrder]);
  }

  private readonly flightOf = (movement: Movement): FlightState => {
    const old = this.flights.get(movement.id);
    const status = statusOf(old ?? movement, this);
    if (old?.status === status) return old;
    const flight = { ...(old ?? movement), status };
    this.flights.set(flight.id, flight);
    return flight;
  };
}
