import type { Subscriber } from '../reactivity/cell.js';
import { changedCell } from '../reactivity/links.js';
import { record } from '../reactivity/record.js';
import { PrematureHooks } from './premature-hooks.js';

/** Some HTML, a function that gives it once all before it is known, or a list that a branch fills. */
export type Part = string | (() => string) | Part[];

export function partsToHtml(parts: Part[]): string {
  let html = '';
  const stack: Part[] = [parts];
  for (let part; (part = stack.pop()) !== undefined;) {
    if (!Array.isArray(part)) html += typeof part === 'string' ? part : part();
    else for (let index = part.length; index--;) stack.push(part[index]!);
  }
  return html;
}

/**
 * The elements that are loading side by side while a rendering goes on without them. What it renders
 * meanwhile may show something that one of them then changes, so those reads are noted.
 */
export class Branches {
  /** What each branch that is not finished is waiting for. */
  readonly pending = new Map<Promise<unknown>, string>();
  readonly hooks = new PrematureHooks();
  hasBegun = false;
  isAbandoned = false;
  private readonly readers: Subscriber[] = [];
  private fail!: (error: unknown) => void;
  /** Rejects as soon as any branch does. */
  readonly failure = new Promise<never>((_, reject) => (this.fail = reject));

  constructor() {
    this.failure.catch(() => {});
  }

  add(subject: string, done: Promise<unknown>): void {
    this.pending.set(done, subject);
    done.then(() => this.pending.delete(done), this.fail);
  }

  record<T>(run: () => T): T {
    const reader = { links: undefined, isConnected: false, notify: (): void => {} };
    this.readers.push(reader);
    return record(reader, run);
  }

  /** Whether something that was rendered during a load has changed since. */
  get isStale(): boolean {
    return this.hooks.areAny || this.readers.some(changedCell);
  }
}
