import type { Job } from '../scheduling/queue.js';

/** The message of each job's last failure, until it next succeeds. */
const failures = new WeakMap<Job, string>();
let hasAnyFailed = false;

/** Reports a job's error, unless it is still the one that was reported last. */
export function reportFailure(job: Job, subject: string, error: unknown): void {
  const message = error instanceof Error ? error.message : typeof error;
  if (failures.get(job) === message) return;
  hasAnyFailed = true;
  failures.set(job, message);
  job.scope.fail(subject, error);
}

/** Notes that a job has succeeded, so that its next error is news. */
export function clearFailure(job: Job): void {
  if (hasAnyFailed) failures.delete(job);
}
