/** How much state is accepted from a page's text. */
export interface StateLimits {
  /** The most characters that a root's state, or a `view-model` attribute, may have. Default 20 million. */
  maxStateSize?: number;
  /** How deeply its plain objects and arrays may be nested. Default 1,000. */
  maxStateDepth?: number;
}

export const MAX_STATE_SIZE = 20_000_000;

export function assertSize(
  size: number,
  { maxStateSize = MAX_STATE_SIZE }: StateLimits,
  path = 'It',
): void {
  if (!(size <= maxStateSize)) {
    throw new RangeError(`${path} goes past the ${maxStateSize} characters of maxStateSize.`);
  }
}

/** `path` has a segment for each level, and is asked for only if there are too many. */
export function assertDepth(
  depth: number,
  { maxStateDepth = 1000 }: StateLimits,
  path: () => unknown[],
): void {
  if (!(depth <= maxStateDepth)) {
    const start = path().slice(0, 9).join('.');
    throw new RangeError(`${start}… goes past the ${maxStateDepth} levels of maxStateDepth.`);
  }
}
