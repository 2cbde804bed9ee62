// What both boards show, as pure functions. Times are in minutes.
import type { Movement } from './dataset.js';

export const START = Date.UTC(2001, 0, 1, 6) / 60_000;
export const MAX_PASSENGERS = 600;
export const MAX_DELAY = 1440;
/** How long a flight stays on the board after it has left or landed. */
const LINGER = 90;
/** For how long before that it is boarding or landing. */
const LEAD = 45;

type Sortable = Pick<Movement, 'time' | 'city' | 'delay' | 'passengers'>;

export const SORT_ORDERS = {
  time: (a, b) => a.time - b.time,
  city: (a, b) => a.city.localeCompare(b.city),
  delay: (a, b) => b.delay - a.delay,
  passengers: (a, b) => (b.passengers ?? 0) - (a.passengers ?? 0),
} satisfies Record<string, (a: Sortable, b: Sortable) => number>;

export type SortOrder = keyof typeof SORT_ORDERS;

/** How a board's lists are shown. */
export interface View {
  readonly sortOrder: SortOrder;
  readonly rowsPerList: number;
}

export const DEFAULT_VIEW: View = { sortOrder: 'time', rowsPerList: 5 };

/** The time some minutes on, or the start again once `end` has passed. */
export const timeAfter = (now: number, minutes: number, end: number): number =>
  now > end ? START : now + minutes;

export function statusOf(
  {
    time,
    delay,
    direction,
    isCancelled,
  }: Pick<Movement, 'time' | 'delay' | 'direction' | 'isCancelled'>,
  clock: { hasReached(time: number): boolean },
): string {
  const isDeparture = direction === 'departures';
  if (isCancelled) return 'Cancelled';
  if (clock.hasReached(time + delay)) return isDeparture ? 'Departed' : 'Landed';
  if (clock.hasReached(time + delay - LEAD)) return isDeparture ? 'Boarding' : 'Landing';
  return delay >= 15 ? `Late ${delay} min` : 'On time';
}

function firstIndexFrom(movements: readonly Movement[], time: number): number {
  let [low, high] = [0, movements.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (movements[middle]!.time < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The first `count` flights that have not left the board, of movements in order of time.
 * `flightOf` gives a movement as it now stands, with the user's edits.
 */
export function upcoming<Flight extends Pick<Movement, 'time' | 'delay'>>(
  movements: readonly Movement[],
  now: number,
  count: number,
  flightOf: (movement: Movement) => Flight,
): Flight[] {
  const flights: Flight[] = [];
  let index = firstIndexFrom(movements, now - LINGER - MAX_DELAY);
  while (index < movements.length && flights.length < count) {
    const flight = flightOf(movements[index++]!);
    if (flight.time + flight.delay + LINGER >= now) flights.push(flight);
  }
  return flights;
}
