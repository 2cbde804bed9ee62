import { typeName } from '../../../reactivity/basics/value-kinds.js';
import { unwrap } from '../../../reactivity/cells.js';
import { untracked } from '../../../reactivity/tracking.js';
import type { Encoded } from '../../protocol.js';
import { kindOf } from '../graph/kinds.js';
import type { Factory } from '../options.js';
import { readValue } from '../read-message.js';
import type { Held } from '../shared/held.js';
import { readContents } from '../state/contents.js';
import { textOf } from '../state/keys.js';
import { snapshotOf } from './context-snapshot.js';
import type { Identity } from './identity.js';
import { Session, type Commons, type Terms } from './session.js';

/** What a client asks to open. */
export interface OpenRequest {
  readonly name: string;
  readonly params: Encoded;
  readonly token: string | null;
  readonly context: unknown;
  /** Aborts when the client no longer waits. */
  readonly signal: AbortSignal;
  /** Tells the client of a problem. */
  readonly tell: (text: string) => void;
}

/** What a factory has given. */
export interface Made {
  readonly object: object;
  /** What it has asked the host for. */
  readonly pins: ReadonlySet<Held>;
  /** The text of each address that it is known to have asked for, or that the view model holds. */
  readonly granted: ReadonlySet<string>;
}

/** One attempt to open a view model for a user. */
export class Opening {
  readonly terms: Terms;
  /** What a state of version 1 has for the owner. */
  readonly formerOwner: string;

  constructor(
    readonly commons: Commons,
    private readonly factory: Factory,
    readonly request: OpenRequest,
    identity: Identity,
  ) {
    const { name, params, context } = request;
    const ownerOf = (user = 'null'): string =>
      `[${user},${JSON.stringify(name)},${JSON.stringify(params)}]`;
    this.terms = { name, identity, snapshot: snapshotOf(context), owner: ownerOf(identity.text) };
    this.formerOwner = ownerOf(identity.formerText ?? identity.text);
  }

  /** Runs the factory. */
  async make(): Promise<Made> {
    const { settings, registry, ownership } = this.commons;
    const { params, context } = this.request;
    const pins = new Set<Held>();
    const given = await registry.collect(pins, async () =>
      this.factory(readValue(params, settings.maxDepth), context),
    );
    const object = unwrap(given);
    if (!kindOf(object)) {
      const error = new TypeError(`A factory must give a view model, not ${typeName(given)}.`);
      throw Object.assign(error, { retry: false });
    }
    const held = ownership.hasDeclared
      ? [object, ...untracked(() => readContents(object)).children]
      : [];
    const sources = [
      ...(registry.knowsWhoAsks ? pins : []),
      ...held.map((one) => ownership.homeOf(one)),
    ];
    const granted = new Set(sources.flatMap((one) => (one?.address ? textOf(one.address) : [])));
    return { object, pins, granted };
  }

  /** Makes a session for what the factory has given. It is of no consequence until it is attached. */
  start({ object, pins, granted }: Made): Session {
    const session = new Session(this.commons, this.terms, object, granted);
    session.stake.pin(pins);
    return session;
  }
}
