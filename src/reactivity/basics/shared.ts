/**
 * A key that separately bundled copies agree on. Copies that share these keys use each other's
 * cells, links and state, so a change to the shape of any of those must raise the number.
 */
export const sharedKey = (name: string): symbol => Symbol.for(`advanced-element.3.${name}`);

/** The one value of this name on the page. The first copy to ask supplies it. */
export const shared = <T>(name: string, initial: T): T =>
  ((globalThis as Record<symbol, T | undefined>)[sharedKey(name)] ??= initial);
