import type { AirportState, FlightChange, FlightState, TerminalState } from './board-state.js';
import {
  ALL_AIRPORTS,
  movementsAt,
  TERMINALS,
  type Dataset,
  type Direction,
  type Movement,
} from './dataset.js';

export const SORT_ORDERS = {
  time: (a, b) => a.time - b.time,
  city: (a, b) => a.city.localeCompare(b.city),
  delay: (a, b) => b.delay - a.delay,
  passengers: (a, b) => b.passengers - a.passengers,
} satisfies Record<string, (a: Movement, b: Movement) => number>;

const START = Date.UTC(2001, 0, 1, 6) / 60_000;
/** How long a flight stays on the board after it has left or landed. */
const LINGER = 90;

function statusAt(clock: number, { time, delay, direction, isCancelled }: Movement): string {
  const isDeparture = direction === 'departures';
  const minutesLeft = time + delay - clock;
  if (isCancelled) return 'Cancelled';
  if (minutesLeft <= 0) return isDeparture ? 'Departed' : 'Landed';
  if (minutesLeft <= 45) return isDeparture ? 'Boarding' : 'Landing';
  return delay >= 15 ? `Late ${delay} min` : 'On time';
}

/** The old object if the new one has the same members, so that identity means "unchanged". */
function reuse<T extends object>(old: T | undefined, next: T): T {
  const entries = Object.entries(next);
  const isSame =
    old &&
    entries.length === Object.keys(old).length &&
    entries.every(([key, value]) => old[key as keyof T] === value);
  return isSame ? old : next;
}

/** One airport's flights, a clock and the user's edits. Both boards show what this gives. */
export class Schedule {
  clock = START;
  rowsPerList = 5;
  sortOrder: keyof typeof SORT_ORDERS = 'time';
  name: string;
  readonly movements: Movement[];
  private readonly shown = new Map<number, FlightState>();
  private last: AirportState | undefined;

  constructor(
    dataset: Dataset,
    readonly code: string,
  ) {
    this.movements = movementsAt(dataset, code);
    this.name = code === ALL_AIRPORTS ? 'All US flights' : (dataset.airports[code]?.name ?? code);
  }

  /** Moves the clock on, and back to the start after the last flight. */
  advance(minutes: number): void {
    this.clock = this.clock > this.movements.at(-1)!.time ? START : this.clock + minutes;
  }

  find(id: number): Movement {
    return this.movements.find((movement) => movement.id === id)!;
  }

  change(change: FlightChange): void {
    const index = this.movements.indexOf(this.find(change.id));
    this.movements[index] = { ...this.movements[index]!, ...change };
  }

  state(): AirportState {
    const { code, name, last } = this;
    const terminals = TERMINALS.map((terminal, index) =>
      this.terminal(terminal, last?.terminals[index]),
    );
    return (this.last = reuse(last, { code, name, terminals: reuse(last?.terminals, terminals) }));
  }

  private terminal(name: string, last: TerminalState | undefined): TerminalState {
    return reuse(last, {
      name,
      departures: reuse(last?.departures, this.list(name, 'departures')),
      arrivals: reuse(last?.arrivals, this.list(name, 'arrivals')),
    });
  }

  private list(terminal: string, direction: Direction): FlightState[] {
    const flights: FlightState[] = [];
    for (const movement of this.movements) {
      if (flights.length === this.rowsPerList) break;
      if (movement.terminal !== terminal || movement.direction !== direction) continue;
      if (movement.time + movement.delay + LINGER < this.clock) continue;
      const flight = reuse(this.shown.get(movement.id), {
        ...movement,
        status: statusAt(this.clock, movement),
      });
      this.shown.set(flight.id, flight);
      flights.push(flight);
    }
    return flights.sort(SORT_ORDERS[this.sortOrder]);
  }
}
