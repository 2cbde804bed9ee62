import { typeName } from '../../../reactivity/basics/value-kinds.js';
import { unwrap } from '../../../reactivity/cells.js';
import type { Encoded } from '../../protocol.js';
import type { Graph } from '../graph/graph.js';
import { kindOf } from '../graph/kinds.js';
import type { Factory, Settings } from '../options.js';
import { readValue } from '../read-message.js';
import type { Ownership } from '../state/ownership.js';
import type { Owner } from '../store/storage.js';
import { snapshotOf, type ContextSnapshot } from './context-snapshot.js';
import type { Identity } from './identity.js';
import { Session, type Terms } from './session.js';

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

/** What all the sessions of a host have in common. */
export interface Commons {
  readonly graph: Graph;
  readonly ownership: Ownership;
  readonly settings: Settings;
}

/** One attempt to open a view model for a user. */
export class Opening implements Terms {
  readonly graph: Graph;
  readonly ownership: Ownership;
  readonly settings: Settings;
  readonly name: string;
  readonly context: unknown;
  readonly signal: AbortSignal;
  readonly snapshot: ContextSnapshot;
  readonly owner: Owner;

  constructor(
    commons: Commons,
    private readonly factory: Factory,
    private readonly request: OpenRequest,
    readonly identity: Identity,
  ) {
    ({ graph: this.graph, ownership: this.ownership, settings: this.settings } = commons);
    ({ name: this.name, context: this.context, signal: this.signal } = request);
    this.snapshot = snapshotOf(request.context);
    const ownerOf = (user = 'null'): string =>
      `[${user},${JSON.stringify(request.name)},${JSON.stringify(request.params)}]`;
    this.owner = {
      text: ownerOf(identity.text),
      formerText: identity.formerText && ownerOf(identity.formerText),
    };
  }

  /** Runs the factory. */
  async make(): Promise<object> {
    const params = readValue(this.request.params, this.settings.maxDepth);
    const object = unwrap(await this.factory(params, this.context));
    if (kindOf(object)) return object;
    const error = new TypeError(`A factory must give a view model, not ${typeName(object)}.`);
    throw Object.assign(error, { retry: false });
  }

  /** Makes a session for what the factory has given. It is of no consequence until it is attached. */
  start(object: object): Session {
    return new Session(this, object);
  }
}
