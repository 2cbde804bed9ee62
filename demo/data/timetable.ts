import {
  ALL_AIRPORTS,
  movementsAt,
  TERMINALS,
  type Dataset,
  type Direction,
  type Movement,
} from './dataset.js';

/** An airport's movements, grouped as a board lists them. Each group is in order of time. */
export interface Timetable {
  readonly code: string;
  readonly name: string;
  readonly terminals: readonly TerminalTimetable[];
  /** The time of the last movement. */
  readonly end: number;
}

export interface TerminalTimetable extends Readonly<Record<Direction, readonly Movement[]>> {
  readonly name: string;
}

export const airportName = ({ airports }: Dataset, code: string): string =>
  code === ALL_AIRPORTS ? 'All US flights' : (airports[code]?.name ?? code);

export function timetableOf(dataset: Dataset, code: string): Timetable {
  const movements = movementsAt(dataset, code);
  const group = (name: string, direction: Direction): Movement[] =>
    movements.filter((movement) => movement.terminal === name && movement.direction === direction);
  return {
    code,
    name: airportName(dataset, code),
    terminals: TERMINALS.map((name) => ({
      name,
      departures: group(name, 'departures'),
      arrivals: group(name, 'arrivals'),
    })),
    end: movements.at(-1)!.time,
  };
}
