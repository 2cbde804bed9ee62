import {
  OTHER_USER,
  type ClientMessage,
  type ClientRequest,
  type StateNotes,
} from '../../protocol.js';
import { encodeError, isExposed, Refusal } from '../errors.js';
import type { Message } from '../graph/patch.js';
import type { View } from '../graph/view.js';
import type { OpenRequest } from '../sessions/opening.js';
import type { Arrival, Client, Session } from '../sessions/session.js';
import type { Sessions } from '../sessions/sessions.js';
import { OVERHEAD, weigh } from '../sessions/weight.js';
import { pause } from '../timers.js';
import type { ReplayBarrier } from './replay-barrier.js';

const MAX_NAMED_LOSSES = 5;
/** How often, in milliseconds, a state that waits for room on the wire looks again. */
const DRAIN_INTERVAL = 20;

/** What the channels need of their connection. */
export interface Outlet {
  readonly context: unknown;
  readonly isExtended: boolean;
  readonly barrier: ReplayBarrier;
  /** Whether the wire has room for a whole state. */
  readonly hasRoom: boolean;
  send(message: Message): void;
  ping(): void;
  dismiss(reason: string, mayReturn: boolean): void;
}

/** One view model that a client has asked for. */
interface Channel {
  readonly name: string;
  readonly params: unknown;
  /** That of its parameters. */
  readonly weight: number;
  /** Present while it is opening. */
  controller: AbortController | undefined;
  session: Session | undefined;
}

/** The view models of one connection. It opens and closes them, passes requests on, and limits what they hold. */
export class Channels implements Client {
  /** One for each request that has yet to be answered. */
  readonly answers = new Set<Promise<void>>();
  private readonly channels = new Map<number, Channel>();
  /** How many view models are being opened, or closed. */
  private unsettled = 0;
  /** The weight of the requests and openings that are under way, even for channels that have been closed. */
  private busyWeight = 0;

  constructor(
    private readonly outlet: Outlet,
    private readonly all: Sessions,
  ) {}

  get context(): unknown {
    return this.outlet.context;
  }

  get isExtended(): boolean {
    return this.outlet.isExtended;
  }

  get sessions(): Session[] {
    return [...this.channels.values()].flatMap(({ session }) => session ?? []);
  }

  send(message: Message): void {
    this.outlet.send(message);
  }

  forget(number: number): void {
    this.channels.delete(number);
    this.refuse(number, new Refusal('It has been resumed on another connection.'));
  }

  expel(): void {
    for (const session of this.sessions) session.revoke();
    this.outlet.dismiss('', true);
  }

  async open([, number, name, params, token]: ClientMessage & { 0: 'open' }): Promise<void> {
    const { channels, all, outlet } = this;
    const { maxOpen, complain } = all.settings;
    const weight = weigh(params) + OVERHEAD;
    if (Math.max(channels.size, this.unsettled) >= maxOpen) {
      const problem = `A connection may have no more than the ${maxOpen} view models of maxOpen.`;
      return this.refuse(number, new Refusal(problem));
    }
    if (!this.hasRoomFor(weight)) return this.refuse(number, this.overweight());
    const controller = new AbortController();
    const { signal } = controller;
    const channel: Channel = { name, params, weight, controller, session: undefined };
    channels.set(number, channel);
    this.unsettled++;
    this.busyWeight += weight;
    try {
      const arrival = await all.open(this.requestFor(number, channel, token, signal));
      // Several states in a row would look like a client that does not read.
      while (!signal.aborted && !outlet.hasRoom) await pause(DRAIN_INTERVAL);
      if (signal.aborted) return;
      if (!this.hasRoomFor(arrival.session.writes.weight)) throw this.overweight();
      channel.session = arrival.session;
      this.sendState(number, arrival, all.attach(arrival, this, number));
    } catch (error) {
      // Its client has gone, or is to ask another host.
      if (signal.aborted) return;
      if (!isExposed(error)) complain(`Opening "${name}"`, error);
      this.fail(number, error);
    } finally {
      channel.controller = undefined;
      this.unsettled--;
      this.busyWeight -= weight;
    }
  }

  /** The writes that came before it still arrive. */
  close(number: number): void {
    const { controller, session } = this.channels.get(number) ?? {};
    const backlog = session?.queue.backlog;
    this.channels.delete(number);
    controller?.abort();
    if (!backlog) return session && this.all.end(session);
    this.unsettled++;
    void backlog.then(() => {
      this.unsettled--;
      this.all.end(session);
    });
  }

  /** Closes a channel, and tells the client why. */
  fail(number: number, error: unknown): void {
    this.close(number);
    this.refuse(number, error);
  }

  /** Gives a promise if the request has to wait for an earlier one. */
  pass(request: ClientRequest): Promise<void> | undefined {
    const [type, number, serial, id, name, data] = request;
    const session = this.channels.get(number)?.session;
    const refuse = (error: Refusal): undefined => void this.refuse(number, error, serial);
    if (!session) return refuse(new Refusal('That view model is not open.'));
    if (this.outlet.barrier.blocks(number)) return refuse(new Refusal(OTHER_USER));
    this.all.confirm(session);
    const target = type === 'assign' ? session.link?.view.visible.get(id) : undefined;
    const { weight, replaced } = session.writes.estimate(target, name, data);
    const isCancel = type === 'call' && name === 'cancel' && weight < OVERHEAD;
    if (!isCancel && !this.hasRoomFor(weight + OVERHEAD - replaced)) {
      return refuse(this.overweight());
    }

    const answering = session.queue.take(request, weight);
    const { backlog } = session.queue;
    // A write that has been made counts among its session's.
    const busy = OVERHEAD + (backlog || type === 'call' ? weight : 0);
    this.busyWeight += busy;
    this.answers.add(answering);
    void answering.then(() => {
      this.busyWeight -= busy;
      this.answers.delete(answering);
    });
    return backlog;
  }

  refuse(number: number, error: unknown, serial = 0): void {
    this.send({ text: JSON.stringify(['failed', number, serial, encodeError(error)]) });
  }

  /** Runs the factories again, and says whether they would still give what is open. One that is still opening is in doubt. */
  async areCurrent(): Promise<boolean> {
    for (const [number, channel] of [...this.channels]) {
      const { session } = channel;
      const request = this.requestFor(number, channel, null, AbortSignal.abort());
      if (!session || !(await this.all.isCurrent(session, request))) return false;
    }
    return true;
  }

  stopOpening(): void {
    for (const { controller } of this.channels.values()) controller?.abort();
  }

  /** Keeps the sessions for the client's return. */
  suspend(): void {
    for (const session of this.sessions) this.all.suspend(session);
    this.channels.clear();
  }

  private requestFor(
    number: number,
    { name, params }: Channel,
    token: string | null,
    signal: AbortSignal,
  ): OpenRequest {
    const tell = (text: string): void => this.tell(number, text);
    return { name, params, token, context: this.context, signal, tell };
  }

  private hasRoomFor(weight: number): boolean {
    const isWithin = (): boolean => {
      let total = this.busyWeight + weight;
      for (const { session, weight } of this.channels.values()) {
        if (session) total += weight + session.writes.weight;
      }
      return total <= this.all.settings.maxHeldSize;
    };
    if (isWithin()) return true;
    for (const { writes } of this.sessions) writes.prune();
    return isWithin();
  }

  private overweight(): Refusal {
    const { maxHeldSize } = this.all.settings;
    return new Refusal(
      `The connection's data would go past the ${maxHeldSize} bytes of maxHeldSize.`,
    );
  }

  private sendState(number: number, arrival: Arrival, view: View): void {
    const { outlet, isExtended } = this;
    const { session, isOtherUser, losses = [] } = arrival;
    // That is the one way to tell an older client of a loss.
    const origin = losses.length && !isExtended ? 'lost' : arrival.origin;
    const notes: StateNotes = { revision: session.revision, otherUser: isOtherUser || undefined };
    const start = `"state",${number},"${session.token}","${origin}"`;
    this.send({ text: `[${start},${view.whole},${JSON.stringify(notes)}]` });
    if (losses.length) {
      const names = losses.slice(0, MAX_NAMED_LOSSES).join(', ');
      this.tell(
        number,
        `"${session.terms.name}" has been resumed without the changes to ${names}.`,
      );
    }
    if (isOtherUser && !isExtended) {
      outlet.barrier.raise(number);
      outlet.ping();
    }
  }

  tell(number: number, text: string): void {
    if (this.isExtended) this.send({ text: JSON.stringify(['notice', number, text]) });
  }
}
