import { announcedCell } from './announcements.js';
import { anyCell, findCells, type ItemsCell } from './cells.js';
import { assertNoHiddenFields } from './hidden-fields.js';
import { parsePath, readPath } from './path.js';
import { probedSelector } from './shared-probe.js';
import type { Recording } from './tracking.js';
import { isNullish, isObject, typeName } from './value-kinds.js';

/** What to read from a source: the segments of a path, or a selector. */
export type Query = readonly string[] | ((source: unknown) => unknown);

/** Checks a source and the path or selector that a user gave with it. */
export function toQuery(source: unknown, pathOrSelector: unknown): Query {
  if (!isNullish(source) && Object(source) !== source) {
    throw new TypeError(`A source must be an object or null, not ${typeName(source)}.`);
  }
  if (source) assertNoHiddenFields(source);
  if (typeof pathOrSelector === 'string') return parsePath(pathOrSelector);
  if (typeof pathOrSelector === 'function') return pathOrSelector as Query;
  throw new TypeError(
    `A path must be a string or a selector function, not ${typeName(pathOrSelector)}.`,
  );
}

/** How a query is named in errors and render reasons. */
export const describeQuery = (query: Query): string =>
  typeof query === 'function' ? String(query).replace(/\s+/g, ' ').slice(0, 80) : query.join('.');

/** Reads a query, and links the recording to what the result depends on. */
export function readQuery(source: unknown, query: Query, recording: Recording): unknown {
  if (typeof query !== 'function') return readPath(source, query, recording);
  if (isNullish(source)) return undefined;
  assertNoHiddenFields(source);
  // Reads of properties that are announced by hand cannot be seen, so any of them may matter.
  const cell = announcedCell(source);
  if (cell) recording.read(cell);
  return probedSelector(recording, query, source);
}

/**
 * Links the recording to a collection's members and their own properties. Returns the time of the
 * latest change to any of them.
 */
export function readMembers(items: ItemsCell, recording: Recording): number {
  recording.read(items);
  let latest = items.version as number;
  for (const member of items.value) {
    if (!isObject(member)) continue;
    const cells = findCells(member);
    const cell = cells ? anyCell(cells) : announcedCell(member);
    if (!cell) continue;
    recording.read(cell);
    if ((cell.version as number) > latest) latest = cell.version as number;
  }
  return latest;
}
