import { messageOf } from '../../../reactivity/basics/value-kinds.js';
import { COPY_MARK } from '../../protocol.js';
import { isExposed, isTransient, Refusal } from '../errors.js';
import { Graph } from '../graph/graph.js';
import type { View } from '../graph/view.js';
import type { Factory, Settings } from '../options.js';
import { readValue } from '../read-message.js';
import type { Held } from '../shared/held.js';
import type { Messenger } from '../shared/messenger.js';
import { Registry } from '../shared/registry.js';
import { Ownership } from '../state/ownership.js';
import { Saver } from '../store/saver.js';
import { Storage } from '../store/storage.js';
import { pause, retryDelay, waitAtMost } from '../timers.js';
import { identityOf, type Identity } from './identity.js';
import { Opening, type OpenRequest } from './opening.js';
import { isMadeAlike, isStillFit, resume, type Sources } from './resume.js';
import { Retained } from './retained.js';
import { watchSharedWrites } from './shared-writes.js';
import type { AllCalls } from './runs.js';
import type { Arrival, Client, Commons, Session } from './session.js';

/** After this many failures in a row, which take some three seconds, a waiting client is told. */
const PATIENT_FAILURES = 6;
/** By this try, after some six seconds, a resume does without a resource or an instance that will not load. */
const LAST_TRY = 7;

/** How long, in milliseconds, a host that closes lets commands run, and then lets them clean up. */
const GRACE = 3000;
const CLEAN_UP = 1000;

/** Makes a host's sessions, resumes them, and keeps them while their clients are away. */
export class Sessions implements Commons, Sources {
  readonly graph: Graph;
  readonly ownership = new Ownership();
  readonly registry: Registry;
  readonly calls: AllCalls = new Map();
  readonly storage: Storage | undefined;
  private readonly attached = new Map<string, Session>();
  private readonly retained: Retained;

  constructor(
    private readonly factories: ReadonlyMap<string, Factory>,
    readonly settings: Settings,
    messenger: Messenger,
  ) {
    this.graph = new Graph(settings.complain, this.ownership);
    this.registry = new Registry(settings, this.ownership, messenger, {
      inUse: () => this.all.flatMap(({ stake }) => stake.held),
      beforeMerge: (home) => watchSharedWrites(this.all, home),
      onRefused: (held) => this.outdate(held),
    });
    this.retained = new Retained(settings);
    this.storage = settings.store && new Storage(settings.store, settings);
  }

  /** Those that are open, and those whose clients may come back. */
  get all(): Session[] {
    return [...this.attached.values(), ...this.retained];
  }

  get openCount(): number {
    return this.attached.size;
  }

  get retainedSize(): number {
    this.retained.tidy();
    return this.retained.size;
  }

  async identify(context: unknown): Promise<Identity> {
    const { identify } = this.settings;
    return identityOf(identify ? await identify(context) : context, !!identify);
  }

  find(token: string): Session | undefined {
    return this.attached.get(token) ?? this.retained.get(token);
  }

  /** Finds or makes the session. After a failure that may pass, it tries again for as long as the client waits. */
  async open(request: OpenRequest): Promise<Arrival> {
    const { name, params, token, signal } = request;
    const factory = this.factories.get(name);
    if (!factory) throw new Refusal(`The host has no view model named "${name}".`);
    readValue(params, this.settings.maxDepth);
    // A page that has no mirror yet hears of a failure through its promise.
    const hasMirror = token !== null && !token.startsWith(COPY_MARK);
    let problem: string | undefined;
    for (let failures = 1; ; failures++) {
      try {
        const identity = await this.identify(request.context);
        return await this.attempt(
          new Opening(this, factory, request, identity),
          failures >= LAST_TRY,
        );
      } catch (error) {
        if (signal.aborted || !isTransient(error, hasMirror)) throw error;
        if (!isExposed(error) && problem !== messageOf(error)) {
          this.settings.complain(`Opening "${name}"`, error);
        }
        problem = messageOf(error);
        if (failures === PATIENT_FAILURES) {
          const reason = isExposed(error) ? ` ${problem}` : '';
          request.tell(`"${name}" cannot be opened yet, and is being tried again.${reason}`);
        }
      }
      await pause(retryDelay(failures), signal);
      signal.throwIfAborted();
    }
  }

  /** Whether the factory would still give a session's user what that has. */
  async isCurrent(session: Session, request: OpenRequest): Promise<boolean> {
    const factory = this.factories.get(request.name)!;
    const opening = new Opening(this, factory, request, session.terms.identity);
    const made = await opening.make().catch(() => undefined);
    return !!made && isStillFit(session, opening, made) && isMadeAlike(session, made);
  }

  attach({ session, formerToken }: Arrival, client: Client, channel: number): View {
    // It stays until the client is known to have the new token.
    const former = formerToken && this.attached.get(formerToken);
    if (former) {
      former.link!.client.forget(former.link!.channel);
      this.suspend(former);
    }
    session.formerToken ??= formerToken;
    this.retained.delete(session.token);
    this.attached.set(session.token, session);
    const view = session.attach(client, channel);
    this.saverOf(session)?.resume();
    return view;
  }

  /** Its client has spoken, and so has the new token. */
  confirm(session: Session): void {
    const { formerToken } = session;
    const { storage } = this;
    if (!formerToken) return;
    session.formerToken = undefined;
    const former = this.retained.get(formerToken);
    if (former) this.end(former);
    else if (storage && !storage.isDown) void storage.track(storage.remove(formerToken));
  }

  /** Its client has gone, and may come back. */
  suspend(session: Session): void {
    const size = this.ownSizeOf(session);
    this.attached.delete(session.token);
    session.detach();
    session.saver?.pause();
    this.retained.add(session, Math.max(size, session.writes.weight));
  }

  /** Its client has closed it. */
  end(session: Session): void {
    this.attached.delete(session.token);
    this.retained.delete(session.token);
    this.confirm(session);
    session.detach();
    session.saver?.discard();
  }

  /** Lets the commands that are running end, and aborts those that take too long. */
  async endCommands(): Promise<void> {
    const { calls } = this;
    await waitAtMost(GRACE, calls.values());
    const reason = new Refusal('The host has closed, and has aborted the command.');
    for (const { controller } of [...calls.keys()].reverse()) controller.abort(reason);
    await waitAtMost(CLEAN_UP, calls.values());
  }

  /** Resolves when every state is in the store. */
  async saveAll(): Promise<void> {
    await Promise.all(this.all.map(async ({ saver }) => saver?.save()));
  }

  async close(): Promise<void> {
    await this.saveAll();
    this.retained.clear();
    this.registry.close();
    await this.storage?.close();
  }

  /** Its loader now refuses an instance, so those who have it must pass the factory again. */
  private outdate(held: Held): void {
    for (const session of this.all.filter(({ stake }) => stake.held.includes(held))) {
      session.isOutdated = true;
      session.link?.client.expel();
    }
  }

  private async attempt(opening: Opening, isLastTry: boolean): Promise<Arrival> {
    const { token } = opening.request;
    if (token === null) return { session: opening.start(await opening.make()), origin: 'new' };
    const arrival = await resume(opening, token, this, isLastTry);
    // The client is about to give up its old token.
    if (arrival.formerToken) await this.saverOf(arrival.session)?.save();
    return arrival;
  }

  /** The state of a user who cannot be recognised could never be resumed. */
  private saverOf(session: Session): Saver | undefined {
    const { storage } = this;
    return storage && session.terms.identity.text !== undefined
      ? (session.saver ??= new Saver(session, storage))
      : undefined;
  }

  private ownSizeOf({ link }: Session): number {
    let size = 0;
    for (const node of link?.view.visible.values() ?? []) {
      if (!this.ownership.homeOf(node.object)) size += node.definition.length;
    }
    return size;
  }
}
