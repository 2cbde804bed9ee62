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

/** Options of {@link Host.attach}. */
export interface AttachOptions<Context = unknown> {
  /** The path to serve. By default, all. */
  path?: string;
  /** Gives a connection's context, which factories get. Throwing, or giving nothing or `false`, refuses it. */
  authorize?(
    request: UpgradeRequest,
  ): Context | false | null | undefined | PromiseLike<Context | false | null | undefined>;
  /** Origins that may connect besides the server's own, such as `'https://example.com'`. */
  origins?: readonly string[];
}

export function checkAttachOptions({ path, authorize, origins }: AttachOptions): void {
  if (path !== undefined && !(typeof path === 'string' && path.startsWith('/'))) {
    throw new TypeError(`path must begin with a slash, and is ${String(path)}.`);
  }
  if (authorize !== undefined) assertFunction(authorize, 'authorize');
  if (origins !== undefined && !Array.isArray(origins)) {
    throw new TypeError('origins must be an array.');
  }
}

/** A browser always says its page's origin, and sends its cookies whatever that is. */
export function isAllowedOrigin(
  { headers }: UpgradeRequest,
  origins: readonly string[] = [],
): boolean {
  const { origin, host } = headers as Record<string, string | undefined>;
  if (origin === undefined || origins.includes(origin)) return true;
  return URL.canParse(origin) && new URL(origin).host === host?.toLowerCase();
}
