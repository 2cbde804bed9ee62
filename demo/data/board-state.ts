import type { Movement } from './dataset.js';

/** What a board shows, as immutable data. Whatever has not changed keeps its identity. */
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

/** What a user can change about a flight. Rows send it up in a `flight-change` event. */
export type FlightChange = Pick<Movement, 'id'> &
  Partial<Pick<Movement, 'gate' | 'passengers' | 'delay' | 'isCancelled'>>;

export const MAX_PASSENGERS = 600;

type Passengers = Iterable<{ passengers: number | null }>;

/** The passengers on a terminal's part of the board. */
export const passengerTotal = (terminal: {
  departures: Passengers;
  arrivals: Passengers;
}): string =>
  [...terminal.departures, ...terminal.arrivals]
    .reduce((sum, { passengers }) => sum + (passengers ?? 0), 0)
    .toLocaleString('en-US');

const clock = new Intl.DateTimeFormat('en-US', {
  month: 'short',
  day: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  hourCycle: 'h23',
  timeZone: 'UTC',
});

export const formatTime = (minutes: number): string => clock.format(minutes * 60_000);

/** The first word of a status, which the styles colour by. */
export const toneOf = (status: string): string => status.split(' ')[0]!.toLowerCase();
