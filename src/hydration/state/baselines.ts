import { isObject } from '../../reactivity/basics/value-kinds.js';
import { contentsOf, isList, type Contents } from './contents.js';

/** What the server last sent for each object of a keyed root, whatever has been done to it since. */
export const baselines = new WeakMap<object, Contents>();

/** The objects that the server sent in a list. A reference to one does not say which one it is. */
export const listed = new WeakSet<object>();

/** Notes all that can be reached from values that have just been read. Gives the objects that were new. */
export function noteBaselines(values: unknown[]): object[] {
  const noted: object[] = [];
  const visit = (value: unknown): void => {
    const contents = isObject(value) && !baselines.has(value) && contentsOf(value);
    if (!contents) return;
    baselines.set(value, contents);
    noted.push(value);
  };
  values.forEach(visit);
  for (const object of noted) {
    for (const [key, member] of baselines.get(object)!) {
      visit(key);
      if (isList(object) && isObject(member)) listed.add(member);
      visit(member);
    }
  }
  return noted;
}
