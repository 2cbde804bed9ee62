import { soon } from '../../../reactivity/basics/timers.js';
import { PROTOCOL_VERSION, type ClientMessage, type ClientRequest } from '../../protocol.js';
import { Refusal } from '../errors.js';
import type { Message } from '../graph/patch.js';
import type { Settings } from '../options.js';
import { readMessage } from '../read-message.js';
import type { Sessions } from '../sessions/sessions.js';
import { Channels, type Outlet } from './channels.js';
import { ReplayBarrier } from './replay-barrier.js';
import type { Access, Wire } from './wire.js';

const PING: Message = { text: '["ping"]' };
const MAX_SILENT_BEATS = 2;
/** A longer message crosses a network in parts, so that its client sees that the link is alive. */
const PART_LENGTH = 16_000;

function partsOf({ text }: Message): Message[] {
  const count = Math.ceil(text.length / PART_LENGTH);
  return Array.from({ length: count }, (_, index) => {
    const piece = text.slice(index * PART_LENGTH, (index + 1) * PART_LENGTH);
    return { text: JSON.stringify(['piece', piece, index === count - 1]) };
  });
}

/** One connection. It holds its client to the limits of the link, and hands its messages to its channels. */
export class Peer implements Outlet {
  readonly channels: Channels;
  readonly barrier: ReplayBarrier;
  isExtended = false;
  private readonly settings: Settings;
  private state: 'new' | 'open' | 'retiring' | 'closed' = 'new';
  private lastChannel = 0;
  private silentBeats = 0;
  /** How many more messages it may send now, and when that was worked out. */
  private allowance: number;
  private allowedAt = performance.now();
  /** The size of its requests that are waiting. */
  private waitingSize = 0;
  /** The bytes of the largest message on the wire. One may be larger than all that is otherwise allowed to wait. */
  private largest = 0;

  constructor(
    private readonly wire: Wire,
    readonly access: Access,
    all: Sessions,
    private readonly onClose: (peer: Peer) => void,
  ) {
    this.settings = all.settings;
    this.allowance = all.settings.maxRate;
    this.barrier = new ReplayBarrier(all.settings.maxRate);
    this.channels = new Channels(this, all);
  }

  get context(): unknown {
    return this.access.context;
  }

  receive(text: unknown): void {
    const { maxMessageSize, maxRate } = this.settings;
    if (this.state === 'closed') return;
    if (typeof text !== 'string') return this.dismiss('A message must be text.');
    if (text.length > maxMessageSize) {
      return this.dismiss(
        `A message goes past the ${maxMessageSize} characters of maxMessageSize.`,
      );
    }
    const now = performance.now();
    const earned = ((now - this.allowedAt) * maxRate) / 1000;
    this.allowedAt = now;
    this.allowance = Math.min(maxRate, this.allowance + earned) - 1;
    if (this.allowance < 0) {
      return this.dismiss(
        `The client goes past the ${maxRate} messages a second of maxRate.`,
        true,
      );
    }
    this.silentBeats = 0;
    this.barrier.noteMessage();
    const message = readMessage(text);
    if (message?.[0] === 'hello') this.greet(message);
    else if (message && this.state !== 'new') this.handle(message, text.length);
    else this.dismiss('A message is malformed.');
  }

  send(message: Message): void {
    const { wire } = this;
    if (this.state === 'closed') return;
    const { buffered } = wire;
    // It catches up when it comes back.
    if (buffered > this.settings.maxBufferedSize + this.largest) return this.drop();
    const { length } = message.text;
    this.largest = Math.max(buffered && this.largest, 3 * length);
    if (length <= PART_LENGTH || !this.isExtended || !wire.hasMoved) return wire.send(message);
    for (const part of (message.parts ??= partsOf(message))) wire.send(part);
  }

  get hasRoom(): boolean {
    return this.wire.buffered <= this.settings.maxBufferedSize / 2;
  }

  ping(): void {
    this.barrier.notePing();
    this.send(PING);
  }

  beat(): void {
    if (this.wire.hasMoved?.() && this.state !== 'new') this.silentBeats = 0;
    if (this.silentBeats++ >= MAX_SILENT_BEATS) return this.dismiss('', true, true);
    if (this.state !== 'new') this.ping();
  }

  /** Takes no more work. What is under way is still answered. */
  retire(): void {
    if (this.state === 'new') return this.dismiss('', true);
    if (this.state === 'open') this.state = 'retiring';
    this.channels.stopOpening();
  }

  /** Says why, and closes. */
  dismiss(reason: string, mayReturn = false, isAbrupt = false): void {
    if (this.state === 'closed') return;
    this.wire.send({ text: JSON.stringify(['bye', reason, mayReturn]) });
    this.drop(isAbrupt);
  }

  /** Closes, and keeps its sessions for its return. */
  drop(isAbrupt = true): void {
    if (this.state === 'closed') return;
    this.state = 'closed';
    this.wire.close(isAbrupt);
    this.onClose(this);
    this.channels.stopOpening();
    // This may be in the middle of sending a patch to all who see it.
    soon(() => this.channels.suspend());
  }

  private greet([, version, isExtended]: ClientMessage & { 0: 'hello' }): void {
    const { heartbeat, maxMessageSize, maxRate } = this.settings;
    if (version !== PROTOCOL_VERSION) {
      return this.dismiss(
        'The page and the host speak different versions of the protocol. Reload the page.',
      );
    }
    if (this.state !== 'new') return;
    this.state = 'open';
    this.isExtended = isExtended;
    this.send({ text: JSON.stringify(['welcome', heartbeat, maxMessageSize, maxRate]) });
  }

  private handle(message: Exclude<ClientMessage, { 0: 'hello' }>, size: number): void {
    const { channels } = this;
    if (message[0] === 'bye') this.drop(false);
    else if (message[0] === 'close') channels.close(message[1]);
    else if (message[0] === 'pong') {
      for (const channel of this.barrier.notePong()) {
        channels.fail(channel, new Refusal('The user has changed. Reload the page.'));
      }
    } else if (this.state === 'retiring') this.putOff(message);
    else if (message[0] !== 'open') this.pass(message, size);
    else if (message[1] <= this.lastChannel) this.dismiss('A message is malformed.');
    else {
      this.lastChannel = message[1];
      void channels.open(message);
    }
  }

  /** The client asks its next host for an opening or a write that has had no answer, but not for a call. */
  private putOff(message: ClientMessage): void {
    if (message[0] !== 'call') return;
    const refusal = new Refusal('The host is closing, so the command has not run.');
    this.channels.refuse(message[1], refusal, message[2]);
  }

  private pass(request: ClientRequest, size: number): void {
    const { maxBufferedSize } = this.settings;
    const waiting = this.channels.pass(request);
    if (!waiting) return;
    this.waitingSize += size;
    void waiting.then(() => (this.waitingSize -= size));
    if (this.waitingSize <= maxBufferedSize) return;
    this.dismiss(
      `Waiting requests go past the ${maxBufferedSize} characters of maxBufferedSize.`,
      true,
    );
  }
}
