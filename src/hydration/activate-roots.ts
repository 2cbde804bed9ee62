import type { StateLimits } from '../elements/state-limits.js';
import { assertFunction } from '../reactivity/basics/assertions.js';
import { typeName } from '../reactivity/basics/value-kinds.js';
import { ROOTS, type RootsAccess } from '../remote/client/roots-access.js';
import { settled } from '../scheduling/settled.js';
import type { Create } from '../view-model/state/create.js';
import { pageHosting, type HostingOptions } from './hosted/hosting.js';
import { assertLimits, pageLimits } from './page-limits.js';
import { rootsIn, type ServedRoot } from './served-root.js';
import { pageCreation } from './state/view-model-classes.js';

/** Options of {@link activateRoots}. */
export interface ActivateRootsOptions extends StateLimits, HostingOptions {
  /** How many roots a page may have, now and after `updateRoots`. Default 1,000. */
  maxRoots?: number;
  /** Makes each view model of the page's state, in place of `new Class()`, and so can give it its services. */
  create?: Create | undefined;
}

const countOf = (roots: readonly ServedRoot[]): number =>
  roots.reduce((sum, { inner }) => sum + 1 + countOf(inner), 0);

/** Refuses a page with more roots than the application expects. */
export function assertFewEnough(roots: readonly ServedRoot[]): void {
  const [count, { maxRoots }] = [countOf(roots), pageLimits];
  if (count <= maxRoots) return;
  throw new RangeError(
    `The page has ${count} roots, and maxRoots is ${maxRoots}. Raise it, or use fewer.`,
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
export function activateRoots({
  maxRoots = 1000,
  maxStateSize,
  maxStateDepth,
  connection,
  local,
  create,
}: ActivateRootsOptions = {}): Promise<void> {
  const limits = { maxRoots, maxStateSize, maxStateDepth };
  assertLimits(limits);
  if (connection) {
    const access = (connection as { [ROOTS]?: RootsAccess })[ROOTS];
    if (!access) {
      throw new TypeError(`connection must come from connect(), not be ${typeName(connection)}.`);
    }
    access.openOnDemand();
  }
  for (const [name, make] of Object.entries(local ?? {})) {
    assertFunction(make, `The local "${name}"`);
  }
  if (create !== undefined) {
    assertFunction(create, 'The create of activateRoots()');
    pageCreation.create = create;
  }
  Object.assign(pageHosting, connection && { connection }, local && { local });
  if (document.readyState === 'loading') {
    return new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve)).then(
      () => activateRoots(limits),
    );
  }
  Object.assign(pageLimits, limits);
  const roots = rootsIn(document);
  assertFewEnough(roots);
  for (const root of roots) root.start();
  return settled();
}
