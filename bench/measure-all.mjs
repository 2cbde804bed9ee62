import { cpus } from 'node:os';
import { startBrowser } from './browser-runs.mjs';
import { bundle } from './bundle.mjs';
import { measureDemo } from './demo-runs.mjs';
import { measureCluster } from './hosted/cluster-runs.mjs';
import { measureOneClient } from './hosted/one-client-runs.mjs';
import { measureHosted } from './hosted/runs.mjs';
import { pagesOf, rotated, ROUNDS, sizesOf } from './plan.mjs';
import { Results } from './results.mjs';
import { timeServer } from './server-runs.mjs';
import { PAIR } from './workloads.mjs';

/** A quick run starts no round that would end after this long. */
const QUICK_MILLISECONDS = 110_000;
const SERVER_WARM_UPS = 3;

async function measurePages(results, options) {
  const isTimeBoxed = options.quick && !options.rounds;
  const bundles = {};
  const browser = await startBrowser(options);
  results.machine = `${browser.version}, ${results.machine}`;
  try {
    for (let round = 0; round < results.rounds; round++) {
      const start = performance.now();
      for (const { workload, suite, name, rows, operation } of pagesOf(round, options)) {
        console.error(`Round ${round + 1}: ${suite}, ${rows} rows, ${name} ${operation ?? ''}`);
        const { code } = (bundles[[workload, name]] ??= await bundle(workload, name, {
          minify: true,
        }));
        const { measures } = await browser.run(code, { rows, shape: suite, operation });
        results.add(name, suite, rows, measures);
      }
      const end = performance.now();
      if (isTimeBoxed && end + (end - start) > QUICK_MILLISECONDS) results.rounds = round + 1;
    }
  } finally {
    await browser.close();
  }
}

async function measureServer(results) {
  for (const rows of sizesOf('server', results.sizes)) {
    for (let round = -SERVER_WARM_UPS; round < 3 * results.rounds; round++) {
      for (const name of rotated(Object.keys(PAIR), Math.abs(round))) {
        const time = await timeServer(name, rows);
        if (round >= 0) results.add(name, 'server', rows, { render: time });
      }
    }
  }
}

/** The workloads that are no suite of pages, which a quick run leaves out. */
const OTHER_WORKLOADS = {
  demo: measureDemo,
  server: measureServer,
  async hosted(results) {
    await measureHosted(results);
    await measureCluster(results);
    await measureOneClient(results);
  },
};

/** Runs every round of the workloads that the options choose. */
export async function measureAll(options) {
  const hasPages = pagesOf(0, options).length > 0;
  const others = options.quick ? [] : options.workloads.filter((name) => name in OTHER_WORKLOADS);
  if (!hasPages && !others.length) throw new Error('These options leave nothing to run.');
  const results = new Results({
    rounds: options.rounds ?? ROUNDS,
    sizes: options.sizes,
    machine: `Node ${process.versions.node}, ${cpus().length} cores`,
  });
  if (hasPages) await measurePages(results, options);
  for (const name of others) await OTHER_WORKLOADS[name](results);
  return results;
}
