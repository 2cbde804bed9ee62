import { isObject } from '../../reactivity/basics/value-kinds.js';
import {
  loaderOf,
  type Outcome,
  type ServedLoader,
} from '../../view-model/resources/resource-hooks.js';
import type { Entries } from '../page-format.js';

/** The outcome that a served resource has: a `value`, or an `error` with the fields that the page shows. */
export function readOutcome(entries: Entries): Outcome | undefined {
  const [name, value] = entries[0] ?? [];
  if (name !== 'error') return name === undefined ? undefined : { value };
  return {
    error: isObject(value) ? Object.assign(new Error('The load has failed.'), value) : value,
  };
}

/** Gives an object's own resources the outcomes of those that were served in their places. */
export function expectOutcomes(object: object, entries: Entries): ServedLoader[] {
  return entries.flatMap(([name, served]) => {
    const outcome = loaderOf(served)?.ending;
    const own = outcome && loaderOf(Reflect.get(object, name));
    own?.expect(outcome!);
    return own ?? [];
  });
}
