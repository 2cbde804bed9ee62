import { reporting } from '../reactivity/basics/report.js';
import { soon } from '../reactivity/basics/timers.js';
import { LoopGuard, loopError } from '../reactivity/loop-guard.js';
import { batches } from '../reactivity/notifications.js';
import { withProbe } from '../reactivity/probe.js';
import type { Job } from './job.js';
import { MAX_PAUSES, mayBeginRound, pace } from './pace.js';

/** Each level of plain Lit elements takes a microtask. One with its own timing may take for ever. */
const MAX_TIMES_GIVEN_WAY = 32;

/** The waiting jobs, by depth. */
export const levels = new Map<number, Job[]>();
/** Work that is decided only once the round is over, such as whether a removal was a move. */
const epilogue: (() => void)[] = [];
let isRequested = false;

/** Runs the jobs of the shallowest depth, again and again, until there are none. */
class Round extends LoopGuard {
  /** True from its start until its end, which may be some microtasks later. */
  isOpen = false;
  isRunning = false;
  timesGivenWay = 0;
  /** The jobs of one depth, last first. Those that they cause wait for another pass. */
  private jobs: Job[] = [];

  /** A forced run ignores batches, throttles and plain Lit. */
  runJobs(isForced?: boolean): void {
    for (let job = this.nextJob(isForced); job; job = this.nextJob(isForced)) {
      const { throttle } = job.scope;
      if (isForced || !throttle?.detains(job)) this.runJob(job);
    }
  }

  runJob(job: Job): void {
    const { scope } = job;
    job.isQueued = false;
    scope.beginJob();
    try {
      if (pace.pauses > MAX_PAUSES || this.isLooping(job)) {
        pace.pauses = 0;
        throw loopError(job.abandon());
      }
      job.run();
    } catch (error) {
      scope.fail('update', error);
    }
  }

  nextJob(isForced?: boolean): Job | undefined {
    if (!this.jobs.length && levels.size) this.beginPass(isForced);
    return this.jobs.pop();
  }

  /** Takes up the shallowest jobs, unless they have to wait. */
  private beginPass(isForced?: boolean): void {
    const depth = Math.min(...levels.keys());
    const jobs = levels.get(depth)!;
    if (!isForced) {
      if (batches.hold) return;
      if (jobs.some(followsLit) && this.timesGivenWay++ < MAX_TIMES_GIVEN_WAY) {
        return requestRound();
      }
    }
    levels.delete(depth);
    this.passes++;
    this.jobs = jobs.reverse();
  }
}

export const round = /* @__PURE__ */ new Round();

/** Whether a plain Lit element above a job, which may be about to remove it, has yet to update. */
const followsLit = ({ scope: { litAncestors } }: Job): boolean =>
  litAncestors.length > 0 && litAncestors.some((element) => element.isUpdatePending);

function requestRound(): void {
  if (isRequested) return;
  isRequested = true;
  soon(() => {
    isRequested = false;
    drain();
  });
}

/** Queues a job, unless it is waiting already. */
export function schedule(job: Job): void {
  if (job.isQueued) return;
  job.isQueued = true;
  job.scope.pendingJobs++;
  requeue(job);
}

/** Puts a waiting job in the queue. */
export function requeue(job: Job): void {
  const depth = job.scope.depth + job.nesting;
  const jobs = levels.get(depth);
  if (jobs) {
    jobs.push(job);
  } else {
    levels.set(depth, [job]);
    if (!round.isRunning) requestRound();
  }
}

/** Runs a function after the jobs of this round or, outside one, of the next. */
export function afterRound(run: () => void): void {
  epilogue.push(run);
  requestRound();
}

/** Whether anything is waiting for a round. */
export const hasWork = (): boolean => levels.size + epilogue.length > 0;

/** Runs a round, or goes on with one that gave way to plain Lit. */
export function drain(isForced?: boolean): void {
  if (round.isRunning) return;
  if (!round.isOpen) {
    if (!hasWork() || (!mayBeginRound(drain) && !isForced)) return;
    pace.round++;
  }
  round.isOpen = round.isRunning = true;
  try {
    withProbe(() => {
      do {
        round.runJobs(isForced);
        if (levels.size && !batches.hold) return;
        epilogue.splice(0).forEach(reporting);
      } while (!batches.hold && hasWork());
      round.isOpen = false;
      round.passes = round.timesGivenWay = 0;
      round.runs = undefined;
      if (levels.size) void batches.hold!.then(() => drain());
    });
  } finally {
    round.isRunning = false;
  }
}
