import { holdNotifications } from '../../reactivity/notifications.js';
import {
  COPY_MARK,
  OTHER_USER,
  type ChannelMessage,
  type Definition,
  type Encoded,
} from '../protocol.js';
import { decode, encode } from '../values.js';
import { Copy, type Home, type Settle } from './copy.js';
import { recognise } from './recognise.js';
import { addBehaviour } from './services.js';

/** What a channel needs of its connection. */
export interface Carrier {
  readonly post: (text: string) => void;
  readonly onError: (error: Error) => void;
  maxSize: number;
}

/** The part of a `Storage` that keeps a token. */
export type TokenStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

interface Request {
  readonly message: unknown[];
  readonly settle: Settle;
  isSent?: boolean;
  onSettled?: (value?: unknown) => void;
}

/** One open view model: its copies of the host's objects, and the requests that await an answer. */
export class Channel implements Home {
  readonly copies = new Map<string, Copy>();
  readonly requests = new Map<number, Request>();
  top: Copy | undefined;
  serial = 0;
  private token: string | undefined;
  /** That of the last answer. */
  private revision = 0;
  private readonly params: Encoded;
  /** Whether the host has sent its state since the line was last lost. */
  private isLive = false;
  private ending: Error | undefined;

  constructor(
    readonly carrier: Carrier,
    private readonly number: number,
    private readonly name: string,
    params: unknown,
    private readonly storage: TokenStorage | undefined,
    private readonly onOpen: (mirror: never) => void,
    private readonly onEnd: (error: Error) => void,
  ) {
    this.params = encode(params, () => undefined);
    this.remember((storage, key) => {
      const [token, revision = 0] = storage.getItem(key)?.split(' ') ?? [];
      if (token) this.token = COPY_MARK + token;
      this.revision = +revision;
    });
  }

  /** While a write is unanswered: resolves when the last one no longer is. */
  get answered(): Promise<unknown> | undefined {
    const last = [...this.requests.values()].findLast(({ message }) => message[0] === 'assign');
    return last && new Promise((resolve) => (last.onSettled = resolve));
  }

  ask(): void {
    this.transmit({
      message: ['open', this.number, this.name, this.params, this.token],
      settle: (error) => this.end(error!),
    });
  }

  decode(data: Encoded): unknown {
    return decode(data, (id) => this.copies.get(id)?.mirror);
  }

  request(type: string, args: unknown[], settle: Settle, replaces?: number): void {
    if (replaces === this.serial) this.requests.delete(replaces);
    const request = { message: [type, this.number, ++this.serial, ...args], settle };
    if (this.ending) return settle(this.ending);
    this.requests.set(this.serial, request);
    if (this.isLive) this.transmit(request);
  }

  /** A write can be sent again. A call that was sent may have run, and so cannot. */
  interrupt(): void {
    this.isLive = false;
    for (const [serial, { message, isSent }] of this.requests) {
      if (!isSent || message[0] !== 'call') continue;
      this.settle(
        serial,
        new Error("The connection was lost, and the command's outcome is unknown."),
      );
    }
  }

  end(error: Error): void {
    const { isLive } = this;
    this.ending = error;
    // The host ends a view model that is open, so its token is of no more use. Another may have the key by now.
    this.remember((storage, key) => {
      if (storage.getItem(key)?.startsWith(`${this.token} `)) storage.removeItem(key);
    });
    this.interrupt();
    // The host goes on with the writes that it has been sent.
    for (const [serial, { isSent }] of this.requests) {
      if (!isSent || !isLive) this.settle(serial, error);
    }
    this.onEnd(error);
  }

  hear(message: ChannelMessage): void {
    const { copies } = this;
    holdNotifications(() => {
      if (message[0] === 'state') this.takeState(message);
      else if (message[0] === 'notice') this.carrier.onError(new Error(message[2]));
      else if (message[0] === 'changes') {
        const [, , edits, definitions = [], gone = []] = message;
        this.define(definitions);
        for (const edit of edits) copies.get(edit[0])!.edit(edit);
        for (const id of gone) copies.delete(id);
      } else {
        const [type, , serial, data, revision = 0] = message;
        if (revision > this.revision) this.noteRevision(revision);
        const outcome = this.decode(data) as Error;
        if (serial) return this.settle(serial, type === 'failed' ? outcome : undefined, outcome);
        if (this.top) this.carrier.onError(outcome);
        this.end(outcome);
      }
    });
  }

  /** Every object exists before any is filled in, so they may refer to each other. */
  define(definitions: Definition[]): void {
    const { copies } = this;
    for (const [id, kind] of definitions) {
      if (!copies.has(id)) copies.set(id, addBehaviour(new Copy(this, id, kind)));
    }
    for (const definition of definitions) copies.get(definition[0])!.fill(definition);
  }

  private takeState([, , token, origin, definitions, notes = {}]: ChannelMessage & {
    0: 'state';
  }): void {
    const { copies, name } = this;
    // An older host has no notes, and does not say whose a lost state was.
    const { revision, otherUser = revision === undefined && origin === 'lost' } = notes;
    const isBehind = !otherUser && revision! < this.revision;
    for (const serial of otherUser ? this.requests.keys() : []) {
      this.settle(serial, new Error(OTHER_USER));
    }
    if (this.top && origin !== 'kept') recognise(this.top, definitions, copies);
    const ids = new Set(definitions.map(([id]) => id));
    for (const id of copies.keys()) if (!ids.has(id)) copies.delete(id);
    this.define(definitions);
    this.token = token;
    this.noteRevision(revision ?? 0);
    this.isLive = true;
    this.requests.forEach((request) => this.transmit(request));
    this.onOpen((this.top = copies.get(definitions[0]![0])!).mirror as never);
    if (origin === 'lost') {
      this.carrier.onError(new Error(`"${name}" could not be resumed, and has started afresh.`));
    } else if (isBehind) {
      this.carrier.onError(new Error(`"${name}" has been resumed without its latest changes.`));
    }
  }

  private noteRevision(revision: number): void {
    this.revision = revision;
    this.remember((storage, key) => storage.setItem(key, `${this.token} ${revision}`));
  }

  /** A storage may be full, or forbidden. */
  private remember(use: (storage: TokenStorage, key: string) => void): void {
    const { storage, name, params } = this;
    try {
      if (storage) use(storage, `advanced-element:${JSON.stringify([name, params])}`);
    } catch (error) {
      this.carrier.onError(error as Error);
    }
  }

  private transmit(request: Request): void {
    const { post, maxSize } = this.carrier;
    const { message } = request;
    const text = JSON.stringify(message);
    if ((request.isSent = text.length <= maxSize)) return post(text);
    this.requests.delete(message[2] as number);
    request.settle(new RangeError(`It goes past the ${maxSize} characters of maxMessageSize.`));
  }

  private settle(serial: number, error?: Error, result?: unknown): void {
    const request = this.requests.get(serial);
    this.requests.delete(serial);
    request?.settle(error, result);
    request?.onSettled?.();
  }
}
