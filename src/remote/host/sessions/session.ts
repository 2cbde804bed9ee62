import { activate } from '../../../elements/view-model-activation.js';
import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { soon } from '../../../reactivity/basics/timers.js';
import { hasMethod } from '../../../reactivity/basics/value-kinds.js';
import type { Command } from '../../../view-model/command.js';
import type { ClientRequest, Encoded, Origin } from '../../protocol.js';
import { encode, REFERENCE } from '../../values.js';
import { encodeError, isExposed, Refusal } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import { kindOf } from '../graph/kinds.js';
import type { GraphNode } from '../graph/node.js';
import type { Message, Patch, View, Viewer } from '../graph/view.js';
import type { Settings } from '../options.js';
import { Journal } from '../state/journal.js';
import { listChanges } from '../state/list-changes.js';
import type { Ownership } from '../state/ownership.js';
import type { SessionState } from '../state/stored-state.js';
import type { Saver } from '../store/saver.js';
import type { Action } from './check-schema.js';
import type { ContextSnapshot } from './context-snapshot.js';
import type { Identity } from './identity.js';
import { prepareCall, prepareWrite, type Requester } from './requests.js';
import { createToken } from './tokens.js';

/** What a session needs of its client's connection. */
export interface Client {
  readonly sessions: ReadonlyMap<number, Session | undefined>;
  send(message: Message, isState?: boolean): void;
  /** Ends a channel whose session another connection has resumed. */
  forget(channel: number): void;
}

/** What a session is opened with. */
export interface Terms {
  readonly graph: Graph;
  readonly ownership: Ownership;
  readonly settings: Settings;
  readonly name: string;
  readonly identity: Identity;
  readonly snapshot: ContextSnapshot;
  /** Stands for the user, the name and the parameters. */
  readonly owner: { readonly text: string };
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
  readonly formerToken?: string;
}

/** One client's use of one view model. It outlasts a connection, so that the client can resume it. */
export class Session implements Viewer, Requester {
  readonly token: string;
  readonly name: string;
  readonly owner: string;
  readonly identity: Identity;
  readonly snapshot: ContextSnapshot;
  readonly journal: Journal;
  readonly running: Command<unknown>[] = [];
  /** That of the last request that it has dealt with. */
  serial = 0;
  /** Counts its answers, so that a client can tell a state that lacks some. */
  revision = 0;
  /** Set when its view model has to be made again before the client may go on. */
  isOutdated = false;
  /** Present if its state is stored. */
  saver: Saver | undefined;
  /** The token that it has replaced, until the client is known to have the new one. */
  formerToken: string | undefined;
  private readonly graph: Graph;
  private readonly settings: Settings;
  private readonly writes = new Map<object, Map<string, number>>();
  link:
    | {
        readonly client: Client;
        readonly channel: number;
        readonly view: View;
        readonly deactivate: (() => void) | undefined;
      }
    | undefined;
  /** Present while requests wait for an async schema. */
  backlog: Promise<void> | undefined;

  constructor(
    { graph, ownership, settings, name, identity, snapshot, owner }: Terms,
    readonly object: object,
  ) {
    this.graph = graph;
    this.settings = settings;
    this.name = name;
    this.identity = identity;
    this.snapshot = snapshot;
    this.owner = owner.text;
    this.token = createToken(identity.text);
    this.journal = new Journal(object, ownership);
  }

  stateNow(isThorough: boolean): SessionState {
    const { journal, graph, writes, serial, revision } = this;
    journal.update(isThorough);
    return { serial, revision, objects: listChanges(journal, graph, writes) };
  }

  continueFrom({ serial, revision }: SessionState): void {
    this.serial = serial;
    this.revision = revision;
  }

  beforeWrite(object: object, name: string): void {
    this.journal.prepare(object);
    getOrAdd(this.writes, object, () => new Map<string, number>()).set(name, 0);
  }

  beforeCall(command: object): void {
    this.journal.prepare(command);
  }

  get maxDepth(): number {
    return this.settings.maxDepth;
  }

  attach(client: Client, channel: number): View {
    const { graph, object, link: earlier } = this;
    const fail = (subject: string, error: unknown): void =>
      this.settings.complain(`"${this.name}": the ${subject}`, error);
    const deactivate = hasMethod(object, 'onActivated') ? activate(object, { fail }) : undefined;
    earlier?.client.forget(earlier.channel);
    this.detach();
    const view = graph.join(object, this);
    this.link = { client, channel, view, deactivate };
    return view;
  }

  detach(): void {
    const { link } = this;
    if (!link) return;
    this.link = undefined;
    this.graph.leave(link.view, this);
    link.deactivate?.();
  }

  takePatch(patch: Patch): void {
    const { link } = this;
    this.saver?.noteChange();
    link?.client.send(patch.messageFor(link.channel));
  }

  see(id: string, isAnywhere?: boolean): GraphNode {
    this.graph.update();
    for (const session of [this, ...((isAnywhere && this.link?.client.sessions.values()) || [])]) {
      const node = session?.link?.view.visible.get(id);
      if (node) return node;
    }
    throw new Refusal('That object is not one that this client can see now.');
  }

  /** Deals with a request after those before it. Gives a promise if it has to wait. */
  take(request: ClientRequest): Promise<void> | undefined {
    const { link } = this;
    // What a lost connection has left undone, the client sends again or gives up.
    const run = (): Promise<void> | undefined =>
      link === this.link ? this.handle(request) : undefined;
    const work = this.backlog ? this.backlog.then(run) : run();
    const backlog: Promise<void> | undefined = (this.backlog = work?.then(() => {
      if (this.backlog === backlog) this.backlog = undefined;
    }));
    return backlog;
  }

  private handle([type, , serial, id, name, data]: ClientRequest): Promise<void> | undefined {
    const { link } = this;
    const fail = (error: unknown): void => {
      if (!isExposed(error)) {
        this.settings.complain(
          `"${this.name}": ${type === 'call' ? 'a command' : 'a write'}`,
          error,
        );
      }
      void this.answer(type, serial, 'failed', () => encodeError(error));
    };
    const succeed = (result: unknown): void =>
      void this.answer(type, serial, 'done', () => this.encodeResult(result));
    const perform = (act: () => Action): void => {
      if (link !== this.link) return;
      this.serial = serial;
      try {
        const result = act()();
        if (result instanceof Promise) result.then(succeed, fail);
        else succeed(result);
      } catch (error) {
        fail(error);
      }
    };
    const refuse = (error: unknown): void =>
      perform(() => {
        throw error;
      });
    if (serial <= this.serial) {
      return void (type === 'assign'
        ? succeed(undefined)
        : fail(new Refusal('A call cannot be repeated.')));
    }
    try {
      const action =
        type === 'assign' ? prepareWrite(this, id, name, data) : prepareCall(this, id, name, data);
      if (action instanceof Promise) return action.then((ready) => perform(() => ready), refuse);
      perform(() => action);
    } catch (error) {
      refuse(error);
    }
    return undefined;
  }

  /** An answer comes after the changes that its request has made, and once those are stored. */
  private async answer(
    asked: ClientRequest[0],
    serial: number,
    type: string,
    outcome: () => Encoded,
  ): Promise<void> {
    await new Promise<void>(soon);
    this.graph.flush();
    // What is shared is not the session's to keep, apart from what its client has typed there.
    const home = this.journal.ownership.homeOf(this.object);
    if (!home || (!home.address && asked === 'assign')) this.revision++;
    const { revision } = this;
    await this.saver?.saveForAnswer(asked === 'assign');
    const { link } = this;
    link?.client.send({ text: JSON.stringify([type, link.channel, serial, outcome(), revision]) });
  }

  /** A view model in a result arrives only if the client can see it. */
  private encodeResult(result: unknown): Encoded {
    try {
      return encode(result, (object) =>
        object instanceof Error
          ? encodeError(object)
          : kindOf(object) && [REFERENCE, this.graph.idOf(object)],
      );
    } catch (error) {
      this.settings.complain(`"${this.name}": sending a command's result`, error);
      return [];
    }
  }
}
