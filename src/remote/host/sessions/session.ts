import { activate } from '../../../elements/view-model-activation.js';
import { hasMethod } from '../../../reactivity/basics/value-kinds.js';
import type { Command } from '../../../view-model/command.js';
import type { ClientRequest, Origin } from '../../protocol.js';
import { Refusal } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import type { GraphNode } from '../graph/node.js';
import type { Message, Patch } from '../graph/patch.js';
import type { View, Viewer } from '../graph/view.js';
import type { Settings } from '../options.js';
import type { Registry } from '../shared/registry.js';
import { Stake } from '../shared/stake.js';
import { Journal } from '../state/journal.js';
import { listChanges } from '../state/list-changes.js';
import type { Ownership } from '../state/ownership.js';
import type { SessionState } from '../state/stored-state.js';
import type { Saver } from '../store/saver.js';
import type { ContextSnapshot } from './context-snapshot.js';
import type { Identity } from './identity.js';
import { RequestQueue, type Answerer } from './request-queue.js';
import { Runs, type AllCalls } from './runs.js';
import { createToken } from './tokens.js';
import { Writes } from './writes.js';

/** What a session needs of its client's connection. */
export interface Client {
  readonly context: unknown;
  /** Whether it understands the optional parts of the protocol. */
  readonly isExtended: boolean;
  /** Those that it has open. */
  readonly sessions: Iterable<Session>;
  send(message: Message): void;
  /** Ends a channel whose session another connection has resumed. */
  forget(channel: number): void;
  /** Has it report a problem that ends nothing. */
  tell(channel: number, text: string): void;
  /** Has it connect again, and pass `authorize` and the factories. */
  expel(): void;
}

/** What all the sessions of a host have in common. */
export interface Commons {
  readonly settings: Settings;
  readonly graph: Graph;
  readonly ownership: Ownership;
  readonly registry: Registry;
  readonly calls: AllCalls;
}

/** What a session was opened as. */
export interface Terms {
  readonly name: string;
  readonly identity: Identity;
  readonly snapshot: ContextSnapshot;
  /** Stands for the user, the name and the parameters. */
  readonly owner: string;
}

/** The outcome of an opening. */
export interface Arrival {
  readonly session: Session;
  readonly origin: Origin;
  /** Set if the client may have been somebody else until now, so that its waiting requests must not run. */
  readonly isOtherUser?: boolean;
  /** What could not be restored. */
  readonly losses?: readonly string[];
  /** The token that the client is to give up. */
  readonly formerToken?: string | undefined;
}

interface Link {
  readonly client: Client;
  readonly channel: number;
  readonly view: View;
  readonly deactivate: (() => void) | undefined;
}

/** One client's use of one view model. It outlasts a connection, so that the client can resume it. */
export class Session implements Viewer, Answerer {
  readonly token: string;
  readonly journal: Journal;
  readonly stake: Stake;
  readonly queue: RequestQueue;
  readonly runs: Runs;
  readonly writes = new Writes((object) => this.nodeOf(object));
  link: Link | undefined;
  serial = 0;
  /** Counts its answers, so that a client can tell a state that lacks some. */
  revision = 0;
  /** Set when its view model has to be made again before the client may go on. */
  isOutdated = false;
  /** Present if its state is stored. */
  saver: Saver | undefined;
  /** The token that it has replaced, until the client is known to have the new one. */
  formerToken: string | undefined;

  constructor(
    private readonly commons: Commons,
    readonly terms: Terms,
    readonly object: object,
    granted: ReadonlySet<string>,
  ) {
    this.token = createToken(terms.identity.text);
    this.stake = new Stake(commons.registry, terms.identity);
    this.journal = new Journal(object, commons.ownership, granted, this.stake);
    this.queue = new RequestQueue(this, commons.graph);
    this.runs = new Runs(commons.calls);
  }

  get maxDepth(): number {
    return this.commons.settings.maxDepth;
  }

  complain(subject: string, cause: unknown): void {
    this.commons.settings.complain(`"${this.terms.name}": ${subject}`, cause);
  }

  attach(client: Client, channel: number): View {
    const { object, link: earlier } = this;
    const fail = (subject: string, error: unknown): void => this.complain(`the ${subject}`, error);
    const deactivate = hasMethod(object, 'onActivated') ? activate(object, { fail }) : undefined;
    earlier?.client.forget(earlier.channel);
    this.detach();
    const view = this.commons.graph.join(object, this);
    this.link = { client, channel, view, deactivate };
    this.takeLeads();
    return view;
  }

  detach(): void {
    const { link } = this;
    if (!link) return;
    this.writes.prune();
    this.link = undefined;
    this.commons.graph.leave(link.view, this);
    this.stake.depart();
    link.deactivate?.();
  }

  /** Its user may have lost a right, and has to pass the factory before anything more starts. */
  revoke(): void {
    this.isOutdated = true;
    this.runs.dropWaiting();
  }

  takePatch(patch: Patch): void {
    const { link } = this;
    if (patch.isPrivate) this.saver?.noteChange();
    link?.client.send(patch.messageFor(link.channel, link.client.isExtended));
  }

  takeLeads(): void {
    if (this.link) this.stake.follow(this.link.view.leads);
  }

  stateNow(isThorough: boolean): SessionState {
    const { journal, writes, serial, revision } = this;
    journal.update(isThorough);
    return { serial, revision, objects: listChanges(journal, this.commons.graph, writes.byObject) };
  }

  async commit(type: ClientRequest[0]): Promise<number> {
    // What is shared is not the session's to keep, apart from what its client has typed there.
    const home = this.commons.ownership.homeOf(this.object);
    if (!home || (!home.address && type === 'assign')) this.revision++;
    const { revision } = this;
    await this.saver?.saveForAnswer(type === 'assign');
    return revision;
  }

  see(id: string, isAnywhere?: boolean): GraphNode {
    this.commons.graph.update();
    for (const session of [this, ...((isAnywhere && this.link?.client.sessions) || [])]) {
      const node = session.link?.view.visible.get(id);
      if (node) return node;
    }
    throw new Refusal('That object is not one that this client can see now.');
  }

  beforeWrite(object: object, name: string, weight: number): void {
    this.journal.prepare(object);
    this.writes.add(object, name, weight);
  }

  execute({ object, views }: GraphNode, argument: unknown): Promise<unknown> {
    const { client, view } = this.link!;
    const isShared =
      views.size > 1 || view.viewers.size > 1 || !!this.commons.ownership.homeOf(object);
    this.journal.prepare(object);
    return this.stake.during(() =>
      this.runs.execute(object as Command<unknown>, argument, client.context, isShared),
    );
  }

  private nodeOf(object: object): GraphNode | undefined {
    return this.link?.view.visible.get(this.commons.graph.idOf(object));
  }
}
