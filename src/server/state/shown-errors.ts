import type { Entries } from '../../hydration/page-format.js';
import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { isObject } from '../../reactivity/basics/value-kinds.js';

// An error may tell of the server's insides. So a page is sent only what its templates have read of one.

/** What templates have done with an error. */
interface Showing {
  readonly standIn: object;
  readonly fields: Record<string, unknown>;
  /** False once they have relied on something that the browser cannot be given, such as its class. */
  isPortable: boolean;
}

const showings = new WeakMap<object, Showing>();

function watch(error: object): Showing {
  const standIn = new Proxy(error, {
    get(_, name): unknown {
      const value: unknown = Reflect.get(error, name);
      if (typeof name !== 'string' || typeof value === 'function') return value;
      if (isObject(value)) showing.isPortable = false;
      else if (value !== undefined) showing.fields[name] = value;
      return value;
    },
    getPrototypeOf(): object | null {
      const prototype = Reflect.getPrototypeOf(error);
      if (prototype !== Error.prototype) showing.isPortable = false;
      return prototype;
    },
  });
  const showing: Showing = { standIn, fields: {}, isPortable: true };
  return showing;
}

/** What a template gets for a resource's error: something that behaves as it does, and notes what is read. */
export const standInFor = (error: unknown): unknown =>
  isObject(error) ? getOrAdd(showings, error, watch).standIn : error;

/** The contents of a resource that has failed. With none, it loads again in the browser. */
export function failureEntries(error: unknown): Entries {
  if (!isObject(error)) return typeof error === 'symbol' ? [] : [['error', error]];
  const showing = showings.get(error);
  return showing?.isPortable ? [['error', showing.fields]] : [];
}
