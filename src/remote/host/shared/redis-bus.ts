import { typeName } from '../../../reactivity/basics/value-kinds.js';
import { within } from '../timers.js';
import { PATIENCE, type Bus } from './bus.js';

/** The part of a node-redis client that a bus uses. */
export interface RedisClient {
  readonly isOpen: boolean;
  connect(): Promise<unknown>;
  duplicate(): RedisClient;
  publish(channel: string, message: string): Promise<unknown>;
  subscribe(channel: string, listener: (message: string) => void): Promise<unknown>;
  unsubscribe(channel: string, listener: (message: string) => void): Promise<unknown>;
  on(event: 'error' | 'ready', listener: () => void): unknown;
  disconnect(): Promise<unknown>;
}

const ignore = (): void => {};

/** A connection that is opened by its first user, and closed when it has none. */
class Lease {
  private users = 0;
  private connecting: Promise<unknown> | undefined;

  constructor(readonly client: RedisClient) {}

  /** Resolves once it is connected. */
  take(): Promise<unknown> {
    this.users++;
    // The build shortens these two names where they are not quoted.
    if (!this.client['isOpen']) this.connecting = this.client['connect']();
    return this.connecting ?? Promise.resolve();
  }

  /** Gives whether it has closed. A connection that the application has opened stays open. */
  giveBack(): boolean {
    if (--this.users || !this.connecting) return false;
    this.connecting = undefined;
    this.client.disconnect().catch(ignore);
    return true;
  }
}

/**
 * Makes a bus on a node-redis client, which it duplicates for subscribing. It connects the client
 * unless that has been done, and closes what it has opened once no host is listening.
 *
 * @example
 * createHost(factories, { bus: redisBus(createClient({ url })) });
 */
export function redisBus(client: RedisClient): Bus {
  if (typeof client?.duplicate !== 'function' || typeof client['isOpen'] !== 'boolean') {
    throw new TypeError(`redisBus() needs a client of node-redis, not ${typeName(client)}.`);
  }
  // An error without a listener would end the process. A host reports the commands that fail.
  client.on('error', ignore);
  const publisher = new Lease(client);
  const listeners = new Set<(text?: string) => void>();
  let listening: Lease | undefined;

  function startListening(): Lease {
    const duplicate = client.duplicate();
    let hasBeenReady = false;
    duplicate.on('error', ignore);
    // By then node-redis has subscribed again.
    duplicate.on('ready', () => {
      if (hasBeenReady) for (const listener of [...listeners]) listener();
      hasBeenReady = true;
    });
    return new Lease(duplicate);
  }

  return {
    async publish(topic, text) {
      try {
        // While Redis is away, node-redis waits without end, and would keep a closed host's process alive.
        await within(
          PATIENCE,
          publisher.take().then(() => client.publish(topic, text)),
        );
      } finally {
        publisher.giveBack();
      }
    },

    async subscribe(topic, listener, signal) {
      if (signal.aborted) return;
      const lease = (listening ??= startListening());
      const hear = (text?: string): void => listener(text);
      function leave(): void {
        signal.removeEventListener('abort', leave);
        if (!listeners.delete(hear)) return;
        // The last messages of a host that closes are sent after this.
        setTimeout(() => publisher.giveBack(), 0);
        if (lease.giveBack()) listening = undefined;
        else lease.client.unsubscribe(topic, hear).catch(ignore);
      }
      listeners.add(hear);
      signal.addEventListener('abort', leave);
      publisher.take().catch(ignore);
      try {
        await lease.take();
        if (!signal.aborted) await lease.client.subscribe(topic, hear);
        if (signal.aborted) await lease.client.unsubscribe(topic, hear);
      } catch (error) {
        leave();
        if (!signal.aborted) throw error;
      }
    },
  };
}
