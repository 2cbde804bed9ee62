import type { Settings } from '../options.js';
import type { Session } from './session.js';

/** What a session costs, in characters, besides its state. */
const OVERHEAD = 500;

/** The sessions whose clients have gone, oldest first. It has no timer, and tidies up whenever it is used. */
export class Retained {
  private readonly entries = new Map<string, { session: Session; size: number; expires: number }>();
  /** As of the last use. */
  size = 0;

  constructor(private readonly settings: Settings) {}

  add(session: Session, stateSize: number): void {
    const { maxRetainedSize, retainFor, complain } = this.settings;
    const size = stateSize + session.terms.owner.length + OVERHEAD;
    if (size > maxRetainedSize) {
      return complain(
        `Retaining "${session.terms.name}"`,
        `It goes past the ${maxRetainedSize} characters of maxRetainedSize.`,
      );
    }
    this.entries.set(session.token, { session, size, expires: Date.now() + retainFor });
    this.size += size;
    this.tidy();
  }

  get(token: string): Session | undefined {
    this.tidy();
    return this.entries.get(token)?.session;
  }

  *[Symbol.iterator](): Iterator<Session> {
    this.tidy();
    for (const { session } of this.entries.values()) yield session;
  }

  delete(token: string): void {
    this.size -= this.entries.get(token)?.size ?? 0;
    this.entries.delete(token);
  }

  clear(): void {
    this.entries.clear();
    this.size = 0;
  }

  tidy(): void {
    for (const [token, { expires }] of this.entries) {
      if (expires > Date.now() && this.size <= this.settings.maxRetainedSize) break;
      this.delete(token);
    }
  }
}
