import { soon } from '../../reactivity/basics/timers.js';
import {
  PROTOCOL_VERSION,
  type ClientMessage,
  type ClientRequest,
  type StateNotes,
} from '../protocol.js';
import { encodeError, isExposed, Refusal } from './errors.js';
import type { Message, View } from './graph/view.js';
import type { Settings } from './options.js';
import { readMessage } from './read-message.js';
import { ReplayBarrier } from './replay-barrier.js';
import type { Arrival, Client, Session } from './sessions/session.js';
import type { Sessions } from './sessions/sessions.js';
import { pause } from './timers.js';

/** The way to one client. */
export interface Wire {
  /** How much has been sent that the client has not taken. */
  readonly buffered: number;
  send(message: Message): void;
  /** With `isAbrupt`, what is buffered is thrown away. */
  close(isAbrupt: boolean): void;
}

const PING: Message = { text: '["ping"]' };
const MAX_MISSED_PINGS = 2;
const MAX_NAMED_LOSSES = 5;
/** How often, in milliseconds, a state that waits for room on the wire looks again. */
const DRAIN_INTERVAL = 20;

/** One connection. It holds its client to the limits, and hands its messages to its sessions. */
export class Peer implements Client {
  /** By channel. A channel that is still opening has none. */
  readonly sessions = new Map<number, Session | undefined>();
  private isGreeted = false;
  /** Whether its client understands the optional parts of the protocol. */
  private isExtended = false;
  private readonly barrier: ReplayBarrier;
  /** By channel. Each ends an opening. */
  private readonly openings = new Map<number, AbortController>();
  private isClosed = false;
  private lastChannel = 0;
  /** How many view models are being opened, or closed. */
  private opening = 0;
  private missedPings = 0;
  /** How many more messages it may send now, and when that was worked out. */
  private allowance: number;
  private allowedAt = performance.now();
  /** The size of its requests that are waiting. */
  private waitingSize = 0;
  /** One state may be larger than all that is otherwise allowed to wait. */
  private largestState = 0;

  constructor(
    private readonly wire: Wire,
    private readonly context: unknown,
    private readonly all: Sessions,
    private readonly settings: Settings,
    private readonly onClose: (peer: Peer) => void,
  ) {
    this.allowance = settings.maxRate;
    this.barrier = new ReplayBarrier(settings.maxRate);
  }

  receive(text: unknown): void {
    const { maxMessageSize, maxRate, heartbeat } = this.settings;
    if (this.isClosed) return;
    if (typeof text !== 'string') return this.dismiss('A message must be text.');
    if (text.length > maxMessageSize) {
      return this.dismiss(
        `A message goes past the ${maxMessageSize} characters of maxMessageSize.`,
      );
    }
    const elapsed = -this.allowedAt + (this.allowedAt = performance.now());
    this.allowance = Math.min(maxRate, this.allowance + (elapsed * maxRate) / 1000) - 1;
    if (this.allowance < 0) {
      return this.dismiss(
        `The client goes past the ${maxRate} messages a second of maxRate.`,
        true,
      );
    }
    const message = readMessage(text);
    this.barrier.noteMessage();
    if (message && message[0] !== 'hello' && this.isGreeted) {
      return this.handle(message, text.length);
    }
    if (message?.[0] !== 'hello') return this.dismiss('A message is malformed.');
    if (message[1] !== PROTOCOL_VERSION) {
      return this.dismiss(
        'The page and the host speak different versions of the protocol. Reload the page.',
      );
    }
    if (!this.isGreeted) {
      this.send({ text: JSON.stringify(['welcome', heartbeat, maxMessageSize, maxRate]) });
    }
    this.isGreeted = true;
    this.isExtended = message[2];
  }

  send(message: Message, isState?: boolean): void {
    if (this.isClosed) return;
    // It catches up when it comes back.
    if (this.wire.buffered > this.settings.maxBufferedSize + this.largestState) return this.drop();
    if (isState) this.largestState = Math.max(this.largestState, 3 * message.text.length);
    this.wire.send(message);
  }

  forget(channel: number): void {
    this.sessions.delete(channel);
    this.refuse(channel, new Refusal('It has been resumed on another connection.'));
  }

  beat(): void {
    if (this.missedPings++ >= MAX_MISSED_PINGS) return this.dismiss('', true, true);
    if (this.isGreeted) this.ping();
  }

  /** Says why, and closes. */
  dismiss(reason: string, mayReturn = false, isAbrupt = false): void {
    if (!this.isClosed) this.wire.send({ text: JSON.stringify(['bye', reason, mayReturn]) });
    this.drop(isAbrupt);
  }

  /** Closes, and keeps its sessions for its return. */
  drop(isAbrupt = true): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.wire.close(isAbrupt);
    this.onClose(this);
    for (const opening of this.openings.values()) opening.abort();
    // This may be in the middle of sending a patch to all who see it.
    soon(() => {
      for (const session of this.sessions.values()) if (session) this.all.suspend(session);
      this.sessions.clear();
    });
  }

  private handle(message: ClientMessage, size: number): void {
    if (message[0] === 'pong') this.hearPong();
    else if (message[0] === 'bye') this.drop(false);
    else if (message[0] === 'open') void this.open(message);
    else if (message[0] === 'close') this.close(message[1]);
    else if (message[0] !== 'hello') this.pass(message, size);
  }

  private async open([, channel, name, params, token]: ClientMessage & {
    0: 'open';
  }): Promise<void> {
    const { sessions, all, context } = this;
    const { maxOpen, maxBufferedSize, complain } = this.settings;
    if (channel <= this.lastChannel) return this.dismiss('A message is malformed.');
    this.lastChannel = channel;
    if (Math.max(sessions.size, this.opening) >= maxOpen) {
      return this.refuse(
        channel,
        new Refusal(`A connection may have no more than the ${maxOpen} view models of maxOpen.`),
      );
    }
    const controller = new AbortController();
    const { signal } = controller;
    const tell = (text: string): void => this.tell(channel, text);
    sessions.set(channel, undefined);
    this.openings.set(channel, controller);
    this.opening++;
    try {
      const arrival = await all.open({ name, params, token, context, signal, tell });
      // Several states in a row would look like a client that does not read.
      while (!signal.aborted && this.wire.buffered > maxBufferedSize / 2) {
        await pause(DRAIN_INTERVAL);
      }
      if (signal.aborted) return;
      sessions.set(channel, arrival.session);
      this.sendState(channel, arrival, all.attach(arrival, this, channel));
    } catch (error) {
      if (signal.aborted && error === signal.reason) return;
      this.close(channel);
      if (!isExposed(error)) complain(`Opening "${name}"`, error);
      this.refuse(channel, error);
    } finally {
      this.openings.delete(channel);
      this.opening--;
    }
  }

  private sendState(channel: number, arrival: Arrival, view: View): void {
    const { session, isOtherUser, losses = [] } = arrival;
    // That is the one way to tell an older client of a loss.
    const origin = losses.length && !this.isExtended ? 'lost' : arrival.origin;
    const notes: StateNotes = { revision: session.revision, otherUser: isOtherUser || undefined };
    const start = `"state",${channel},"${session.token}","${origin}"`;
    this.send({ text: `[${start},${view.whole},${JSON.stringify(notes)}]` }, true);
    if (losses.length) {
      const names = losses.slice(0, MAX_NAMED_LOSSES).join(', ');
      this.tell(channel, `"${session.name}" has been resumed without the changes to ${names}.`);
    }
    if (isOtherUser && !this.isExtended) {
      this.barrier.raise(channel);
      this.ping();
    }
  }

  /** Has the client report a problem that ends nothing. */
  private tell(channel: number, text: string): void {
    if (this.isExtended) this.send({ text: JSON.stringify(['notice', channel, text]) });
  }

  private ping(): void {
    this.barrier.notePing();
    this.send(PING);
  }

  private hearPong(): void {
    this.missedPings = 0;
    for (const channel of this.barrier.notePong()) {
      this.close(channel);
      this.refuse(channel, new Refusal('The user has changed. Reload the page.'));
    }
  }

  /** The writes that came before it still arrive. */
  private close(channel: number): void {
    const session = this.sessions.get(channel);
    this.sessions.delete(channel);
    this.openings.get(channel)?.abort();
    if (!session?.backlog) return session && this.all.end(session);
    this.opening++;
    void session.backlog.then(() => (this.opening--, this.all.end(session)));
  }

  private pass(request: ClientRequest, size: number): void {
    const { maxBufferedSize } = this.settings;
    const session = this.sessions.get(request[1]);
    if (!session) {
      return this.refuse(request[1], new Refusal('That view model is not open.'), request[2]);
    }
    if (this.barrier.blocks(request[1])) {
      return this.refuse(request[1], new Refusal('The user has changed.'), request[2]);
    }
    this.all.confirm(session);
    const waiting = session.take(request);
    if (!waiting) return;
    void waiting.then(() => (this.waitingSize -= size));
    if ((this.waitingSize += size) > maxBufferedSize) {
      this.dismiss(
        `Waiting requests go past the ${maxBufferedSize} characters of maxBufferedSize.`,
        true,
      );
    }
  }

  private refuse(channel: number, error: unknown, serial = 0): void {
    this.send({ text: JSON.stringify(['failed', channel, serial, encodeError(error)]) });
  }
}
