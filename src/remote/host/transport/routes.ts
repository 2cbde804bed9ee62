/// <reference types="node" />
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { inBackground } from '../timers.js';
import type { UpgradeRequest, UpgradeServer } from './attach.js';

/** How long, in milliseconds, other listeners have to take a request that is not for a host. */
const PATIENCE = 5000;

export type Upgrade = [request: IncomingMessage, socket: Socket, head: Buffer];

/** With `isContested`, another listener gets the same request. */
type Serve = (upgrade: Upgrade, isContested: boolean) => void;

export const ignore = (): void => {};

export const pathOf = ({ url }: UpgradeRequest): string | undefined => url?.split('?')[0];

export const reject = (socket: Socket, status: string): void =>
  void socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () =>
    socket.destroy(),
  );

/** The paths that hosts serve on one server. They have one listener, so that each request has one taker. */
class Routes {
  readonly byPath = new Map<string | undefined, Serve>();

  constructor(private readonly server: UpgradeServer) {}

  readonly listener = (...args: unknown[]): void => {
    const [request, socket] = args as Upgrade;
    const serve = this.byPath.get(pathOf(request)) ?? this.byPath.get(undefined);
    const isContested = this.server.listenerCount('upgrade') > 1;
    socket.on('error', ignore);
    if (serve) return serve(args as Upgrade, isContested);
    if (!isContested) return reject(socket, '404 Not Found');
    // Node leaves the socket to the listeners, so it stays open if each leaves it to the others.
    const written = socket.bytesWritten;
    const timer = inBackground(PATIENCE, () => {
      const isUntouched = socket.bytesWritten === written && !socket.listenerCount('data');
      if (isUntouched && socket.writable) reject(socket, '404 Not Found');
    });
    socket.once('close', () => clearTimeout(timer));
  };
}

const routesByServer = new WeakMap<UpgradeServer, Routes>();

/** Serves a path or, with none, all that no other host does. Gives the function that stops that, unless the path is taken. */
export function addRoute(
  server: UpgradeServer,
  path: string | undefined,
  serve: Serve,
): (() => void) | undefined {
  const routes = routesByServer.get(server) ?? new Routes(server);
  const { byPath, listener } = routes;
  if (byPath.has(path)) return undefined;
  if (!byPath.size) server.on('upgrade', listener);
  routesByServer.set(server, routes);
  byPath.set(path, serve);
  return () => {
    byPath.delete(path);
    if (!byPath.size) server.off('upgrade', listener);
  };
}
