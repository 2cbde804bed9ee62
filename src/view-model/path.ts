import { announcedCell } from './announcements.js';
import { findCells, ITEMS } from './cells.js';
import { assertNoHiddenFields } from './hidden-fields.js';
import { probed } from './probe.js';
import type { Recording } from './tracking.js';
import { isNullish, isObject } from './value-kinds.js';

/** Paths are nearly always literals; the limit is for programs that build them from data. */
const parsed = new Map<string, readonly string[]>();
const MAX_PARSED = 1000;

/** Splits a dotted path into its segments, or says what is wrong with it. */
export function parsePath(path: string): readonly string[] {
  let segments = parsed.get(path);
  if (!segments) {
    segments = path.split('.');
    for (const segment of segments) {
      if (!segment) throw new TypeError(`The path "${path}" has an empty segment.`);
      if (/^(__proto__|constructor|prototype)$/.test(segment)) {
        throw new TypeError(`The path "${path}" may not go through "${segment}".`);
      }
    }
    if (parsed.size < MAX_PARSED) parsed.set(path, segments);
  }
  return segments;
}

/** The value one segment further on. A collection has positions but no index properties. */
export const readSegment = (link: unknown, segment: string): unknown =>
  findCells(link)?.[ITEMS] && /^\d+$/.test(segment)
    ? (link as unknown[]).at(+segment)
    : (link as Record<string, unknown>)[segment];

/** Reads a segment that is not a reactive property: a getter, which may read anything, or a field. */
function readOtherSegment(link: object, segment: string, recording: Recording): unknown {
  const cell = announcedCell(link, segment);
  if (cell) recording.read(cell);
  return probed(recording, (holder) => readSegment(holder, segment), link);
}

/** Reads a path, and links the recording to every step of the way. A null link gives `undefined`. */
export function readPath(
  source: unknown,
  segments: readonly string[],
  recording: Recording,
): unknown {
  let value = source;
  for (const segment of segments) {
    if (isNullish(value)) return undefined;
    if (isObject(value)) assertNoHiddenFields(value);
    value = findCells(value)?.[segment]
      ? (value as Record<string, unknown>)[segment]
      : readOtherSegment(Object(value) as object, segment, recording);
  }
  return value;
}
