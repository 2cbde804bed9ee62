import { assertFunction } from '../../../reactivity/basics/assertions.js';

/** The part of Node's `IncomingMessage` that a host uses. */
export interface UpgradeRequest {
  readonly url?: string | undefined;
  readonly headers: {
    readonly cookie?: string | undefined;
    readonly [name: string]: string | string[] | undefined;
  };
}

/** The part of Node's HTTP server that a host uses. */
export interface UpgradeServer {
  on(event: 'upgrade', listener: (...args: unknown[]) => void): unknown;
  off(event: 'upgrade', listener: (...args: unknown[]) => void): unknown;
  listenerCount(event: 'upgrade'): number;
}

/** Options of {@link Host.attach} and {@link Host.upgrade}. */
export interface AttachOptions<Context = unknown> {
  /** The path to serve. By default, all. */
  path?: string;
  /** Gives a connection's context, which factories get. Throwing, or giving nothing or `false`, refuses it. After an error with `retry: true`, the client tries again. */
  authorize?(
    request: UpgradeRequest,
  ): Context | false | null | undefined | PromiseLike<Context | false | null | undefined>;
  /** Origins that may connect besides the server's own, such as `'https://example.com'`. */
  origins?: readonly string[];
  /** Milliseconds after which `authorize` runs again for an open connection. By default it does not. */
  recheck?: number;
}

export function checkAttachOptions({ path, authorize, origins, recheck }: AttachOptions): void {
  if (path !== undefined && !(typeof path === 'string' && path.startsWith('/'))) {
    throw new TypeError(`path must begin with a slash, and is ${String(path)}.`);
  }
  if (authorize !== undefined) assertFunction(authorize, 'authorize');
  if (recheck !== undefined && !(typeof recheck === 'number' && recheck > 0)) {
    throw new RangeError(`recheck must be a positive number, not ${String(recheck)}.`);
  }
  if (recheck !== undefined && !authorize) throw new TypeError('recheck needs authorize.');
  if (origins !== undefined && !Array.isArray(origins)) {
    throw new TypeError('origins must be an array.');
  }
}
