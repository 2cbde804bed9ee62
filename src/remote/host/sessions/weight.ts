import { isObject } from '../../../reactivity/basics/value-kinds.js';
import type { Encoded } from '../../protocol.js';

// A weight is an estimate of the bytes that data takes in memory. Its text is no guide to that:
// `{}` has two characters, and takes over sixty bytes.

const PER_VALUE = 16;
const PER_CONTAINER = 64;

/** What the host keeps for each member of a collection, in order to send edits. */
export const PER_MEMBER = 64;

/** What the host spends on a request, or an open view model, apart from its data. */
export const OVERHEAD = 1000;

/** The weight of data from a message. It needs no stack, since the depth is still unchecked. */
export function weigh(data: Encoded): number {
  let weight = 0;
  for (const pending = [data]; pending.length;) {
    const value = pending.pop();
    if (!isObject(value)) {
      weight += PER_VALUE + (typeof value === 'string' ? 2 * value.length : 0);
    } else if (Array.isArray(value)) {
      // Any tag but the empty one stands for a built-in object, such as a map or a URL.
      weight += (value[0] ? 4 : 1) * PER_CONTAINER;
      for (const member of value) pending.push(member);
    } else {
      weight += PER_CONTAINER;
      for (const entry of Object.entries(value)) pending.push(...(entry as unknown[]));
    }
  }
  return weight;
}

/** The most that data with a text of this length can weigh. */
export const maxWeightOf = (text: string): number => (PER_CONTAINER + PER_MEMBER) * text.length;
