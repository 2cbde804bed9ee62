import { batch, ObservableCollection, reactive, ReactiveObject } from 'advanced-element/view-model';
import type { AirportState, FlightState, TerminalState } from '../data/board-state.js';

/** The state that each view model was last given. One that comes again need not be looked at. */
const lastStates = new WeakMap<object, object>();

function updated<State extends object, Model extends { update(state: State): unknown }>(
  model: Model,
  state: State,
): Model {
  if (lastStates.get(model) !== state) model.update(state);
  lastStates.set(model, state);
  return model;
}

export class Gate extends ReactiveObject {
  @reactive accessor name = '';
}

export class Flight extends ReactiveObject {
  @reactive accessor id = 0;
  @reactive accessor time = 0;
  @reactive accessor code = '';
  @reactive accessor city = '';
  @reactive accessor gate = new Gate();
  @reactive accessor status = '';
  @reactive accessor passengers: number | null = 0;

  update({ id, time, code, city, gate, status, passengers }: FlightState): void {
    Object.assign(this, { id, time, code, city, status });
    this.gate.name = gate;
    // A field that has been emptied counts as nobody, and must not turn into "0" under the caret.
    if (passengers !== (this.passengers ?? 0)) this.passengers = passengers;
  }
}

function updateList(flights: ObservableCollection<Flight>, states: readonly FlightState[]): void {
  const byId = new Map(flights.map((flight) => [flight.id, flight]));
  flights.replace(states.map((state) => updated(byId.get(state.id) ?? new Flight(), state)));
}

export class Terminal extends ReactiveObject {
  @reactive accessor name = '';
  readonly departures = new ObservableCollection<Flight>();
  readonly arrivals = new ObservableCollection<Flight>();

  update({ name, departures, arrivals }: TerminalState): void {
    this.name = name;
    updateList(this.departures, departures);
    updateList(this.arrivals, arrivals);
  }
}

export class Airport extends ReactiveObject {
  @reactive accessor code = '';
  @reactive accessor name = '';
  readonly terminals = new ObservableCollection<Terminal>();

  /** Writes a new state over the old. Only what differs notifies anybody. */
  update({ code, name, terminals }: AirportState): this {
    batch(() => {
      Object.assign(this, { code, name });
      this.terminals.replace(
        terminals.map((state, index) => updated(this.terminals.at(index) ?? new Terminal(), state)),
      );
    });
    return this;
  }
}
