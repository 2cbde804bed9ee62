import { isObject } from '../../reactivity/basics/value-kinds.js';
import { contentsOf, leafText } from './contents.js';

/** What an element holds for one of its inputs. An attribute's name has a space in front. */
export const inputOf = (element: Element, name: string): unknown =>
  name.startsWith(' ') ? element.getAttribute(name.slice(1)) : Reflect.get(element, name);

/** How many values of an object go into its digest, nearest first. */
const DIGEST_VALUES = 100;

/** A short text that stands for an object which is not part of the state, the same on both
 * sides. It leaves out what is inside objects that are opaque. */
export function digestOf(root: unknown, isOpaque?: (value: unknown) => boolean): string {
  const values = [root];
  let hash = 0x811c9dc5;
  for (const value of values) {
    const contents =
      isObject(value) && isOpaque?.(value)
        ? new Map<unknown, unknown>()
        : (contentsOf(value) ??
          (isObject(value) && Object.prototype.toString.call(value) === '[object Object]'
            ? new Map(Object.entries(value))
            : undefined));
    for (const member of contents?.values() ?? []) {
      if (values.length < DIGEST_VALUES && typeof member !== 'function') values.push(member);
    }
    // FNV-1a.
    for (const character of contents ? '{' : `${leafText(value)},`) {
      hash = Math.imul(hash ^ character.codePointAt(0)!, 0x01000193);
    }
  }
  return (hash >>> 0).toString(36);
}
