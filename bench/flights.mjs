import { readDataset } from '../demo/data/read-dataset.mjs';

/** The demo's real flights. The data has no gates, so each is derived from its position. */
export const flights = readDataset().flights.map(({ origin, destination, delay }, id) => ({
  id,
  origin,
  destination,
  delay,
  gate: `A${1 + (id % 24)}`,
}));
