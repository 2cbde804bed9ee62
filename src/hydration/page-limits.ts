import type { StateLimits } from '../elements/state-limits.js';

/** What the last call of `activateRoots` has allowed. */
export const pageLimits: StateLimits & { maxRoots: number } = { maxRoots: 1000 };

/** The limits that are given, and for the others those of a root's class. */
export function limitsOf(tag: string, given: StateLimits): StateLimits {
  const type = customElements.get(tag) as StateLimits | undefined;
  return {
    maxStateSize: given.maxStateSize ?? type?.maxStateSize,
    maxStateDepth: given.maxStateDepth ?? type?.maxStateDepth,
  };
}

export const limitsFor = ({ localName }: Element): StateLimits => limitsOf(localName, pageLimits);

/** Refuses a limit that is no number. */
export function assertLimits(limits: object): void {
  for (const [name, limit] of Object.entries(limits)) {
    if (limit !== undefined && !(limit >= 0)) {
      throw new RangeError(`${name} must be a number, not ${limit}.`);
    }
  }
}
