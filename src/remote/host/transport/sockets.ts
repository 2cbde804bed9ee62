/// <reference types="node" />
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { WebSocket } from 'ws';
import { SUBPROTOCOL } from '../../protocol.js';
import { isExposed } from '../errors.js';
import type { Message } from '../graph/view.js';
import type { Settings } from '../options.js';
import type { Peer, Wire } from '../peer.js';
import { isAllowedOrigin, type AttachOptions, type UpgradeServer } from './attach.js';

const AS_TEXT = { binary: false };
/** How long, in milliseconds, a client has to answer the closing of its socket. */
const CLOSE_TIMEOUT = 1000;
const ignore = (): void => {};

class SocketWire implements Wire {
  constructor(private readonly socket: WebSocket) {}

  get buffered(): number {
    return this.socket.bufferedAmount;
  }

  send(message: Message): void {
    this.socket.send((message.bytes ??= Buffer.from(message.text)), AS_TEXT);
  }

  close(isAbrupt: boolean): void {
    if (isAbrupt) this.socket.terminate();
    else this.socket.close();
  }
}

/** The name is kept from bundlers, since a worker's bundle must not need the package. */
async function loadWs(name = 'ws'): Promise<typeof import('ws')> {
  try {
    return (await import(/* @vite-ignore */ /* webpackIgnore: true */ name)) as typeof import('ws');
  } catch (cause) {
    throw new Error('It needs the package ws. Run: npm install ws', { cause });
  }
}

const reject = (socket: Duplex, status: string): void =>
  void socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () =>
    socket.destroy(),
  );

/** Serves WebSockets on an HTTP server. Gives the function that stops accepting them. */
export function serveSockets(
  server: UpgradeServer,
  { path, authorize, origins }: AttachOptions,
  { maxMessageSize, complain }: Settings,
  createPeer: (wire: Wire, context: unknown) => Peer,
): () => void {
  let isStopped = false;
  // A character takes three bytes at most.
  const options = {
    noServer: true,
    clientTracking: false,
    maxPayload: 3 * maxMessageSize,
    closeTimeout: CLOSE_TIMEOUT,
  };
  const loading = loadWs().then(
    ({ WebSocketServer }) => new WebSocketServer(options),
    (error: unknown) => complain('attach()', error),
  );

  async function judge(request: IncomingMessage): Promise<{ context?: unknown; refusal?: string }> {
    if (!isAllowedOrigin(request, origins)) {
      return { refusal: "The host does not allow this page's origin. See the option origins." };
    }
    const refusal = 'The host has not authorized this connection.';
    try {
      const context = await authorize?.(request);
      return authorize && !context && context !== 0 ? { refusal } : { context };
    } catch (error) {
      if (isExposed(error)) return { refusal: (error as Error).message };
      complain('authorize()', error);
      return { refusal };
    }
  }

  function serve(socket: WebSocket, context: unknown, refusal: string | undefined): void {
    const peer = createPeer(new SocketWire(socket), context);
    socket.on('error', ignore).on('close', () => peer.drop());
    if (refusal) peer.dismiss(refusal);
    else {
      socket.on('message', (data, isBinary) =>
        peer.receive(isBinary ? data : (data as Buffer).toString()),
      );
    }
  }

  async function upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    socket.on('error', ignore);
    if (path !== undefined && request.url?.split('?')[0] !== path) {
      // Node leaves the socket to the listeners, so with no other it would stay open.
      if (server.listenerCount('upgrade') === 1) reject(socket, '404 Not Found');
      return;
    }
    const [sockets, { context, refusal }] = await Promise.all([loading, judge(request)]);
    if (!sockets || isStopped) return reject(socket, '503 Service Unavailable');
    // A page cannot read a status, and would try again for ever. So our client is told in a message.
    if (refusal && request.headers['sec-websocket-protocol'] !== SUBPROTOCOL) {
      return reject(socket, '403 Forbidden');
    }
    sockets.handleUpgrade(request, socket, head, (opened) => serve(opened, context, refusal));
  }

  const listener = (...args: unknown[]): void =>
    void upgrade(...(args as Parameters<typeof upgrade>));
  server.on('upgrade', listener);
  return () => {
    isStopped = true;
    server.off('upgrade', listener);
  };
}
