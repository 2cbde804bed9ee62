import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { isObject, messageOf } from '../../../reactivity/basics/value-kinds.js';
import { ObservableSet } from '../../../view-model/collections/observable-set.js';
import type { Encoded } from '../../protocol.js';
import { decode, encode } from '../../values.js';
import type { Settings } from '../options.js';
import type { Identity } from '../sessions/identity.js';
import { textOf } from '../state/keys.js';
import type { Address, Home, Ownership } from '../state/ownership.js';
import { inBackground, type Timer } from '../timers.js';
import type { Held } from './held.js';
import { Instance, type Observers } from './instance.js';
import type { Messenger } from './messenger.js';
import { Scopes } from './scopes.js';
import type { Lender } from './stake.js';
import { Topic } from './topic.js';

const toData = (value: unknown): Encoded => encode(value, () => undefined);
const fromData = (data: Encoded): unknown => decode(data, () => undefined);

/** A key from a URL is text where the database has a number, so the two hear the same news. */
function topicNameOf([, name, key]: Address): string {
  const value = fromData(key);
  const text = /^(string|number|bigint)$/.test(typeof value) ? String(value) : textOf(key);
  return `advanced-element:shared:${JSON.stringify([name, text])}`;
}

/** What a registry needs of the host's sessions. */
interface Users extends Observers {
  inUse(): Iterable<Held>;
}

/** What one process holds of what the application has declared as shared. */
export class Registry implements Lender {
  /** What is in use, by the text of its address. */
  private readonly current = new Map<string, Held>();
  /** That, and what had been let go and has turned up again. */
  private readonly active = new Set<Held>();
  private readonly byHome = new WeakMap<Home, Held>();
  private readonly topics = new Map<string, Topic>();
  private readonly scopes = new Scopes();
  private timer: Timer | undefined;
  private isClosed = false;
  private hasComplained = false;
  private isPresenceWanted = false;

  constructor(
    private readonly settings: Settings,
    private readonly ownership: Ownership,
    private readonly messenger: Messenger,
    private readonly users: Users,
  ) {}

  get knowsWhoAsks(): boolean {
    return this.scopes.isExact;
  }

  /** How many instances it holds. */
  get size(): number {
    return [...this.active].filter(({ people }) => !people).length;
  }

  async shared(name: string, key: unknown): Promise<object> {
    const address = this.addressOf('shared', name, key);
    const instance = this.use(address, () => this.createInstance(address)) as Instance;
    return instance.get();
  }

  present(name: string, key: unknown): ObservableSet<unknown> {
    const address = this.addressOf('present', name, key);
    this.isPresenceWanted = true;
    const { people } = this.use(address, () => {
      const set = new ObservableSet<unknown>();
      return this.adopt({
        address,
        home: this.ownership.share(set, address),
        people: set,
        usedAt: 0,
      });
    });
    return people as ObservableSet<unknown>;
  }

  async changed(name: string, key: unknown): Promise<void> {
    const { bus, shared } = this.settings;
    // A process that only writes to the database has a bus and no loaders.
    const address = this.addressOf('shared', name, key, !!bus && !shared.size);
    const topicName = topicNameOf(address);
    const topic = this.topics.get(topicName);
    await (topic
      ? topic.change()
      : this.messenger.publish(topicName, 'changed', { changed: true }));
  }

  /** What a stored state refers to, unless its loader has been removed. */
  async fetch([role, name, key]: Address): Promise<object | undefined> {
    if (!this.settings.shared.has(name)) return undefined;
    return role === 'shared' ? this.shared(name, fromData(key)) : this.present(name, fromData(key));
  }

  collect<T>(pins: Set<Held>, work: () => Promise<T>): Promise<T> {
    return this.settings.shared.size ? this.scopes.collect(pins, work) : work();
  }

  revive(home: Home): Held | undefined {
    const held = this.byHome.get(home);
    if (!held || this.isClosed) return undefined;
    if (!this.active.has(held)) this.activate(held);
    return held;
  }

  topicOf({ address }: Held): Topic {
    return getOrAdd(
      this.topics,
      topicNameOf(address),
      (name) => new Topic(name, this.messenger, this.settings),
    );
  }

  presenceOf({ value, text, problem }: Identity): string | undefined {
    try {
      if (text === undefined) throw new Error(problem);
      // A context may hold secrets, and other users get to see this.
      if (!this.settings.identify && (isObject(value) || value === undefined)) {
        throw new Error('It needs the option identify.');
      }
      return textOf(toData(value));
    } catch (error) {
      if (this.isPresenceWanted && !this.hasComplained) {
        this.hasComplained = true;
        this.settings.complain('present()', error);
      }
      return undefined;
    }
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    for (const held of this.active) this.letGo(held, new Error('The host is closed.'));
  }

  private addressOf(role: Address[0], name: string, key: unknown, isAnyName = false): Address {
    if (!isAnyName && !this.settings.shared.has(name)) {
      throw new TypeError(`The option shared has no loader named "${String(name)}".`);
    }
    try {
      return [role, name, toData(key)];
    } catch (cause) {
      throw new TypeError(`The key of "${name}" must be data. ${messageOf(cause)}`, { cause });
    }
  }

  private use(address: Address, create: () => Held): Held {
    if (this.isClosed) throw new Error('The host is closed.');
    const held = this.current.get(textOf(address)) ?? this.activate(create());
    held.usedAt = Date.now();
    this.scopes.note(held);
    return held;
  }

  private createInstance(address: Address): Instance {
    const [, name, key] = address;
    const loader = this.settings.shared.get(name)!;
    const load = (signal: AbortSignal): Promise<unknown> =>
      this.scopes.collect(instance.pins, () => loader(fromData(key), signal));
    const instance: Instance = new Instance(
      address,
      load,
      this.ownership,
      this.settings,
      this.users,
    );
    instance.loaded.then(
      () => this.adopt(instance),
      (error: unknown) => this.letGo(instance, error),
    );
    return instance;
  }

  private adopt(held: Held): Held {
    this.byHome.set(held.home!, held);
    held.usedAt = Date.now();
    return held;
  }

  private activate(held: Held): Held {
    const topic = this.topicOf(held);
    held.usedAt = Date.now();
    this.active.add(held);
    getOrAdd(this.current, textOf(held.address), () => held);
    topic.add(held);
    // A load that began before the subscription could miss a change.
    void topic.ready.then(() => this.active.has(held) && held.start?.());
    this.timer ??= this.nextTick();
    return held;
  }

  private letGo(held: Held, reason: unknown): void {
    if (!this.active.delete(held)) return;
    const [key, topic] = [textOf(held.address), this.topicOf(held)];
    if (this.current.get(key) === held) this.current.delete(key);
    held.stop?.(reason);
    topic.followers.delete(held);
    if (topic.followers.size) return;
    topic.close();
    this.topics.delete(topicNameOf(held.address));
  }

  /** How long something is kept after its last use. */
  private get linger(): number {
    return Math.min(this.settings.heartbeat, this.settings.retainFor);
  }

  private nextTick(): Timer {
    return inBackground(this.linger / 2, () => {
      this.sweep();
      for (const topic of this.topics.values()) topic.tick();
      this.timer = this.active.size ? this.nextTick() : undefined;
    });
  }

  private sweep(): void {
    const now = Date.now();
    const used = new Set([...this.users.inUse(), ...this.scopes.pins]);
    for (const held of this.active) if (!held.home) used.add(held);
    for (const held of used) {
      held.usedAt = now;
      for (const pin of held.pins ?? []) used.add(pin);
    }
    for (const held of this.active) {
      if (now - held.usedAt >= this.linger) this.letGo(held, undefined);
    }
  }
}
