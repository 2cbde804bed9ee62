import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import type { Encoded } from '../../protocol.js';
import { decode } from '../../values.js';

/** Who is at one shared instance, here and on other hosts. An identity is known by the text of its encoding. */
export class Presence {
  /** How many view models each has here. */
  private readonly local = new Map<string, number>();
  private readonly others = new Map<string, { users: readonly string[]; expires: number }>();
  /** An identity that is an object stays the same object. */
  private values = new Map<string, { value: unknown }>();

  get here(): string[] {
    return [...this.local.keys()];
  }

  /** Every identity, once. */
  get everybody(): unknown[] {
    const users = [
      ...this.local.keys(),
      ...[...this.others.values()].flatMap(({ users }) => users),
    ];
    const read = (user: string): { value: unknown } => ({
      value: decode(JSON.parse(user) as Encoded, () => undefined),
    });
    const now = new Set(users);
    for (const user of this.values.keys()) if (!now.has(user)) this.values.delete(user);
    for (const user of now) getOrAdd(this.values, user, read);
    return Array.from(this.values.values(), ({ value }) => value);
  }

  /** Counts a view model in or out. Gives whether its user has come or gone by that. */
  count(user: string, change: 1 | -1): boolean {
    const count = (this.local.get(user) ?? 0) + change;
    if (count) this.local.set(user, count);
    else this.local.delete(user);
    return count === (change > 0 ? 1 : 0);
  }

  setOthers(host: string, users: readonly string[], lifetime: number): void {
    if (users.length) this.others.set(host, { users, expires: Date.now() + lifetime });
    else this.others.delete(host);
  }

  /** Forgets the hosts that have fallen silent, and gives them. */
  expire(): string[] {
    const silent = [...this.others].filter(([, { expires }]) => expires <= Date.now());
    for (const [host] of silent) this.others.delete(host);
    return silent.map(([host]) => host);
  }
}
