import { isThenable } from '../reactivity/basics/value-kinds.js';
import { untracked } from '../reactivity/tracking.js';
import type { Scope } from '../scheduling/scope.js';
import { isAbort } from '../view-model/is-abort.js';

/** An object with a lifecycle hook. */
export type Hooked<Name extends string> = Record<Name, (signal: AbortSignal) => unknown>;

/** Whoever is told of a hook's failure. */
export type Reporter = Pick<Scope, 'fail'> & { readonly host?: unknown };

/** Calls a hook, and reports its failure. For an async one, gives a promise of whether it gave up. */
export function callHook<Name extends string>(
  owner: Hooked<Name>,
  name: Name,
  signal: AbortSignal,
  scope: Reporter,
): Promise<boolean> | undefined {
  const fail = (error: unknown): boolean => {
    if (isAbort(error, signal)) return true;
    scope.fail(`${(owner as unknown) === scope.host ? '' : "view model's "}${name}()`, error);
    return false;
  };
  try {
    const result = untracked(() => owner[name](signal));
    if (isThenable(result)) return Promise.resolve(result).then(() => false, fail);
  } catch (error) {
    fail(error);
  }
  return undefined;
}
