import { isPlainObject, typeName } from '../../reactivity/basics/value-kinds.js';
import { isSilent } from '../../reactivity/cells.js';
import { pathOf, type Place } from './place.js';
import { reachedTwice } from './to-plain.js';

const MAX_DEPTH = 1000;

/** A piece of the data that `reconcile` was given, and where it is. */
export interface DataPlace extends Place {
  readonly depth: number;
  readonly data: object;
}

export const isListData = (data: unknown): data is Iterable<unknown> =>
  Array.isArray(data) || data instanceof Set;
export const isContainer = (data: unknown): data is object =>
  isSilent(data) && (isPlainObject(data as object) || isListData(data) || data instanceof Map);

export function refusal(parent: Place | undefined, key: unknown, problem: string): Error {
  return new TypeError(
    `reconcile() changed nothing, because ${pathOf({ key, parent })} ${problem}.`,
  );
}

export const wrongShape = (
  parent: Place | undefined,
  key: unknown,
  isList: boolean,
  data: unknown,
): Error =>
  refusal(parent, key, `needs ${isList ? 'an array' : 'an object'}, not ${typeName(data)}`);

export function assertDepth(parent: Place | undefined, key: unknown, depth: number): void {
  if (depth > MAX_DEPTH) throw refusal(parent, key, `is more than ${MAX_DEPTH} levels deep`);
}

/** The entries of a map's data, which may be a map, a list of pairs or an object. */
export function entriesOf(place: DataPlace): [unknown, unknown][] {
  const { data } = place;
  const pairs: unknown[] = isPlainObject(data) ? Object.entries(data) : [...(data as unknown[])];
  const index = pairs.findIndex((pair) => !Array.isArray(pair) || pair.length !== 2);
  if (index >= 0) throw refusal(place, index, 'needs a key and a value');
  return pairs as [unknown, unknown][];
}

/** A cycle is accepted only if `toPlain` made it, and so a view model had it. */
export function assertNoCycle(parent: Place, key: unknown, data: object): void {
  for (
    let above: Place | undefined = parent;
    above && !reachedTwice.has(data);
    above = above.parent
  ) {
    if ((above as DataPlace).data === data) {
      throw refusal(parent, key, 'leads back to what holds it');
    }
  }
}
