import { typeName } from '../../../reactivity/basics/value-kinds.js';
import { unwrap } from '../../../reactivity/cells.js';
import type { Encoded } from '../../protocol.js';
import { kindOf } from '../graph/kinds.js';
import type { Factory } from '../options.js';
import { readValue } from '../read-message.js';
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
  async make(): Promise<object> {
    const { params, context } = this.request;
    const given = await this.factory(readValue(params, this.commons.settings.maxDepth), context);
    if (kindOf(unwrap(given))) return unwrap(given);
    const error = new TypeError(`A factory must give a view model, not ${typeName(given)}.`);
    throw Object.assign(error, { retry: false });
  }

  /** Makes a session for what the factory has given. It is of no consequence until it is attached. */
  start(object: object): Session {
    return new Session(this.commons, this.terms, object);
  }
}
