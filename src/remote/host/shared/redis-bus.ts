import { typeName } from '../../../reactivity/basics/value-kinds.js';
import { inBackground, retryDelay, within, type Timer } from '../timers.js';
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

function close(client: RedisClient): void {
  if (client.isOpen) client.disconnect().catch(ignore);
}

/** The application's client. If that is not connected, its first user connects it and its last closes it. */
class Publisher {
  private users = 0;
  private connecting: Promise<unknown> | undefined;

  constructor(private readonly client: RedisClient) {}

  /** Resolves once it is connected. */
  take(): Promise<unknown> {
    this.users++;
    if (!this.client.isOpen) this.connecting = this.client.connect();
    return this.connecting ?? Promise.resolve();
  }

  giveBack(): void {
    if (--this.users || !this.connecting) return;
    this.connecting = undefined;
    close(this.client);
  }
}

type Listener = (text?: string) => void;

/** A connection for subscribing, for as long as anybody listens. */
class Subscriber {
  private readonly topics = new Map<Listener, string>();
  private connection: { client: RedisClient; ready: Promise<unknown> } | undefined;
  private timer: Timer | undefined;
  private failures = 0;

  constructor(private readonly original: RedisClient) {}

  async add(listener: Listener, topic: string): Promise<void> {
    this.topics.set(listener, topic);
    const { client, ready } = (this.connection ??= this.dial());
    await ready;
    if (this.topics.has(listener)) await client.subscribe(topic, listener);
    if (!this.topics.has(listener)) await client.unsubscribe(topic, listener);
  }

  remove(listener: Listener, topic: string): void {
    const { topics, connection } = this;
    topics.delete(listener);
    if (topics.size) return void connection?.client.unsubscribe(topic, listener).catch(ignore);
    clearTimeout(this.timer);
    this.connection = this.timer = undefined;
    if (connection) close(connection.client);
  }

  private dial(): { client: RedisClient; ready: Promise<unknown> } {
    const client = this.original.duplicate();
    let hasBeenReady = false;
    // By then node-redis has subscribed again.
    client.on('ready', () => {
      if (hasBeenReady) this.announceGap();
      hasBeenReady = true;
    });
    // It says that it has given up only by being closed afterwards.
    client.on('error', () => inBackground(0, () => client.isOpen || this.replace(client)));
    return { client, ready: client.connect() };
  }

  /** The application's `reconnectStrategy` may give up. A host must not stay deaf. */
  private replace(client: RedisClient): void {
    if (this.connection?.client !== client || this.timer) return;
    this.timer = inBackground(retryDelay(++this.failures), () => {
      this.timer = undefined;
      close(client);
      const next = (this.connection = this.dial());
      Promise.all(Array.from(this.topics, ([listener, topic]) => this.add(listener, topic))).then(
        () => {
          this.failures = 0;
          this.announceGap();
        },
        () => this.replace(next.client),
      );
    });
  }

  private announceGap(): void {
    for (const listener of [...this.topics.keys()]) listener();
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
  if (typeof client?.duplicate !== 'function' || typeof client.isOpen !== 'boolean') {
    throw new TypeError(`redisBus() needs a client of node-redis, not ${typeName(client)}.`);
  }
  // An error without a listener would end the process. A host reports the commands that fail.
  client.on('error', ignore);
  const publisher = new Publisher(client);
  const subscriber = new Subscriber(client);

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
      const hear: Listener = (text) => listener(text);
      function leave(): void {
        signal.removeEventListener('abort', leave);
        subscriber.remove(hear, topic);
        // The last messages of a host that closes are sent after this.
        setTimeout(() => publisher.giveBack(), 0);
      }
      signal.addEventListener('abort', leave);
      publisher.take().catch(ignore);
      try {
        await subscriber.add(hear, topic);
      } catch (error) {
        if (signal.aborted) return;
        leave();
        throw error;
      }
    },
  };
}
