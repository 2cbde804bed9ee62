import { getOrAdd } from '../reactivity/basics/get-or-add.js';
import { withProbe } from '../reactivity/probe.js';
import type { Job, JobScope } from './job.js';
import { levels, round } from './queue.js';
import { parentOf } from './scope.js';

/** The scope of the job that is running, if a `flush()` in another job's hook led to it. */
let flushed: JobScope | undefined;
/** Each waiting element with its ancestors, for as long as the outermost `flush()` lasts. */
const lineages = new Map<JobScope, Set<Node | undefined>>();

function lineageOf({ host }: JobScope): Set<Node | undefined> {
  const nodes = new Set<Node | undefined>([host]);
  for (let node: Node | null | undefined = host; node; node = parentOf(node)) nodes.add(node);
  return nodes;
}

/** Takes the shallowest job of an element and its descendants out of the queue. */
function takeJobIn({ host, depth: hostDepth }: JobScope): Job | undefined {
  const isInside = (job: Job): boolean => getOrAdd(lineages, job.scope, lineageOf).has(host);
  round.passes++;
  for (const [depth, jobs] of [...levels].sort(([a], [b]) => a - b)) {
    const index = depth < hostDepth ? -1 : jobs.findIndex(isInside);
    if (index < 0) continue;
    if (jobs.length === 1) levels.delete(depth);
    return jobs.splice(index, 1)[0];
  }
  return undefined;
}

/**
 * A `flush()` in a hook runs all waiting jobs. In their hooks it runs only those of the hook's
 * element and its descendants, or each of many siblings would update inside the one before it.
 */
export function flushInHook(): void {
  const outer = flushed;
  const takeJob = (): Job | undefined => (outer ? takeJobIn(outer) : round.nextJob(true));
  withProbe(() => {
    for (let job = takeJob(); job; job = takeJob()) {
      flushed = job.scope;
      round.runJob(job);
    }
  });
  flushed = outer;
  if (!outer) lineages.clear();
}
