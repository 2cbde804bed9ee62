import type { Leads } from '../graph/leads.js';
import type { Identity } from '../sessions/identity.js';
import type { Home } from '../state/ownership.js';
import type { Held } from './held.js';
import type { Topic } from './topic.js';

/** What a stake needs of the registry. */
export interface Lender {
  /** Runs some work, and adds what it asks for to a set. */
  collect<T>(pins: Set<Held>, work: () => Promise<T>): Promise<T>;
  /** What a home belongs to. If that had been let go, it is taken up again. */
  revive(home: Home): Held | undefined;
  topicOf(held: Held): Topic;
  /** The text by which others know a user, unless there is none. */
  presenceOf(identity: Identity): string | undefined;
}

const MAX_RECENT = 16;

/** One session's part in what is shared: what it keeps in use, and where its user is present. */
export class Stake {
  /** What its view model was last seen to lead to. */
  private led: readonly Held[] = [];
  /** What its factory has asked for, and it has not been seen to hold. */
  private pins: Set<Held> | undefined;
  /** The same for its commands. */
  private recent: readonly Held[] = [];
  private topics: readonly Topic[] = [];
  private leads: Leads | undefined;

  constructor(
    private readonly registry: Lender,
    private readonly identity: Identity,
  ) {}

  get held(): Held[] {
    return [...this.led, ...(this.pins ?? []), ...this.recent];
  }

  get homes(): Home[] {
    return this.held.flatMap(({ home }) => home ?? []);
  }

  pin(pins: Iterable<Held>): void {
    for (const held of pins) if (held.home) (this.pins ??= new Set()).add(held);
  }

  /** Most commands keep nothing of what they ask for, so only the latest instances stay in use. */
  async during<T>(work: () => Promise<T>): Promise<T> {
    const pins = new Set<Held>();
    try {
      return await this.registry.collect(pins, work);
    } finally {
      const unseen = [...pins].filter(({ home }) => home && !this.leads?.get(home));
      const older = this.recent.filter((held) => !pins.has(held));
      this.recent = [...older, ...unseen].slice(-MAX_RECENT);
    }
  }

  /** Takes in what its view now leads to. */
  follow(leads: Leads): void {
    const { registry } = this;
    this.leads = leads.size ? leads : undefined;
    this.led = [...leads.keys()].flatMap((home) => registry.revive(home) ?? []);
    for (const held of this.led) if (leads.get(held.home!)) this.pins?.delete(held);
    this.recent = this.recent.filter(({ home }) => !leads.get(home!));
    const instances = this.led.filter(({ people }) => !people);
    this.moveTo(instances.map((held) => registry.topicOf(held)));
  }

  /** Its client has gone. What it leads to stays in use for as long as the client may return. */
  depart(): void {
    this.moveTo([]);
  }

  private moveTo(topics: Topic[]): void {
    const user = topics.length + this.topics.length && this.registry.presenceOf(this.identity);
    if (!user) return;
    for (const topic of topics) topic.count(user, 1);
    for (const topic of this.topics) topic.count(user, -1);
    this.topics = topics;
  }
}
