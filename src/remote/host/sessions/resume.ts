import { untracked } from '../../../reactivity/tracking.js';
import type { Create } from '../../../view-model/state/create.js';
import { COPY_MARK } from '../../protocol.js';
import { readContents, typeOf } from '../state/contents.js';
import type { Address } from '../state/ownership.js';
import { restore } from '../state/restore.js';
import { isSameTree, mapLeaves, type Tree } from '../state/tree.js';
import type { Storage } from '../store/storage.js';
import type { Made, Opening } from './opening.js';
import type { Arrival, Session } from './session.js';
import { isTokenOf } from './tokens.js';

/** How long, in milliseconds, a resume waits for the commands of the view model that it replaces. */
const COMMAND_PATIENCE = 3000;

/** Where the earlier state of a session may be. */
export interface Sources {
  readonly storage: Storage | undefined;
  /** The session that this process has for a token. */
  find(token: string): Session | undefined;
}

/** Whether a live view model is what the factory would have this user go on with. */
export function isStillFit(kept: Session, { terms }: Opening, made: Made): boolean {
  const { object, journal } = kept;
  const [before, now] = [kept.terms.snapshot, terms.snapshot];
  if (kept.isOutdated || before.data !== now.data || before.references !== now.references) {
    return false;
  }
  if (before.dates !== now.dates && !isMadeAlike(kept, made)) return false;
  if ([...journal.granted].some((address) => !made.granted.has(address))) return false;
  const isShared = [object, made.object].some((one) => journal.ownership.homeOf(one));
  return isShared ? object === made.object : typeOf(object) === typeOf(made.object);
}

/** Whether the factory gives a view model the same data of its own, such as a role, as it did. */
export function isMadeAlike({ object, journal }: Session, made: Made): boolean {
  if (object === made.object) return true;
  const dataOf = (tree: Tree): Tree => mapLeaves(tree, (tag) => [tag]);
  const { tree } = untracked(() => readContents(made.object));
  return isSameTree(dataOf(journal.baselineOf(object)?.tree), dataOf(tree));
}

/**
 * Runs the factory for a client that has a token, so that it can refuse. Then gives the live session,
 * or a new one with what had changed, or else one that starts afresh. A page that has only remembered
 * a token gets a copy, since the page that the token was made for may still be there.
 */
export async function resume(
  opening: Opening,
  given: string,
  sources: Sources,
  isLastTry: boolean,
): Promise<Arrival> {
  const { terms, formerOwner, request, commons } = opening;
  const { identity, owner } = terms;
  const complain = (problem: unknown): void =>
    commons.settings.complain(`Resuming "${terms.name}"`, problem);
  const isCopy = given.startsWith(COPY_MARK);
  const token = given.slice(+isCopy);
  const isTheirs = isTokenOf(token, identity.text);
  const stored =
    isTheirs === false || sources.find(token)
      ? undefined
      : await sources.storage?.load(token, { owner, formerOwner }, request.signal);
  const made = await opening.make();
  const kept = sources.find(token);

  if (isTheirs === false || stored === 'not theirs' || (kept && kept.terms.owner !== owner)) {
    const problem = isCopy
      ? undefined
      : 'It was opened with another context. See the option identify.';
    if (identity.problem ?? problem) complain(identity.problem ?? problem);
    return { session: opening.start(made), origin: isCopy ? 'new' : 'lost', isOtherUser: true };
  }
  if (kept && !isCopy && isStillFit(kept, opening, made)) return { session: kept, origin: 'kept' };

  const session = opening.start(made);
  const isShared = (): boolean => !!commons.ownership.homeOf(made.object);
  // Only a second one can tell what the factory gives to everybody, without the application's saying so.
  const twin = isShared() ? session : opening.start(await opening.make());
  // A command that is running goes on with the old view model, and would leave the new one half done.
  if (!isCopy) await kept?.runs.end(COMMAND_PATIENCE);
  const state = kept?.stateNow(true) ?? stored;
  // Without a state, or a checksum in the token, nothing says whose the waiting requests are.
  const isOtherUser = !state && !isTheirs && request.context !== undefined;
  const afresh = (one: Session): Arrival => ({
    session: one,
    origin: isShared() ? 'new' : 'lost',
    isOtherUser,
  });
  if (!state) return afresh(session);

  const { graph, registry, settings } = commons;
  const create: Create | undefined =
    settings.create && ((type) => settings.create!(type, request.context));
  const fetch = (address: Address): Promise<object | undefined> => registry.fetch(address);
  const result = await session.stake.during(() =>
    restore([session.journal, twin.journal], state.objects, { graph, fetch, create, isLastTry }),
  );
  if ('damage' in result) {
    complain(result.damage);
    return afresh(twin);
  }
  for (const [subject, cause] of result.losses) {
    complain(cause ?? `The change to ${subject} could not be restored.`);
  }
  for (const write of result.writes) session.writes.set(...write);
  if (!isCopy) session.serial = state.serial;
  session.revision = state.revision;
  const formerToken = isCopy ? undefined : token;
  return { session, origin: 'new', losses: [...result.losses.keys()], formerToken };
}
