import type { ReactiveElement } from 'lit';

/** Work that reaches the DOM: an element's render, a view's bindings, a directive. */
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
  readonly host?: HTMLElement | undefined;
  /** Greater than that of every ancestor, and of every ancestor's bindings. */
  readonly depth: number;
  /** The plain Lit elements around it, whose updates the queue does not order. */
  readonly litAncestors: readonly ReactiveElement[];
  /** How many of its jobs are waiting. */
  pendingJobs: number;
  /** Counts one of those as taken up. */
  beginJob(): void;
  /** Present if a throttle applies. Whether that has taken a job, to give it back later. */
  readonly throttle: { detains(job: Job): boolean } | undefined;
  fail(subject: string, cause: unknown): void;
}
