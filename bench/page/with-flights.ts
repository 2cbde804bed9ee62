import type { FlightData } from './subject.js';

const WARM_UPS = 4;
const WARM_UP_ROWS = 500;

type SampleHeap = () => Promise<void>;

/** Gives some cases the flights, and runs them on small boards before the run that counts. */
export const withFlights =
  <Options extends { rows: number }, Result>(
    run: (
      data: FlightData[],
      options: Options & { isWarmUp: boolean },
      sampleHeap: SampleHeap,
    ) => Promise<Result>,
  ) =>
  async (options: Options, sampleHeap: SampleHeap): Promise<Result> => {
    const data = await (await fetch('/flights.json')).json();
    const warmUp = { ...options, rows: Math.min(options.rows, WARM_UP_ROWS), isWarmUp: true };
    for (let turn = 0; turn < WARM_UPS; turn++) await run(data, warmUp, async () => {});
    return run(data, { ...options, isWarmUp: false }, sampleHeap);
  };
