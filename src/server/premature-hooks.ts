import type { Subscriber } from '../reactivity/cell.js';
import { detach } from '../reactivity/links.js';
import { isOutdated } from '../reactivity/links.js';
import { record } from '../reactivity/record.js';

/** What one hook read before its first `await`. */
export interface HookReads extends Subscriber {
  readonly order: number;
  /** Whether a hook that began before it has since changed any of that. */
  isStale: boolean;
}

/**
 * Finds the hooks that needed what an earlier one was still loading. Nothing says whose a write after
 * an `await` is, so it is put down to the next hook that ends.
 */
export class PrematureHooks {
  private readonly all: HookReads[] = [];
  private readonly suspects = new Set<HookReads>();

  run<T>(hook: () => T): { result: T; reads: HookReads } {
    const reads: HookReads = {
      links: undefined,
      isConnected: true,
      order: this.all.length,
      isStale: false,
      notify: () => void this.suspects.add(reads),
    };
    this.all.push(reads);
    const result = record(reads, hook);
    // What it has written itself, such as a count of loads, it does not depend on.
    for (let link = reads.links; link; link = link.nextRead) {
      const { nextRead } = link;
      if (!isOutdated(link)) continue;
      link.nextRead = undefined;
      detach(link);
      link.nextRead = nextRead;
    }
    this.suspects.clear();
    if (result instanceof Promise) this.blameOnEnd(result, reads.order);
    return { result, reads };
  }

  private blameOnEnd(hook: Promise<unknown>, order: number): void {
    let hasWaited = false;
    const ended = (): void => {
      if (!hasWaited) return;
      for (const reads of this.suspects) reads.isStale ||= reads.order > order;
      this.suspects.clear();
    };
    hook.then(ended, ended);
    // This comes second for a hook that has ended already, and so writes nothing more.
    queueMicrotask(() => (hasWaited = true));
  }

  get areAny(): boolean {
    return this.all.some(({ isStale }) => isStale);
  }

  stop(): void {
    for (const { links } of this.all) detach(links);
  }
}
