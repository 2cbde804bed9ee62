import { ALL_AIRPORTS, type Dataset } from '../data/dataset.js';
import { DEFAULT_VIEW } from '../data/rules.js';

export const ROW_COUNTS = [5, 25, 250, 1000];

export interface StartOptions {
  readonly airport: string;
  readonly rowsPerList: number;
  readonly isLitFirst: boolean;
}

/** Reads a query such as `?airport=ALL&rows=250&first=lit`. An unknown value gives the default. */
export function startOptions(search: string, { airports }: Dataset): StartOptions {
  const query = new URLSearchParams(search);
  const airport = query.get('airport') ?? '';
  const rows = Number(query.get('rows'));
  return {
    airport: airport === ALL_AIRPORTS || Object.hasOwn(airports, airport) ? airport : 'ORD',
    rowsPerList: ROW_COUNTS.includes(rows) ? rows : DEFAULT_VIEW.rowsPerList,
    isLitFirst: query.get('first') === 'lit',
  };
}
