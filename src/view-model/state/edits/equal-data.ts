import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { isObject, isPlainObject } from '../../../reactivity/basics/value-kinds.js';
import { itemsCell } from '../../../reactivity/cells.js';
import { isSameData } from '../is-same-data.js';
import { hasSameJson } from '../own-json.js';
import { isAnonymous } from '../write-field.js';
import { originalOf, Snapshot } from './snapshots.js';
import type { Contents, Watched } from './watched.js';

type Pair = [accepted: unknown, now: unknown];

/** The order of keys does not matter, where they can be looked up. */
function contentsOfSnapshot({ original, parts }: Snapshot): Contents {
  const isSet = original instanceof Set;
  if (!isSet && !(original instanceof Map) && !isPlainObject(original)) return parts;
  const fields = new Map<unknown, unknown>();
  for (let index = 0; index < parts.length; index += isSet ? 1 : 2) {
    if (isObject(parts[index])) return parts;
    fields.set(parts[index], isSet || parts[index + 1]);
  }
  return fields;
}

/** The values to compare next, or nothing if the two have other lengths or keys. */
function pairUp(accepted: Contents, now: Contents): Pair[] | undefined {
  const [mine, theirs] = [accepted, now].map((one) => new Map<unknown, unknown>(one.entries()));
  const pairs: Pair[] = [];
  for (const [key, value] of mine!) {
    if (theirs!.has(key)) pairs.push([value, theirs!.get(key)]);
  }
  return pairs.length === mine!.size && pairs.length === theirs!.size ? pairs : undefined;
}

/**
 * Whether a value as it was accepted, and one as it is now, are the same data. A view model that is on
 * both sides is not looked into, since it answers for its own edits.
 */
export function isEqualData(first: Pair, find: (object: unknown) => Watched | undefined): boolean {
  const pairs = [first];
  let compared: Map<unknown, Set<unknown>> | undefined;
  for (const [accepted, now] of pairs) {
    if (Object.is(accepted, now) || compared?.get(accepted)?.has(now)) continue;
    const [before, after] = [find(accepted), find(now)];
    let inner: Pair[] | undefined;
    if (accepted instanceof Snapshot && now instanceof Snapshot) {
      inner = pairUp(contentsOfSnapshot(accepted), contentsOfSnapshot(now));
    } else if (before && after) {
      inner = pairUp(before.acceptedContents(), after.contents());
      // Instances that have no fields differ in something else.
      if (!inner?.length && !itemsCell(now) && !isAnonymous(after.object)) return false;
    } else if (isSameData(accepted, now) || hasSameJson(accepted, now)) continue;
    const prototypeOf = (kept: unknown): unknown => Object.getPrototypeOf(originalOf(kept));
    if (!inner || prototypeOf(accepted) !== prototypeOf(now)) return false;
    getOrAdd((compared ??= new Map<unknown, Set<unknown>>()), accepted, () => new Set()).add(now);
    for (const pair of inner) pairs.push(pair);
  }
  return true;
}
