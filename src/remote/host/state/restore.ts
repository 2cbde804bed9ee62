import { loaderOf } from '../../../view-model/resource-hooks.js';
import type { Resource } from '../../../view-model/resource.js';
import { isExposed } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import { kindOf } from '../graph/kinds.js';
import { within } from '../timers.js';
import { typeOf } from './contents.js';
import type { Journal } from './journal.js';
import type { Address } from './ownership.js';
import { Restoration } from './restoration.js';
import type { StoredObject } from './stored-state.js';

/** How long, in milliseconds, a resume waits for a resource before it tries again. */
const PATIENCE = 10_000;

/** An error that is meant for the client is an answer. After any other, the resume is tried again. */
async function load(resource: Resource<unknown>): Promise<void> {
  while (resource.loading) await within(PATIENCE, loaderOf(resource)!.loadInProgress!);
  const { error } = resource;
  if (error !== undefined && !isExposed(error)) throw error as Error;
}

/** What could not be restored or, if the state does not fit at all, the reason. */
export type Outcome =
  | { readonly losses: Map<string, unknown>; readonly weights: [object, string, number][] }
  | { readonly damage: unknown };

/**
 * Writes a stored state over a view model, with the shared instances and the resources' answers that
 * it refers to. Rejects if one of those fails to load.
 */
export async function restore(
  [journal, twin]: [Journal, Journal],
  records: StoredObject[],
  graph: Graph,
  fetch: (address: Address) => Promise<object | undefined>,
): Promise<Outcome> {
  let isLoading = false;
  async function loading<T>(work: Promise<T>): Promise<T> {
    isLoading = true;
    const result = await work;
    isLoading = false;
    return result;
  }

  try {
    const [{ kind, type }, made] = [records[0]!, journal.top];
    if (kind !== kindOf(made) || type !== typeOf(made)) {
      throw new Error(`The stored state is that of a ${type}, not of a ${typeOf(made)}.`);
    }
    const restoration = new Restoration(journal, twin, records, graph);
    const { counterparts } = restoration;
    for (const [index, { address }] of records.entries()) {
      const instance = address && (await loading(fetch(address)));
      if (instance) counterparts.pair(index, instance, false);
    }
    restoration.apply();
    // What is found in one answer may be what another resource asks about.
    for (let found = 0; found < counterparts.pairs.size && restoration.awaited.length;) {
      found = counterparts.pairs.size;
      await loading(Promise.all(restoration.awaited.map(load)));
      restoration.apply();
    }
    const weights = [...counterparts.pairs.values()].flatMap(({ object, record }) =>
      (record.weights ?? []).map((weight): [object, string, number] => [object, ...weight]),
    );
    return { losses: restoration.losses, weights };
  } catch (error) {
    if (isLoading) throw error;
    return { damage: error };
  }
}
