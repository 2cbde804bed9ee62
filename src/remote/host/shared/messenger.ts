import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { isNullish, isObject } from '../../../reactivity/basics/value-kinds.js';
import type { Settings } from '../options.js';
import { randomText } from '../random-text.js';
import { pause, retryDelay, within } from '../timers.js';
import { PATIENCE, type Bus } from './bus.js';

/** A message from another host. Its other fields are unchecked. */
export interface News {
  readonly from: string;
  readonly [field: string]: unknown;
}

/** What waits to be published on one topic, by a key. A later message replaces an earlier one with its key. */
type Outbox = Map<string, { message: object; readonly onTried: (() => void)[] }>;

/** A host's use of its bus. What fails is reported once for each outage, and is tried again. */
export class Messenger {
  private readonly bus: Bus | undefined;
  private readonly outboxes = new Map<string, Outbox>();
  private readonly sending = new Set<Promise<void>>();
  private controller: AbortController | undefined;
  private isDown = false;
  private ownId: string | undefined;

  constructor(private readonly settings: Settings) {
    this.bus = settings.bus;
  }

  // Some runtimes allow neither of these while a module loads, which is when a host is made.
  private get closing(): AbortController {
    return (this.controller ??= new AbortController());
  }

  private get id(): string {
    return (this.ownId ??= randomText(8));
  }

  /** Resolves after the first try. Messages of one topic go out in order. */
  async publish(topic: string, key: string, message: object): Promise<void> {
    if (!this.bus) return;
    const isIdle = !this.outboxes.has(topic);
    const outbox = getOrAdd(this.outboxes, topic, (): Outbox => new Map());
    const onTried = outbox.get(key)?.onTried ?? [];
    const tried = this.isDown || new Promise<void>((resolve) => onTried.push(resolve));
    outbox.delete(key);
    outbox.set(key, { message, onTried });
    if (isIdle) {
      const sending = this.send(topic, outbox).finally(() => this.sending.delete(sending));
      this.sending.add(sending);
    }
    await tried;
  }

  /** Resolves once it is listening, or has failed to. The listener gets nothing after a gap. */
  subscribe(topic: string, listener: (news?: News) => void, signal: AbortSignal): Promise<void> {
    const { bus } = this;
    if (!bus) return Promise.resolve();
    const hear = (text?: string): void => {
      if (signal.aborted) return;
      if (isNullish(text)) return listener();
      const news = this.read(text);
      if (news && news.from !== this.id) listener(news);
    };
    let isLate = false;
    const listen = async (): Promise<void> => {
      for (let failures = 1; !signal.aborted; failures++) {
        try {
          await bus.subscribe(topic, hear, signal);
          if (isLate) hear();
          return;
        } catch (error) {
          if (!signal.aborted) this.fail(error);
          isLate = true;
          stopWaiting();
        }
        await pause(retryDelay(failures), signal);
      }
    };
    let stopWaiting!: () => void;
    const failed = new Promise<void>((resolve) => (stopWaiting = resolve));
    return within(PATIENCE, Promise.race([listen(), failed])).catch((error: unknown) => {
      isLate = true;
      if (!signal.aborted) this.fail(error);
    });
  }

  /** Resolves when all that waits has had one more try. */
  async close(): Promise<void> {
    this.closing.abort();
    await Promise.all(this.sending);
  }

  private async send(topic: string, outbox: Outbox): Promise<void> {
    const { signal } = this.closing;
    let failures = 0;
    // A burst in one tick goes out as one message.
    await Promise.resolve();
    while (outbox.size) {
      const [key, entry] = outbox.entries().next().value!;
      const onTried = entry.onTried.splice(0);
      const text = JSON.stringify({ from: this.id, ...entry.message });
      const isLastTry = signal.aborted;
      try {
        await within(PATIENCE, this.bus!.publish(topic, text));
        if (outbox.get(key) === entry) outbox.delete(key);
        failures = 0;
        this.isDown = false;
      } catch (error) {
        this.fail(error);
        failures++;
        for (const waiting of outbox.values()) onTried.push(...waiting.onTried.splice(0));
        if (isLastTry) outbox.clear();
      }
      for (const resolve of onTried) resolve();
      if (failures && outbox.size) await pause(retryDelay(failures), signal);
    }
    this.outboxes.delete(topic);
  }

  private read(text: string): News | undefined {
    try {
      const news: unknown = JSON.parse(text);
      if (isObject(news) && 'from' in news && typeof news.from === 'string') return news as News;
    } catch {
      // It is reported below.
    }
    this.settings.complain('Reading a message of the bus', 'It is not from a host.');
    return undefined;
  }

  private fail(error: unknown): void {
    if (!this.isDown) this.settings.complain('The bus', error);
    this.isDown = true;
  }
}
