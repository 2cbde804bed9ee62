import { isObject } from '../../../reactivity/basics/value-kinds.js';
import { snapshotOf, type ContextSnapshot } from '../sessions/context-snapshot.js';
import { identityOf, type Identity } from '../sessions/identity.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Messenger, News } from '../shared/messenger.js';
import { inBackground, waitAtMost, type Timer } from '../timers.js';
import { Peer } from './peer.js';
import type { Access, Verdict, Wire } from './wire.js';

const USERS_TOPIC = 'advanced-element:users';

/** How often `authorize` is run for one connection, while users are being disconnected. */
const MAX_JUDGEMENTS = 3;

/** How long, in milliseconds, a host that closes waits for the answers of commands that have ended. */
const LAST_ANSWERS = 200;

/** An id from a URL is text where the database has a number, and either must reach the user. */
const labelOf = ({ value, text }: Identity): string | undefined =>
  text !== undefined && !isObject(value) ? String(value) : text;

/** What is kept on one connection. Each has its own timers, since some runtimes end a timer with the request that set it. */
interface Watch {
  readonly heart: ReturnType<typeof setInterval>;
  recheck?: Timer;
  /** Its context as `authorize` first gave it. */
  readonly snapshot: ContextSnapshot | undefined;
}

/** A host's connections. It keeps them alive, limits their number, and drops those that have lost their access. */
export class Peers {
  private readonly peers = new Map<Peer, Watch>();
  private listening: AbortController | undefined;
  private ready: Promise<void> | undefined;
  private disconnections = 0;
  private isClosed = false;

  constructor(
    private readonly all: Sessions,
    private readonly messenger: Messenger,
  ) {}

  get size(): number {
    return this.peers.size;
  }

  /** Runs `authorize` for a new connection. Its answer may be from before a disconnection, and is then asked for again. */
  async admit(judge: () => Promise<Verdict>): Promise<Verdict> {
    if (this.fullness) return { refusal: this.fullness, mayReturn: true };
    await this.listen();
    for (let count = 1; ; count++) {
      const { disconnections } = this;
      const verdict = await judge();
      if (disconnections === this.disconnections || count === MAX_JUDGEMENTS) return verdict;
    }
  }

  /** Gives nothing if the client has been sent away. */
  add(wire: Wire, verdict: Verdict, terms?: Omit<Access, 'context'>): Peer | undefined {
    const { peers, all, fullness } = this;
    if ('refusal' in verdict || fullness || this.isClosed) {
      const { refusal = fullness, mayReturn = true } = verdict as Partial<{
        refusal: string;
        mayReturn: boolean;
      }>;
      wire.send({ text: JSON.stringify(['bye', refusal, mayReturn]) });
      wire.close(false);
      return undefined;
    }
    void this.listen();
    const peer = new Peer(wire, { ...terms, context: verdict.context }, all, this.forget);
    const heart = setInterval(peer.beat.bind(peer), all.settings.heartbeat);
    peers.set(peer, { heart, snapshot: terms?.judge && snapshotOf(verdict.context) });
    this.planRecheck(peer);
    return peer;
  }

  async disconnect(user: unknown): Promise<void> {
    const identity = identityOf(user, true);
    const label = labelOf(identity);
    if (label === undefined || identity.problem) {
      throw new TypeError('disconnect() needs an identity, as the option identify gives it.');
    }
    const hasObjects = (): boolean =>
      [...this.peers.keys()].some(({ context }) => isObject(context));
    if (!this.all.settings.identify && !isObject(user) && hasObjects()) {
      throw new TypeError('disconnect() needs the option identify, since contexts are objects.');
    }
    const telling = this.messenger.publish(USERS_TOPIC, label, { disconnect: label });
    await Promise.all([telling, this.dropUser(label)]);
  }

  /** Lets no more work begin. */
  retire(): void {
    this.isClosed = true;
    for (const peer of this.peers.keys()) peer.retire();
  }

  /** Sends every client to look for another host, after the answers that are on their way. */
  async close(): Promise<void> {
    const dismissals = Array.from(this.peers.keys(), async (peer) => {
      const { answers } = peer.channels;
      if (answers.size) await waitAtMost(LAST_ANSWERS, answers);
      peer.dismiss('', true);
    });
    this.listening?.abort();
    await Promise.all(dismissals);
  }

  /** Why there is no room for another, if there is none. */
  private get fullness(): string {
    const { maxConnections } = this.all.settings;
    return this.size < maxConnections
      ? ''
      : `The host has the ${maxConnections} connections of maxConnections.`;
  }

  private readonly forget = (peer: Peer): void => {
    clearTimeout(this.peers.get(peer)?.recheck);
    clearInterval(this.peers.get(peer)?.heart);
    this.peers.delete(peer);
  };

  private listen(): Promise<void> | undefined {
    if (this.listening || this.isClosed) return this.ready;
    const { signal } = (this.listening = new AbortController());
    return (this.ready = this.messenger.subscribe(USERS_TOPIC, (news) => this.hear(news), signal));
  }

  private hear(news: News | undefined): void {
    if (!news) void this.checkEverybody();
    else if (typeof news.disconnect === 'string') void this.dropUser(news.disconnect);
  }

  private async dropUser(label: string): Promise<void> {
    const { all } = this;
    this.disconnections++;
    for (const session of all.all) {
      if (labelOf(session.terms.identity) === label) session.revoke();
    }
    const drops = Array.from(this.peers.keys(), async (peer) => {
      const { sessions } = peer.channels;
      const identities = sessions.length
        ? sessions.map(({ terms }) => terms.identity)
        : [await all.identify(peer.context).catch(() => undefined)];
      if (identities.some((one) => !one || labelOf(one) === label)) peer.channels.expel();
    });
    await Promise.all(drops);
  }

  /** A gap in the bus may have hidden a disconnection. One peer at a time spares the database. */
  private async checkEverybody(): Promise<void> {
    for (const session of this.all.all) if (!session.link) session.isOutdated = true;
    for (const peer of [...this.peers.keys()]) {
      const isCurrent = async (): Promise<boolean> =>
        (await this.isAuthorized(peer)) && peer.channels.areCurrent();
      if (this.peers.has(peer) && !(await isCurrent())) peer.channels.expel();
    }
  }

  private planRecheck(peer: Peer): void {
    const [entry, { recheck }] = [this.peers.get(peer), peer.access];
    if (!entry || !recheck) return;
    entry.recheck = inBackground(recheck, () => {
      void this.isAuthorized(peer).then((is) =>
        is ? this.planRecheck(peer) : peer.channels.expel(),
      );
    });
  }

  /** Whether `authorize` still gives the same context, or cannot say for now. */
  private async isAuthorized(peer: Peer): Promise<boolean> {
    const before = this.peers.get(peer)?.snapshot;
    const verdict = await peer.access.judge?.();
    if (!before || !verdict) return true;
    if ('refusal' in verdict) return verdict.mayReturn;
    const { data, references, fields } = snapshotOf(verdict.context);
    return data === before.data && (references === before.references || fields === before.fields);
  }
}
