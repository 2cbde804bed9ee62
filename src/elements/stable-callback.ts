import { valueOf, type ElementHost } from './element-host.js';

type Callback = (this: unknown, ...args: unknown[]) => unknown;

/** For `detect: 'callback'`: the one function that an element sees in a property. */
export class StableCallback {
  private latest: Callback | undefined;
  private readonly stable: Callback;
  private isSubstituting = false;

  constructor(
    private readonly host: ElementHost,
    readonly name: PropertyKey,
  ) {
    const latest = (): Callback | undefined => this.latest;
    this.stable = function (...args): unknown {
      return latest()?.apply(this, args);
    };
  }

  /**
   * Takes the place of a newly set callback, and calls that one from now on. Returns true when it is
   * called by that very substitution, which is no set of the user's.
   */
  substitute(): boolean {
    if (this.isSubstituting) return true;
    const { host, name, stable } = this;
    const value = valueOf(host, name);
    if (value === stable) return false;
    this.latest = typeof value === 'function' ? (value as Callback) : undefined;
    this.isSubstituting = true;
    if (this.latest) (host as unknown as Record<PropertyKey, unknown>)[name] = stable;
    return (this.isSubstituting = false);
  }
}
