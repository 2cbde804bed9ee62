import type { ReactiveElement } from 'lit';

/** Work that reaches the DOM: an element's render, a binding, a list, a row. */
export interface Job {
  readonly scope: JobScope;
  /** 0 for an element; for anything in its template, one more than what rendered it. */
  readonly nesting: number;
  isQueued: boolean;
  run(): void;
  /** Gives up the waiting work, and names what caused it. */
  abandon(): string;
}

/** What the queue needs to know of the element that a job belongs to. */
export interface JobScope {
  /** Greater than that of every ancestor, and of every ancestor's bindings. */
  readonly depth: number;
  /** The plain Lit elements around it, whose updates the queue does not order. */
  readonly litAncestors: readonly ReactiveElement[];
  /** How many of its jobs are waiting. */
  pendingJobs: number;
  /** Called when the last of those is taken up. */
  readonly onIdle: (() => void) | undefined;
  /** Present if a throttle applies. Whether that has taken a job, to give it back later. */
  readonly throttle: { detains(job: Job): boolean } | undefined;
  fail(subject: string, cause: unknown): void;
}
