import { assertFunction } from '../../reactivity/basics/assertions.js';
import { hasMethod, isObject, typeName } from '../../reactivity/basics/value-kinds.js';
import type { ObservableSet } from '../../view-model/collections/observable-set.js';
import type { Port } from '../protocol.js';
import { Peers } from './connections/peers.js';
import { settingsOf, type Factory, type HostOptions, type SharedTypes } from './options.js';
import { Sessions } from './sessions/sessions.js';
import { Messenger } from './shared/messenger.js';
import { acceptPort } from './transport/accept.js';
import {
  checkAttachOptions,
  type AttachOptions,
  type UpgradeRequest,
  type UpgradeServer,
} from './transport/attach.js';
import { addRoute, type Upgrade } from './transport/routes.js';
import { Sockets } from './transport/sockets.js';

/** A factory may use the host that it is given to. If its result were checked, the host's type would depend on itself. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the compiler checks any other result
type UncheckedFactory<Context> = (params: any, context: Context) => any;

/** What one process has now. */
interface HostStats {
  readonly connections: number;
  /** View models that clients have open. */
  readonly open: number;
  /** Shared instances. */
  readonly shared: number;
  /** Of the state that is kept for clients that have gone, as `maxRetainedSize` counts it. */
  readonly retainedSize: number;
}

/** Keeps view models, and their clients' mirrors in step with them. */
export interface Host<Context = unknown, Shared extends SharedTypes = SharedTypes> {
  /** Serves WebSockets on a Node HTTP server. It needs the package `ws`. */
  attach(server: UpgradeServer, options?: AttachOptions<Context>): void;
  /** Does what `attach` does for one request, for a server that routes its own upgrades. */
  upgrade(
    request: UpgradeRequest,
    socket: object,
    head: Uint8Array,
    options?: AttachOptions<Context>,
  ): void;
  /** Serves one client on a port, or on a worker's `self`. */
  accept(port: Port, context?: Context): void;
  /** This process's one instance for a key, which the option `shared` loads. */
  shared<Name extends keyof Shared & string>(name: Name, key?: unknown): Promise<Shared[Name]>;
  /** Has every process that holds a shared instance load it again. Resolves once this one is current. */
  changed(name: keyof Shared & string, key?: unknown): Promise<void>;
  /** The identities whose view models lead to a shared instance, on any process. */
  present<Identity = string>(name: keyof Shared & string, key?: unknown): ObservableSet<Identity>;
  /** Drops a user's connections on every process. They have to pass `authorize` and the factories again. */
  disconnect(identity: unknown): Promise<void>;
  stats(): HostStats;
  /** Lets running commands end, stores every state, and sends the clients to look for another host. */
  close(): Promise<void>;
}

/**
 * Makes a host for view models, by the names under which clients open them.
 *
 * @example
 * const host = createHost({ board: (params, context) => new Board() });
 * host.attach(httpServer, { path: '/live', authorize: (request) => userOf(request) });
 */
export function createHost<
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a factory need not declare its context
  Context = any,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- naming the context alone must not lose these
  Shared extends SharedTypes = Record<string, any>,
>(
  factories: Record<string, UncheckedFactory<Context>>,
  options: HostOptions<Context, Shared> = {},
): Host<Context, Shared> {
  if (!isObject(factories)) {
    throw new TypeError(`createHost() needs factories by name, not ${typeName(factories)}.`);
  }
  for (const [name, factory] of Object.entries(factories)) {
    assertFunction(factory, `The factory "${name}"`);
  }
  const settings = settingsOf(options as HostOptions);
  const messenger = new Messenger(settings);
  const byName = new Map(Object.entries(factories as Record<string, Factory>));
  const sessions = new Sessions(byName, settings, messenger);
  const { registry } = sessions;
  const peers = new Peers(sessions, messenger);
  const sockets = new Sockets(peers, settings);
  const stops = new Set<() => void>();
  let closing: Promise<void> | undefined;

  function assertFit(value: unknown, method: string, problem: string): void {
    if (closing) throw new Error('The host is closed.');
    if (!hasMethod(value, method)) throw new TypeError(`${problem}, not ${typeName(value)}.`);
  }

  async function close(): Promise<void> {
    for (const stop of stops) stop();
    peers.retire();
    // The clients stay until then, to get their answers, and to find their state when they move on.
    if (sessions.calls.size) await sessions.endCommands();
    if (settings.store) await sessions.saveAll();
    await peers.close();
    await sessions.close();
    await messenger.close();
  }

  return {
    attach(server, options = {}) {
      assertFit(server, 'listen', 'attach() needs an HTTP server');
      checkAttachOptions(options);
      void sockets.prepare('attach()');
      const stop = addRoute(server, options.path, (upgrade, isContested) =>
        sockets.serve(upgrade, options, isContested),
      );
      if (stop) stops.add(stop);
      else settings.complain('attach()', `A host serves ${options.path ?? 'every path'} already.`);
    },
    upgrade(request, socket, head, options = {}) {
      if (!isObject(request?.headers) || !hasMethod(socket, 'destroy')) {
        throw new TypeError("upgrade() needs the arguments of a server's upgrade event.");
      }
      checkAttachOptions(options);
      sockets.serve([request, socket, head] as unknown as Upgrade, options, false);
    },
    accept(port, context) {
      assertFit(port, 'addEventListener', 'accept() needs a port');
      const stop = acceptPort(
        port,
        (wire) => peers.add(wire, { context }),
        () => stops.delete(stop),
      );
      stops.add(stop);
    },
    shared: (name, key) => registry.shared(name, key) as Promise<never>,
    changed: (name, key) => registry.changed(name, key),
    present: (name, key) => registry.present(name, key) as ObservableSet<never>,
    disconnect: (identity) => peers.disconnect(identity),
    stats: () => ({
      connections: peers.size,
      open: sessions.openCount,
      shared: registry.size,
      retainedSize: sessions.retainedSize,
    }),
    close: () => (closing ??= close()),
  };
}
