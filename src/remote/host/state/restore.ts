import { messageOf } from '../../../reactivity/basics/value-kinds.js';
import { loaderOf } from '../../../view-model/resources/resource-hooks.js';
import type { Resource } from '../../../view-model/resources/resource.js';
import type { Create } from '../../../view-model/state/create.js';
import { isTransient } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import { kindOf } from '../graph/kinds.js';
import { within } from '../timers.js';
import { typeOf } from './contents.js';
import type { Journal } from './journal.js';
import { textOf } from './keys.js';
import type { Address } from './ownership.js';
import { Restoration } from './restoration.js';
import type { StoredObject } from './stored-state.js';
import { trackersOf } from './trackers.js';

/** How long, in milliseconds, a resume waits for a resource before it tries again. */
const PATIENCE = 10_000;

async function load(resource: Resource<unknown>): Promise<void> {
  while (resource.loading) await within(PATIENCE, loaderOf(resource)!.loadInProgress!);
  if (resource.error !== undefined) throw resource.error as Error;
}

/** Says that something a state refers to has failed to load, and that the resume is worth another try. */
class Unavailable extends Error {
  readonly retry = true;

  constructor(cause: unknown) {
    super(messageOf(cause), { cause });
  }
}

/** What a restoration needs besides the state. */
export interface Surroundings {
  readonly graph: Graph;
  readonly fetch: (address: Address) => Promise<object | undefined>;
  readonly create: Create | undefined;
  /** If it is set, what fails to load is done without. */
  readonly isLastTry: boolean;
}

/** What could not be restored or, if the state does not fit at all, the reason. */
export type Outcome =
  | { readonly losses: Map<string, unknown>; readonly writes: [object, string, number][] }
  | { readonly damage: unknown };

/**
 * Writes a stored state over a view model, with the shared instances and the resources' answers that
 * it refers to. Rejects if one of those has failed to load, and may do better next time.
 */
export async function restore(
  [journal, twin]: [Journal, Journal],
  records: StoredObject[],
  { graph, fetch, create, isLastTry }: Surroundings,
): Promise<Outcome> {
  const failures = new Map<string, unknown>();
  const orNothing = <T>(subject: string, work: Promise<T>): Promise<T | undefined> =>
    work.catch((error: unknown) => {
      if (!isTransient(error, true)) return undefined;
      if (!isLastTry) throw new Unavailable(error);
      return void failures.set(subject, error);
    });

  try {
    const [{ kind, type }, made] = [records[0]!, journal.top];
    if (kind !== kindOf(made) || type !== typeOf(made)) {
      throw new Error(`The stored state is that of a ${type}, not of a ${typeOf(made)}.`);
    }
    const restoration = new Restoration(journal, twin, records, graph, create);
    const { counterparts } = restoration;
    // Those who are present at an instance go with it.
    const refused = new Set<string>();
    for (const role of ['shared', 'present']) {
      for (const [index, { address, isGranted }] of records.entries()) {
        if (address?.[0] !== role) continue;
        const topic = textOf(address.slice(1));
        const isDue = !refused.has(topic) && (!isGranted || journal.granted.has(textOf(address)));
        const instance = isDue && (await orNothing(`the shared "${address[1]}"`, fetch(address)));
        if (instance) counterparts.pair(index, instance, false);
        else refused.add(topic);
      }
    }
    restoration.apply();
    // What is found in one answer may be what another resource asks about.
    for (let found = 0; found < counterparts.pairs.size && restoration.awaited.length;) {
      found = counterparts.pairs.size;
      await Promise.all(
        restoration.awaited.map((one) => orNothing("a resource's answer", load(one))),
      );
      restoration.apply();
    }
    if (restoration.findDerived()) restoration.apply();
    for (const { object, record } of counterparts.pairs.values()) {
      const isOwn = record.accepted && !journal.ownership.homeOf(object);
      for (const [name, edits] of isOwn ? trackersOf(object) : []) {
        if (record.accepted!.includes(name)) edits.clear();
      }
    }
    const writes = [...counterparts.pairs.values()].flatMap(({ object, record }) =>
      (record.written ?? []).map((write): [object, string, number] => [object, ...write]),
    );
    return { losses: new Map([...restoration.losses, ...failures]), writes };
  } catch (error) {
    if (error instanceof Unavailable) throw error;
    return { damage: error };
  }
}
