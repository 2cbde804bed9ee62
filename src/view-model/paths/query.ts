import { isNullish, typeName } from '../../reactivity/basics/value-kinds.js';
import { trackAnnounced } from '../objects/announcements.js';
import { checkFields } from '../objects/hidden-fields.js';
import { parsePath, readPath } from './path.js';

/** What to read from a source: the segments of a path, or a selector. */
export type Query = readonly string[] | ((source: unknown) => unknown);

/** Checks a source and the path or selector that a user gave with it. */
export function toQuery(source: unknown, pathOrSelector: unknown): Query {
  if (!isNullish(source) && Object(source) !== source) {
    throw new TypeError(`A source must be an object or null, not ${typeName(source)}.`);
  }
  if (source) checkFields(source);
  if (typeof pathOrSelector === 'string') return parsePath(pathOrSelector);
  if (typeof pathOrSelector === 'function') return pathOrSelector as Query;
  throw new TypeError(
    `A path must be a string or a selector function, not ${typeName(pathOrSelector)}.`,
  );
}

/** How a query is named in errors and render reasons. */
export const describeQuery = (query: Query): string =>
  typeof query === 'function' ? String(query).replace(/\s+/g, ' ').slice(0, 80) : query.join('.');

/** Reads a query, and follows what the result depends on. */
export function readQuery(source: unknown, query: Query): unknown {
  if (typeof query !== 'function') return readPath(source, query);
  if (isNullish(source)) return undefined;
  // Reads of properties that are announced by hand cannot be seen, so any of them may matter.
  trackAnnounced(source);
  return query(source);
}
