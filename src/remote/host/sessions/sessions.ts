import { typeName } from '../../../reactivity/basics/value-kinds.js';
import { unwrap } from '../../../reactivity/cells.js';
import type { Encoded, Origin } from '../../protocol.js';
import { Refusal } from '../errors.js';
import { Graph } from '../graph/graph.js';
import { kindOf } from '../graph/kinds.js';
import type { Factory, Settings } from '../options.js';
import { readValue } from '../read-message.js';
import { Keeper } from '../store/keeper.js';
import { restore } from '../store/restore.js';
import { Storage } from '../store/storage.js';
import { identityOf } from './owner.js';
import { Retained } from './retained.js';
import { Session, type Client } from './session.js';

/** What a client asks to open. */
export interface Opening {
  readonly name: string;
  readonly params: Encoded;
  readonly token: string | null;
  readonly context: unknown;
}

/** Makes a host's sessions, resumes them, and keeps them while their clients are away. */
export class Sessions {
  private readonly graph: Graph;
  private readonly attached = new Map<string, Session>();
  private readonly retained: Retained;
  private readonly storage: Storage | undefined;
  /** For each view model that a factory has given: its one session, or null once it has had two. */
  private readonly users = new WeakMap<object, Session | null>();

  constructor(
    private readonly factories: ReadonlyMap<string, Factory>,
    private readonly settings: Settings,
  ) {
    this.graph = new Graph(settings.complain);
    this.retained = new Retained(settings);
    this.storage = settings.store && new Storage(settings.store, settings);
  }

  /** Finds or makes the session. It is of no consequence until it is attached. */
  async open({ name, params, token, context }: Opening): Promise<[Session, Origin]> {
    const { settings, graph } = this;
    const factory = this.factories.get(name);
    if (!factory) throw new Refusal(`The host has no view model named "${name}".`);
    const user = identityOf(settings.identify ? settings.identify(context) : context);
    const read = (): unknown => readValue(params, settings.maxDepth);
    read();
    const owner = JSON.stringify([user, name, params]);
    const make = async (): Promise<Session> => {
      const object = unwrap(await factory(read(), context));
      if (!kindOf(object)) {
        throw new TypeError(`A factory must give a view model, not ${typeName(object)}.`);
      }
      return new Session(graph, settings, name, owner, object);
    };
    if (token === null) return [this.register(await make()), 'new'];

    const kept = this.attached.get(token) ?? this.retained.get(token);
    if (kept?.owner === owner) return [kept, 'kept'];
    if (kept) {
      settings.complain(
        `Resuming "${name}"`,
        'It was opened with another context. See the option identify.',
      );
    }
    const stored = await this.storage?.load(token, owner);
    // Only a second one can tell which objects are made for the client, and which are shared.
    const [session, twin] = [await make(), await make()];
    if (session.object === twin.object) this.users.set(session.object, null);
    if (this.users.has(session.object)) return [this.register(session), 'new'];
    if (!stored) return [this.register(session), 'lost'];
    this.register(session, token);
    try {
      restore(session.object, twin.object, stored.objects, graph);
    } catch (error) {
      settings.complain(`Resuming "${name}"`, error);
      return [this.register(twin), 'lost'];
    }
    session.serial = stored.serial;
    // The client is about to give up its old token.
    await session.keeper?.save();
    return [session, 'new'];
  }

  attach(session: Session, client: Client, channel: number, origin: Origin): void {
    this.retained.delete(session.token);
    this.attached.set(session.token, session);
    session.attach(client, channel, origin);
    session.keeper?.keepFresh();
  }

  /** Its client has gone, and may come back. */
  suspend(session: Session): void {
    const isOwn = this.users.get(session.object) === session;
    const size = isOwn ? (session.link?.view.whole.length ?? 0) : 0;
    this.attached.delete(session.token);
    session.detach();
    session.keeper?.pause();
    this.retained.add(session, size);
  }

  /** Its client has closed it. */
  end(session: Session): void {
    this.attached.delete(session.token);
    session.detach();
    this.stopStoring(session);
  }

  /** Resolves when all that was being stored has been. */
  async close(): Promise<void> {
    this.retained.clear();
    await this.storage?.idle();
  }

  private register(session: Session, formerToken?: string): Session {
    const { users, storage } = this;
    const first = users.get(session.object);
    users.set(session.object, first === undefined ? session : null);
    if (first) this.stopStoring(first);
    if (first === undefined && storage) {
      session.keeper = new Keeper(session, storage, this.graph, formerToken);
    }
    return session;
  }

  private stopStoring(session: Session): void {
    session.keeper?.discard();
    session.keeper = undefined;
  }
}
