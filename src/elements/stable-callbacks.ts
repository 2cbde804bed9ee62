import { valueOf, type ElementHost } from './element-host.js';

type Callback = (this: unknown, ...args: unknown[]) => unknown;

interface Relay {
  latest: Callback | undefined;
  isSubstituting: boolean;
  readonly stable: Callback;
}

const relays = new WeakMap<ElementHost, Map<PropertyKey, Relay>>();

/**
 * For `detect: 'callback'`: puts the element's one stable function in the place of a newly set
 * callback, and points it at that callback. Returns true when it is called by that very substitution,
 * which is no set of the user's.
 */
export function stabilize(host: ElementHost, name: PropertyKey): boolean {
  const value = valueOf(host, name);
  let byName = relays.get(host);
  if (!byName) relays.set(host, (byName = new Map<PropertyKey, Relay>()));
  let relay = byName.get(name);
  if (!relay) {
    const created: Relay = (relay = {
      latest: undefined,
      isSubstituting: false,
      stable(...args) {
        return created.latest?.apply(this, args);
      },
    });
    byName.set(name, relay);
  }
  if (value === relay.stable) return relay.isSubstituting;
  relay.latest = typeof value === 'function' ? (value as Callback) : undefined;
  relay.isSubstituting = true;
  if (relay.latest) Reflect.set(host, name, relay.stable);
  return (relay.isSubstituting = false);
}
