import { assertFunction } from '../../reactivity/basics/assertions.js';
import { hasMethod, isObject, typeName } from '../../reactivity/basics/value-kinds.js';
import type { Port } from '../protocol.js';
import { settingsOf, type Factory, type HostOptions } from './options.js';
import { Peer, type Wire } from './peer.js';
import { Sessions } from './sessions/sessions.js';
import { acceptPort } from './transport/accept.js';
import { checkAttachOptions, type AttachOptions, type UpgradeServer } from './transport/attach.js';
import { serveSockets } from './transport/sockets.js';

/** Keeps view models, and their clients' mirrors in step with them. */
export interface Host<Context = unknown> {
  /** Serves WebSockets on a Node HTTP server. It needs the package `ws`. */
  attach(server: UpgradeServer, options?: AttachOptions<Context>): void;
  /** Serves one client on a port, or on a worker's `self`. */
  accept(port: Port, context?: Context): void;
  /** Drops every client, which will look for another host. Resolves when their state is in the store. */
  close(): Promise<void>;
}

/**
 * Makes a host for view models, by the names under which clients open them.
 *
 * @example
 * const host = createHost({ board: (params, context) => new Board() });
 * host.attach(httpServer, { path: '/live', authorize: (request) => userOf(request) });
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a factory need not declare its context
export function createHost<Context = any>(
  factories: Record<string, Factory<Context>>,
  options: HostOptions<Context> = {},
): Host<Context> {
  if (!isObject(factories)) {
    throw new TypeError(`createHost() needs factories by name, not ${typeName(factories)}.`);
  }
  for (const [name, factory] of Object.entries(factories)) {
    assertFunction(factory, `The factory "${name}"`);
  }
  const settings = settingsOf(options as HostOptions);
  const sessions = new Sessions(
    new Map(Object.entries(factories as Record<string, Factory>)),
    settings,
  );
  const peers = new Set<Peer>();
  const stops = new Set<() => void>();
  let heart: ReturnType<typeof setInterval> | undefined;
  let isClosed = false;

  function forget(peer: Peer): void {
    if (peers.delete(peer) && !peers.size) clearInterval(heart);
  }

  function createPeer(wire: Wire, context: unknown): Peer {
    if (!peers.size) {
      heart = setInterval(() => peers.forEach((peer) => peer.beat()), settings.heartbeat);
    }
    const peer = new Peer(wire, context, sessions, settings, forget);
    peers.add(peer);
    return peer;
  }

  function assertFit(value: unknown, method: string, problem: string): void {
    if (isClosed) throw new Error('The host is closed.');
    if (!hasMethod(value, method)) throw new TypeError(`${problem}, not ${typeName(value)}.`);
  }

  return {
    attach(server, options = {}) {
      assertFit(server, 'listen', 'attach() needs an HTTP server');
      checkAttachOptions(options);
      stops.add(serveSockets(server, options, settings, createPeer));
    },
    accept(port, context) {
      assertFit(port, 'addEventListener', 'accept() needs a port');
      const stop = acceptPort(
        port,
        (wire) => createPeer(wire, context),
        () => stops.delete(stop),
      );
      stops.add(stop);
    },
    async close() {
      isClosed = true;
      for (const stop of stops) stop();
      for (const peer of peers) peer.dismiss('', true);
      // Their sessions are put away in a microtask.
      await Promise.resolve();
      await sessions.close();
    },
  };
}
