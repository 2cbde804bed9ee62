/** The real data: US flights of early 2001, and the airports they use. */
export interface Dataset {
  flights: { date: string; delay: number; distance: number; origin: string; destination: string }[];
  airports: Record<string, { name: string; city: string }>;
}

export type Direction = 'departures' | 'arrivals';

/** A flight as one airport sees it. Times are minutes since 1970 on the origin's wall clock. */
export interface Movement {
  readonly id: number;
  readonly direction: Direction;
  readonly terminal: string;
  readonly time: number;
  readonly delay: number;
  readonly code: string;
  readonly city: string;
  readonly gate: string;
  /** Null while its field is empty. */
  readonly passengers: number | null;
  readonly isCancelled: boolean;
}

/** What a user can change about a flight. It is sent up in a `flight-change` event. */
export type FlightChange = Pick<Movement, 'id'> &
  Partial<Pick<Movement, 'gate' | 'passengers' | 'delay' | 'isCancelled'>>;

export const TERMINALS = ['A', 'B', 'C'];
export const ALL_AIRPORTS = 'ALL';

const MILES_PER_MINUTE = 8;
const TAXI_MINUTES = 30;

/** A fixed scramble of a number, so that what is derived from it is the same on every run. */
const scramble = (n: number): number => Math.imul(n + 1, 2654435761) >>> 8;

/**
 * An airport's departures and arrivals, in order of time. The data has no terminals, gates,
 * passenger counts or arrival times: those are derived from a flight's position and distance.
 */
export function movementsAt({ flights, airports }: Dataset, airport: string): Movement[] {
  const movements: Movement[] = [];
  flights.forEach(({ date, delay, distance, origin, destination }, index) => {
    if (airport !== origin && airport !== destination && airport !== ALL_AIRPORTS) return;
    const leaves = Date.parse(`${date.replaceAll('/', '-').replace(' ', 'T')}Z`) / 60_000;
    const add = (id: number, direction: Direction, code: string, time: number): void => {
      const terminal = TERMINALS[scramble(id) % TERMINALS.length]!;
      movements.push({
        id,
        direction,
        terminal,
        time,
        delay,
        code,
        city: airports[code]?.city ?? code,
        gate: `${terminal}${1 + ((scramble(id) >> 4) % 24)}`,
        passengers: 40 + Math.round(Math.min(distance, 2400) / 20) + (scramble(index) % 60),
        isCancelled: false,
      });
    };
    if (airport === origin || airport === ALL_AIRPORTS) {
      add(2 * index, 'departures', destination, leaves);
    }
    if (airport === destination || airport === ALL_AIRPORTS) {
      add(
        2 * index + 1,
        'arrivals',
        origin,
        leaves + TAXI_MINUTES + Math.round(distance / MILES_PER_MINUTE),
      );
    }
  });
  return movements.sort((a, b) => a.time - b.time);
}
