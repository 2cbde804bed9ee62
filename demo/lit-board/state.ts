import type { Movement } from '../data/dataset.js';

/** What the board shows, as immutable data. Whatever has not changed keeps its identity. */
export interface AirportState {
  readonly code: string;
  readonly name: string;
  readonly terminals: readonly TerminalState[];
}

export interface TerminalState {
  readonly name: string;
  readonly departures: readonly FlightState[];
  readonly arrivals: readonly FlightState[];
}

export interface FlightState extends Movement {
  readonly status: string;
}
