import { readFileSync } from 'node:fs';
import { csvParse } from 'd3-dsv';

// The package's exports map leaves its data files out, so they are read by path.
const read = (name) =>
  readFileSync(new URL(`../../node_modules/vega-datasets/data/${name}`, import.meta.url), 'utf8');

/** The flights, and the names of the airports that they mention. See `Dataset` in `dataset.ts`. */
export function readDataset() {
  const flights = JSON.parse(read('flights-20k.json'));
  const codes = new Set(flights.flatMap(({ origin, destination }) => [origin, destination]));
  const airports = csvParse(read('airports.csv'))
    .filter(({ iata }) => codes.has(iata))
    .map(({ iata, name, city }) => [iata, { name, city }]);
  return { flights, airports: Object.fromEntries(airports) };
}
