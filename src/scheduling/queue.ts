import { LoopGuard, loopError } from '../view-model/loop-guard.js';
import { report } from '../view-model/report.js';
import { runtime } from '../view-model/runtime.js';
import { withSharedProbe } from '../view-model/shared-probe.js';
import { untracked } from '../view-model/tracking.js';
import { DepthQueue } from './depth-queue.js';
import type { Scope } from './scope.js';

/** Work that reaches the DOM: an element's render, a binding, a list, a row. */
export interface Job {
  readonly scope: Scope;
  /** 0 for an element; for anything in its template, one more than what rendered it. */
  readonly nesting: number;
  /** 0 unless it is waiting; then, the length of the chain of jobs that caused it. */
  generation: number;
  run(): void;
  /** Gives up the waiting work, and names what caused it. */
  abandon(): string;
}

export const clock = {
  /** Counts rounds. A round runs jobs until there are none, including those it causes. */
  round: 0,
  /** Changes when the event loop has had a turn, or the application has waited for updates. */
  turn: 0,
  /** How many tasks in a row have been filled with rounds that the application did not wait for. */
  busyTasks: 0,
};

/** Notes that the application itself is pacing the updates, which is then no loop. */
export function noteWait(): void {
  clock.turn++;
  clock.busyTasks = 0;
}

/** Rounds that follow each other through microtasks alone would never let the page paint. */
const MAX_ROUNDS_PER_TASK = 1000;
/** After this many such tasks in a row, it is a loop that runs through promises. */
const MAX_BUSY_TASKS = 50;
/** Each level of plain Lit elements takes a microtask. One with its own timing may take for ever. */
const MAX_TIMES_GIVEN_WAY = 8;

/** With fewer jobs than this, a probe for the whole round is not worth making. */
const MANY_JOBS = 8;

const jobs = new DepthQueue<Job>();
/** Work that is decided only once the round is over, such as whether a removal was a move. */
const epilogue: (() => void)[] = [];
/** Work in progress elsewhere that will end in an update. */
export const outstanding = new Set<PromiseLike<unknown>>();

let isRequested = false;
let isDraining = false;
let generation = 0;
let guard = new LoopGuard();
let scheduledJobs = 0;
let roundsInTask = 0;
let timesGivenWay = 0;
let gaveWayFor: Job | undefined;
let roundEnd: Promise<void> | undefined;
let endRound: (() => void) | undefined;

function requestRound(): void {
  if (isRequested) return;
  isRequested = true;
  void Promise.resolve().then(() => {
    isRequested = false;
    drain();
  });
}

/** Queues a job, unless it is waiting already. */
export function schedule(job: Job): void {
  if (job.generation) return;
  job.generation = generation + 1;
  job.scope.pendingJobs++;
  scheduledJobs++;
  requeue(job);
}

/** Puts a waiting job in the queue. */
export function requeue(job: Job): void {
  jobs.add(job, job.scope.depth + job.nesting);
  if (!isDraining) requestRound();
}

/** Runs a function after the jobs of this round or, outside one, of the next. */
export function afterRound(run: () => void): void {
  epilogue.push(run);
  requestRound();
}

/** Makes `settled()` wait for a promise, until it settles or the returned function is called. */
export function waitFor(promise: PromiseLike<unknown>): () => void {
  let stop!: () => void;
  const work = new Promise<void>((resolve) => {
    stop = (): void => {
      outstanding.delete(work);
      resolve();
    };
  });
  outstanding.add(work);
  promise.then(stop, stop);
  return stop;
}

/** Resolves when a condition, which only a round can bring about, holds. */
export async function roundsUntil(isDone: () => boolean): Promise<void> {
  while (!isDone()) await (roundEnd ??= new Promise((resolve) => (endRound = resolve)));
}

/** Whether anything is waiting for a round. */
export const hasWork = (): boolean => !!jobs.peek() || epilogue.length > 0;

/** Whether a plain Lit element above a job, which may be about to remove it, has yet to update. */
function followsLit({ scope }: Job): boolean {
  for (let above = scope.ancestors; above; above = above.next) {
    if (above.litElement?.isUpdatePending) return true;
  }
  return false;
}

/** Whether the next job has to wait. If so, another round is arranged. */
function mustWait(job: Job): boolean {
  if (runtime.hold) {
    void runtime.hold.then(() => drain());
    return true;
  }
  if (!job.scope.ancestors || !followsLit(job)) return false;
  if (job !== gaveWayFor) timesGivenWay = 0;
  if (++timesGivenWay > MAX_TIMES_GIVEN_WAY) return false;
  gaveWayFor = job;
  requestRound();
  return true;
}

/** Whether a throttle, the job's own or an ancestor's, has taken a job to give it back later. */
function isThrottled(job: Job): boolean {
  const { ancestors, throttle } = job.scope;
  for (let above = ancestors; above; above = above.next) {
    if (above.throttle?.detains(job)) return true;
  }
  return !!throttle && !throttle.admits(job);
}

function runJobs(isForced: boolean): void {
  for (let job; (job = jobs.peek()) && (isForced || !mustWait(job));) {
    jobs.advance();
    if (!isForced && isThrottled(job)) continue;
    ({ generation } = job);
    job.generation = 0;
    job.scope.pendingJobs--;
    try {
      const isLooping = clock.busyTasks > MAX_BUSY_TASKS || guard.isLooping(job, generation);
      if (!isLooping) job.run();
      else {
        clock.busyTasks = 0;
        job.scope.fail('update', loopError(job.abandon()));
      }
    } catch (error) {
      report(error);
    }
  }
}

function startNextTask(): void {
  const wasPaused = roundsInTask > MAX_ROUNDS_PER_TASK;
  roundsInTask = 0;
  clock.busyTasks = wasPaused ? clock.busyTasks + 1 : 0;
  clock.turn++;
  if (wasPaused) drain();
}

/** Runs a round. A forced one ignores batches and throttles, and may run inside another. */
export function drain(isForced = false): void {
  if (isDraining) {
    const outer = generation;
    if (isForced) untracked(() => runJobs(true));
    generation = outer;
    return;
  }
  if (!hasWork()) return;
  // Coming back after giving way to a Lit element continues the round that was interrupted.
  if (!gaveWayFor) {
    if (!roundsInTask++) setTimeout(startNextTask);
    if (roundsInTask > MAX_ROUNDS_PER_TASK && !isForced) return;
    clock.round++;
    guard = new LoopGuard();
  }
  isDraining = true;
  (scheduledJobs > MANY_JOBS ? withSharedProbe : untracked)(() => {
    do {
      runJobs(isForced);
      if (jobs.peek() && !runtime.hold) return;
      for (const run of epilogue.splice(0)) untracked(run);
    } while (!runtime.hold && hasWork());
    gaveWayFor = undefined;
  });
  isDraining = false;
  generation = scheduledJobs = 0;
  endRound?.();
  roundEnd = undefined;
}
