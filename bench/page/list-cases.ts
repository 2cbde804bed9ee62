import { checkFlights, rowsUnder } from './check-flights.js';
import { checkLayout } from './check-layout.js';
import { measure, type Timing } from './measure.js';
import { byDelay, type Board, type FlightData, type Shape, type Subject } from './subject.js';

/** The plain model of what a board should show. */
function modelOf(flights: FlightData[]): Board {
  return {
    setDelay: (index, delay) => (flights[index].delay = delay),
    addToEveryDelay: (minutes) => flights.forEach((flight) => (flight.delay += minutes)),
    replaceEveryGate: (name) => flights.forEach((flight) => (flight.gate = name)),
    append: (flight) => flights.push({ ...flight }),
    remove: (index) => flights.splice(index, 1),
    swap: (a, b) => ([flights[a], flights[b]] = [flights[b], flights[a]]),
    sortByDelay: () => flights.sort(byDelay),
    clear: () => flights.splice(0),
  };
}

/** How many turns are timed together. An odd number of swaps leaves something to check. */
const EDITS = 201;
const PASSES = 10;

/** Runs every case once, in order, on one board. `sampleHeap` is called before and after it is made. */
export async function runListCases(
  subject: Subject,
  data: FlightData[],
  { rows, shape, isWarmUp }: { rows: number; shape: Shape; isWarmUp: boolean },
  sampleHeap: () => Promise<void>,
): Promise<Record<string, Timing>> {
  const container = document.body.appendChild(document.createElement('main'));
  const initial = data.slice(0, rows);
  const expected = structuredClone(initial);
  const model = modelOf(expected);
  const timings: Record<string, Timing> = {};
  let board!: Board;

  async function time(
    name: string,
    times: number,
    edit: (target: Board, turn: number) => void,
  ): Promise<void> {
    const verify = (turns: number): void => {
      for (let turn = 0; turn < turns; turn++) edit(model, turn);
      checkFlights(container, expected, name);
    };
    const run = (turn: number): void => {
      edit(board, turn);
      subject.flush?.();
    };
    timings[name] = await measure(name, run, times, verify, isWarmUp);
    if (!isWarmUp) checkLayout(rowsUnder(container), name);
  }

  await sampleHeap();
  await time(
    'create',
    1,
    (target) => target === model || (board = subject.create(container, initial, shape)),
  );
  await sampleHeap();
  await time('change one', EDITS, (target, turn) =>
    target.setDelay((turn * 37) % rows, 1000 + turn),
  );
  await time('change all', PASSES, (target) => target.addToEveryDelay(1));
  await time('replace link', PASSES, (target, turn) => target.replaceEveryGate(`Z${turn}`));
  await time('append', EDITS, (target, turn) => target.append(data[rows + turn]));
  await time('remove', expected.length - rows, (target) => target.remove(rows >> 2));
  await time('swap', EDITS, (target) => target.swap(1, rows - 2));
  await time('sort', 1, (target) => target.sortByDelay());
  await time('clear', 1, (target) => target.clear());
  container.remove();
  return timings;
}
