/// <reference types="node" />
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { WebSocket, WebSocketServer } from 'ws';
import { SUBPROTOCOL } from '../../protocol.js';
import type { Peer } from '../connections/peer.js';
import type { Peers } from '../connections/peers.js';
import type { Wire } from '../connections/wire.js';
import type { Message } from '../graph/patch.js';
import { MAX_LIMIT, type Settings } from '../options.js';
import { inBackground } from '../timers.js';
import type { AttachOptions } from './attach.js';
import { judge } from './authorize.js';
import { ignore, pathOf, reject, type Upgrade } from './routes.js';
import { standInFor } from './stand-in.js';

const AS_TEXT = { binary: false };
/** How long, in milliseconds, a client has to answer the closing of its socket. */
const CLOSE_TIMEOUT = 1000;

class SocketWire implements Wire {
  private lastBytesRead = 0;
  private lastBuffered = 0;

  constructor(
    private readonly socket: WebSocket,
    private readonly raw: Socket,
  ) {}

  get buffered(): number {
    return this.socket.bufferedAmount;
  }

  hasMoved(): boolean {
    const { buffered, raw } = this;
    const hasMoved = raw.bytesRead > this.lastBytesRead || buffered < this.lastBuffered;
    this.lastBytesRead = raw.bytesRead;
    this.lastBuffered = buffered;
    return hasMoved;
  }

  send(message: Message): void {
    this.socket.send((message.bytes ??= Buffer.from(message.text)), AS_TEXT);
  }

  close(isAbrupt: boolean): void {
    const { socket } = this;
    if (isAbrupt) return socket.terminate();
    socket.close();
    inBackground(CLOSE_TIMEOUT, () => socket.terminate());
  }
}

/** The names are kept from bundlers, since a worker's bundle must not need these. */
const load = (name: string): Promise<unknown> =>
  import(/* @vite-ignore */ /* webpackIgnore: true */ name);

/** It stands apart, so that a connection does not keep its request alive. */
function listen(socket: WebSocket, peer: Peer): void {
  socket.on('close', () => peer.drop());
  socket.on('message', (data, isBinary) =>
    peer.receive(isBinary ? data : (data as Buffer).toString()),
  );
}

interface Tools {
  readonly server: WebSocketServer;
  readonly Duplex: typeof Duplex;
}

/** Turns the upgrade requests of Node's HTTP servers into a host's connections. */
export class Sockets {
  private tools: Promise<Tools | undefined> | undefined;
  private hasComplained = false;

  constructor(
    private readonly peers: Peers,
    private readonly settings: Settings,
  ) {}

  /** Loads `ws`. Gives nothing, and reports, if that is missing. */
  prepare(subject: string): Promise<Tools | undefined> {
    const { maxMessageSize, complain } = this.settings;
    // A character takes three bytes at most.
    const options = { noServer: true, clientTracking: false, maxPayload: 3 * maxMessageSize };
    return (this.tools ??= Promise.all([load('ws'), load('node:stream')]).then(
      ([ws, stream]) => ({
        server: new (ws as typeof import('ws')).WebSocketServer(options),
        Duplex: (stream as { Duplex: typeof Duplex }).Duplex,
      }),
      (cause: unknown) =>
        void complain(
          subject,
          new Error('It needs the package ws. Run: npm install ws', { cause }),
        ),
    ));
  }

  /** With `isContested`, another listener has the same request. */
  serve(upgrade: Upgrade, options: AttachOptions, isContested: boolean): void {
    this.connect(upgrade, options, isContested).catch((error: unknown) => {
      this.settings.complain('An upgrade', error);
      upgrade[1].destroy();
    });
  }

  private async connect(
    upgrade: Upgrade,
    options: AttachOptions,
    isContested: boolean,
  ): Promise<void> {
    const { peers, settings } = this;
    const [request, socket, head] = upgrade;
    const isOurClient = request.headers['sec-websocket-protocol'] === SUBPROTOCOL;
    const written = socket.bytesWritten;
    const isTaken = (): boolean => {
      const is =
        socket.listenerCount('data') > 0 ||
        socket.writableEnded ||
        socket.bytesWritten > written ||
        (isContested && written > 0 && !socket.writable);
      if (is && isOurClient) this.complainOfRival(pathOf(request));
      return is;
    };
    socket.on('error', ignore);
    if (options.path !== undefined && pathOf(request) !== options.path) {
      return reject(socket, '404 Not Found');
    }
    const tools = await this.prepare('upgrade()');
    if (isTaken()) return;
    const decide = (): ReturnType<typeof judge> => judge(request, options, settings);
    const verdict = await peers.admit(decide);
    if (isTaken()) return;
    if (!tools) return reject(socket, '503 Service Unavailable');
    // A page cannot read a status, and would try again for ever. So our client is told in a message.
    if ('refusal' in verdict && !isOurClient) {
      return reject(socket, verdict.mayReturn ? '503 Service Unavailable' : '403 Forbidden');
    }
    if (!socket.readable || !socket.writable) return void socket.destroy();
    const stream = isContested
      ? standInFor(socket, tools.Duplex, () => this.complainOfRival(pathOf(request)))
      : socket;
    tools.server.handleUpgrade(request, stream, head, (opened) => {
      const recheck = options.recheck && Math.min(options.recheck, MAX_LIMIT);
      const terms = options.authorize && { judge: decide, recheck };
      opened.on('error', ignore);
      const peer = peers.add(new SocketWire(opened, socket), verdict, terms);
      if (peer) listen(opened, peer);
    });
  }

  private complainOfRival(path = ''): void {
    if (this.hasComplained) return;
    this.hasComplained = true;
    this.settings.complain(
      `Serving ${path}`,
      "Another of the server's upgrade listeners has taken the request. Keep that one to its own path, or route the requests yourself with host.upgrade().",
    );
  }
}
