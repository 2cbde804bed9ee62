import type { Address, Home } from '../state/ownership.js';
import type { Follower } from './topic.js';

/** A shared instance, or a set of those who are present, that a process keeps up to date while it is in use. */
export interface Held extends Follower {
  readonly address: Address;
  /** Absent until it has loaded. */
  readonly home: Home | undefined;
  /** What its loader has asked for. */
  readonly pins?: ReadonlySet<Held>;
  /** When it was last known to be in use. */
  usedAt: number;
  start?(): void;
  stop?(reason: unknown): void;
}
