import type { Origin } from '../../protocol.js';
import { restore } from '../state/restore.js';
import { typeOf } from '../state/contents.js';
import type { Storage } from '../store/storage.js';
import type { Opening } from './opening.js';
import type { Arrival, Session } from './session.js';
import { isTokenOf } from './tokens.js';

/** Where the earlier state of a session may be. */
export interface Sources {
  readonly storage: Storage | undefined;
  /** The session that this process has for a token. */
  find(token: string): Session | undefined;
}

/** Whether the live view model is what the factory would have this user go on with. */
function isStillFit(kept: Session, opening: Opening, made: object): boolean {
  const { data, rest } = opening.snapshot;
  const { object, journal } = kept;
  if (kept.isOutdated || kept.snapshot.data !== data || kept.snapshot.rest !== rest) return false;
  const isShared = [object, made].some((one) => journal.ownership.homeOf(one));
  return isShared ? object === made : typeOf(object) === typeOf(made);
}

/**
 * Runs the factory for a client that has a token, so that it can refuse. Then gives the live session,
 * or a new one with what had changed, or else one that starts afresh.
 */
export async function resume(opening: Opening, token: string, sources: Sources): Promise<Arrival> {
  const { identity, owner, signal, settings, name } = opening;
  const complain = (problem: unknown): void => settings.complain(`Resuming "${name}"`, problem);
  const isTheirs = isTokenOf(token, identity.text);
  const isStored = isTheirs !== false && !sources.find(token);
  const stored = isStored ? await sources.storage?.load(token, owner, signal) : undefined;
  const made = await opening.make();
  const kept = sources.find(token);

  if (isTheirs === false || stored === 'not theirs' || (kept && kept.owner !== owner.text)) {
    complain(identity.problem ?? 'It was opened with another context. See the option identify.');
    return { session: opening.start(made), origin: 'lost', isOtherUser: true };
  }
  if (kept && isStillFit(kept, opening, made)) return { session: kept, origin: 'kept' };

  const state = kept?.stateNow(true) ?? stored;
  const session = opening.start(made);
  const isShared = (): boolean => !!session.journal.ownership.homeOf(session.object);
  // Only a second one can tell what the factory gives to everybody, without the application's saying so.
  const twin = isShared() ? session : opening.start(await opening.make());
  // Without a state, or a checksum in the token, nothing says whose the waiting requests are.
  const isOtherUser = !state && !isTheirs && opening.context !== undefined;
  const afresh = (one: Session): Arrival => {
    const origin: Origin = isShared() ? 'new' : 'lost';
    return { session: one, origin, isOtherUser };
  };
  if (!state) return afresh(session);
  const outcome = await restore([session.journal, twin.journal], state.objects, opening.graph, () =>
    Promise.resolve(undefined),
  );
  if ('damage' in outcome) {
    complain(outcome.damage);
    return afresh(twin);
  }
  for (const [subject, cause] of outcome.losses) {
    complain(cause ?? `The change to ${subject} could not be restored.`);
  }
  session.continueFrom(state);
  return { session, origin: 'new', losses: [...outcome.losses.keys()], formerToken: token };
}
