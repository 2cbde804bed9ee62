import { isNullish, isObject } from '../../reactivity/basics/value-kinds.js';
import { findCells, itemsCell } from '../../reactivity/cells.js';
import { trackAnnounced } from '../objects/announcements.js';
import { checkFields } from '../objects/hidden-fields.js';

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
export function readSegment(link: unknown, segment: string): unknown {
  const items = itemsCell(link);
  return items?.pick && !(segment in (link as object))
    ? items.pick(segment)
    : items && /^\d+$/.test(segment)
      ? (link as unknown[]).at(+segment)
      : (link as Record<string, unknown>)[segment];
}

/** Reads a path, and follows every step of the way. A null link gives `undefined`. */
export function readPath(source: unknown, segments: readonly string[]): unknown {
  let value = source;
  for (let index = 0; index < segments.length; index++) {
    if (isNullish(value)) return undefined;
    const segment = segments[index]!;
    if (index && isObject(value)) checkFields(value);
    if (findCells(value)?.[segment]) {
      value = (value as Record<string, unknown>)[segment];
    } else {
      trackAnnounced(value, segment);
      value = readSegment(value, segment);
    }
  }
  return value;
}
