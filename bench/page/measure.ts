/** Times in milliseconds for one operation: until the DOM is current, and until it is painted. */
export interface Timing {
  script: number;
  painted: number;
}

/** Every subject's updates, and the promises they leave behind, are done within this many. */
const MICROTASKS = 12;

/** The page's globals: `gc` from a browser flag, and the name of the case to profile, if any. */
declare const gc: (options?: object) => void;
declare const profiledCase: string | null;
/** Resolves when the browser has done with opening the page and painting it. */
declare const untilQuiet: () => Promise<void>;

/** These start and stop the profiler synchronously, so that a profile holds only the timed part. */
const profiler = console as unknown as Record<'profile' | 'profileEnd', () => void>;

export const nextTask = (): Promise<unknown> => new Promise((resolve) => setTimeout(resolve));

export const nextPaint = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    requestAnimationFrame(() => port2.postMessage(0));
  });

export const nearestRank = (samples: number[], share: number): number =>
  samples.toSorted((a, b) => a - b)[Math.round((samples.length - 1) * share)];

/** Repeats stop after this long, so that a very slow subject does not hold up the run. */
const BUDGET = 1500;

/**
 * Times an operation, each turn until the DOM has followed. `verify` is told how many turns there
 * were, and runs before any other task can.
 */
export async function measure(
  name: string,
  run: (turn: number) => void,
  times: number,
  verify: (turns: number) => void,
  isWarmUp: boolean,
): Promise<Timing> {
  await nextTask();
  if (!isWarmUp) {
    gc();
    await nextPaint();
  }
  return timeTurns(name, run, times, verify, isWarmUp);
}

async function timeTurns(
  ...[name, run, times, verify, isWarmUp]: Parameters<typeof measure>
): Promise<Timing> {
  const isProfiled = !isWarmUp && name === profiledCase;
  if (isProfiled) profiler.profile();
  const start = performance.now();
  let turns = 0;
  while (turns < times && performance.now() - start < (isWarmUp ? BUDGET / 10 : BUDGET)) {
    run(turns++);
    for (let wait = 0; wait < MICROTASKS; wait++) await undefined;
  }
  const script = (performance.now() - start) / turns;
  if (isProfiled) profiler.profileEnd();
  verify(turns);
  const verified = performance.now();
  if (!isWarmUp) await nextPaint();
  return { script, painted: script + performance.now() - verified };
}

/** The script time of one action, after the thorough collection that js-framework-benchmark makes. */
export async function measureAction(
  name: string,
  run: () => void,
  verify: () => void,
): Promise<number> {
  gc({ type: 'major', execution: 'sync', flavor: 'last-resort' });
  await nextPaint();
  await untilQuiet();
  return (await timeTurns(name, run, 1, verify, false)).script;
}

/** Samples the heap before and after an operation. `verify` comes last, since it may allocate. */
export async function weigh(
  run: () => void,
  verify: () => void,
  sampleHeap: () => Promise<void>,
): Promise<Record<string, never>> {
  await sampleHeap();
  run();
  await nextTask();
  await sampleHeap();
  verify();
  return {};
}
