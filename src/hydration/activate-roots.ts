import { settled } from '../scheduling/settled.js';
import { rootsIn, type ServedRoot } from './served-root.js';

/** Options of {@link activateRoots}. */
export interface ActivateRootsOptions {
  /** How many roots a page may have, now and after `updateRoots`. Default 1,000. */
  maxRoots?: number;
}

let limit = 1000;

/** Refuses a page with more roots than the application expects. */
export function assertFewEnough({ length }: readonly ServedRoot[]): void {
  if (length <= limit) return;
  throw new RangeError(
    `The page has ${length} roots, and maxRoots is ${limit}. Raise it, or use fewer.`,
  );
}

/**
 * Has each server-rendered root in the page become interactive when its mode says so. Resolves when
 * those that load at once, and are defined, have. A root that fails is reported, and left as it is.
 *
 * @example
 * import { activateRoots } from 'advanced-element/hydrate';
 * import './airport-board.js';
 * await activateRoots();
 */
export function activateRoots({ maxRoots = 1000 }: ActivateRootsOptions = {}): Promise<void> {
  if (!(maxRoots >= 0)) throw new RangeError(`maxRoots must be a number, not ${maxRoots}.`);
  if (document.readyState === 'loading') {
    return new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve)).then(
      () => activateRoots({ maxRoots }),
    );
  }
  limit = maxRoots;
  const roots = rootsIn(document);
  assertFewEnough(roots);
  for (const root of roots) root.start();
  return settled();
}
