import { getOrAdd } from '../reactivity/get-or-add.js';

type Callback = (this: unknown, ...args: unknown[]) => unknown;

/** The one function that an element sees in a property, and the one that it calls. */
interface Substitute {
  readonly stable: Callback;
  latest?: Callback | undefined;
}

const substitutes = new WeakMap<object, Map<PropertyKey, Substitute>>();

/** True while a substitute is being put in a property, which is no set of the user's. */
export let isSubstituting = false;

/** For `detect: 'callback'`: replaces a newly set function by the stable one. Gives the property's value. */
export function stableCallback(host: object, name: PropertyKey, value: unknown): unknown {
  const substitute: Substitute = getOrAdd(
    getOrAdd(substitutes, host, () => new Map<PropertyKey, Substitute>()),
    name,
    () => ({
      stable(...args): unknown {
        return substitute.latest?.apply(this, args);
      },
    }),
  );
  const { stable } = substitute;
  if (value === stable) return value;
  substitute.latest = typeof value === 'function' ? (value as Callback) : undefined;
  // A private accessor cannot be written from here.
  if (!substitute.latest || !(name in host)) return value;
  isSubstituting = true;
  try {
    Reflect.set(host, name, stable);
  } finally {
    isSubstituting = false;
  }
  return stable;
}
