import { report } from '../../reactivity/basics/report.js';
import { hasMethod, typeName } from '../../reactivity/basics/value-kinds.js';
import { Cell } from '../../reactivity/cell.js';
import { deliver, holdNotifications } from '../../reactivity/notifications.js';
import { track } from '../../reactivity/tracking.js';
import { PROTOCOL_VERSION, type HostMessage, type NodeWorker, type Port } from '../protocol.js';
import { Channel, type Carrier, type TokenStorage } from './channel.js';
import { dial, GONE, type Line } from './dial.js';
import type { Mirror } from './mirror.js';
import { ROOTS, type RootsAccess } from './roots-access.js';

/** Options of {@link connect}. */
export interface ConnectOptions {
  /** Hears of what no promise can tell, such as a refused write or lost state. By default `reportError`. */
  onError?: (error: Error) => void;
}

/** Options of {@link Connection.open}. */
export interface OpenOptions {
  /** Closes the view model. Its mirror keeps its last values. */
  signal?: AbortSignal;
  /** Keeps the token, so that a reload resumes. Pass `sessionStorage`. A duplicated tab gets a copy of the state. */
  remember?: TokenStorage;
}

/** A link to a host, which mends itself. */
export interface Connection {
  /** Reactive. */
  readonly state: 'connecting' | 'open' | 'reconnecting' | 'closed';
  /** Has the host's factory of this name make a view model, and gives its mirror. */
  open<ViewModel = object>(
    name: string,
    params?: unknown,
    options?: OpenOptions,
  ): Promise<Mirror<ViewModel>>;
  /** Closes every view model, and the link, for good. */
  close(): void;
}

const FIRST_RETRY = 100;
const LONGEST_RETRY = 5000;
/** How long a socket may be silent before the host has said how often it speaks. */
const FIRST_PATIENCE = 10_000;

/**
 * Connects to a host: through a WebSocket, given its address, or through a worker or a port.
 *
 * @example
 * const connection = connect('/live');
 * panel.viewModel = await connection.open<Board>('board', { airport: 'ORD' });
 */
export function connect(
  target: string | URL | Port | NodeWorker,
  { onError = report }: ConnectOptions = {},
): Connection {
  if (typeof target === 'string' || target instanceof URL) {
    target = new URL(target, globalThis.location?.href);
    target.protocol = target.protocol.replace('http', 'ws');
  } else if (!hasMethod(target, 'postMessage')) {
    throw new TypeError(`connect() needs an address or a port, not ${typeName(target)}.`);
  }
  const status = new Cell<Connection['state']>('state', 'connecting');
  const channels = new Map<number, Channel>();
  let opened = 0;
  let line: Line | undefined;
  let timer: ReturnType<typeof setTimeout>;
  let patience = FIRST_PATIENCE;
  let pongedAt = 0;
  let retry = FIRST_RETRY;
  let isOnDemand = false;
  /** Why it has been closed for good. */
  let ending: Error | undefined;

  const post = (text: string): void => line?.post(text);
  const carrier: Carrier = { post, onError, maxSize: Infinity };

  function enter(state: Connection['state']): void {
    status.changeTo((status.value = state));
    deliver();
  }

  function wait(milliseconds: number, then: () => void): void {
    clearTimeout(timer);
    timer = setTimeout(then, milliseconds);
  }

  function call(): void {
    line = dial(target as URL | Port, hear, lose);
    if (target instanceof URL) wait(patience, lose);
    else hear((target as { threadId?: number }).threadId === -1 ? GONE : '["ready"]');
  }

  function hangUp(state: Connection['state']): void {
    clearTimeout(timer);
    line?.hangUp(state === 'closed');
    line = undefined;
    if (state === 'reconnecting') {
      wait(retry * (0.5 + Math.random()), call);
      retry = Math.min(retry * 2, LONGEST_RETRY);
    }
    holdNotifications(() => {
      enter(state);
      for (const channel of channels.values()) channel.interrupt();
    });
  }

  function lose(): void {
    hangUp('reconnecting');
  }

  function end(error: Error): void {
    ending ??= error;
    for (const channel of channels.values()) channel.end(error);
    hangUp('closed');
  }

  function hear(text: string): void {
    const message = JSON.parse(text) as HostMessage | ['error'];
    const isOpen = status.value === 'open';
    if (message[0] === 'welcome') patience = 2.5 * message[1];
    // A busy worker is silent too.
    if (target instanceof URL) {
      wait(patience, lose);
      // On a slow link the ping may be far behind, and the host must not take that for silence.
      if (isOpen && Date.now() - pongedAt > patience / 2) pong();
    }
    switch (message[0]) {
      case 'ping':
        return pong();
      case 'ready':
        if (!isOpen) line!.post(`["hello",${PROTOCOL_VERSION},true]`, true);
        return;
      case 'welcome':
        if (!isOpen) begin(message[2], message[3]);
        return;
      case 'piece':
        line!.pieces.push(message[1]);
        if (message[2]) hear(line!.pieces.splice(0).join(''));
        return;
      case 'lock':
        // It is granted when the worker has ended. Another origin has other locks.
        if (message[2] === globalThis.location?.origin) {
          void navigator.locks.request(message[1], () => ending || hear(GONE));
        }
        return;
      case 'error':
        if (!isOpen) end(new Error('The worker has failed to start.'));
        return;
      case 'bye':
        if (message[2]) lose();
        else end(new Error(message[1]));
        if (message[1]) onError(new Error(message[1]));
        return;
      default:
        retry = FIRST_RETRY;
        channels.get(message[1])?.hear(message);
    }
  }

  function pong(): void {
    pongedAt = Date.now();
    line!.post('["pong"]', true);
  }

  function begin(maxSize: number, maxRate: number): void {
    pongedAt = Date.now();
    carrier.maxSize = maxSize;
    // The network may bring the messages of two seconds together.
    line!.pace = Math.ceil(0.4 * maxRate);
    for (const channel of channels.values()) channel.ask();
    enter('open');
  }

  function rest(): void {
    if (isOnDemand && !channels.size) hangUp('closed');
  }

  // A socket waits, since `activateRoots` may put it off. A worker's failure may come before a timer.
  if (target instanceof URL) wait(0, call);
  else call();
  const connection: Connection & { [ROOTS]: RootsAccess } = {
    get state() {
      track(status);
      return status.value!;
    },
    open: (name, params, { signal, remember } = {}) =>
      new Promise((resolve, reject) => {
        signal?.throwIfAborted();
        if (ending) throw ending;
        const number = ++opened;
        const abort = (): void => channel.end(signal!.reason as Error);
        const channel = new Channel(
          carrier,
          number,
          String(name),
          params,
          remember,
          resolve,
          (error) => {
            signal?.removeEventListener('abort', abort);
            channels.delete(number);
            if (status.value === 'open') post(`["close",${number}]`);
            reject(error);
            rest();
          },
        );
        signal?.addEventListener('abort', abort);
        channels.set(number, channel);
        if (status.value === 'open') channel.ask();
        if (status.value !== 'closed') return;
        call();
        enter('connecting');
      }),
    close: () => end(new Error('The connection is closed.')),
    [ROOTS]: { channels, openOnDemand: () => ((isOnDemand = true), rest()) },
  };
  return connection;
}
