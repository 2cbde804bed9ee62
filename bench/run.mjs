// Runs the benchmark and prints its report. `--publish` also writes it into the manual.
import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { startBrowser } from './browser-runs.mjs';
import { Results } from './results.mjs';
import { publish, report } from './report.mjs';
import { timeServer } from './server-runs.mjs';
import { SUBJECTS } from './subjects.mjs';

const { values } = parseArgs({
  options: {
    rounds: { type: 'string', default: '5' },
    rows: { type: 'string', default: '1000,10000' },
    subjects: { type: 'string', default: Object.keys(SUBJECTS).join() },
    publish: { type: 'boolean', default: false },
  },
});
const rounds = Number(values.rounds);
const sizes = values.rows.split(',').map(Number);
const subjects = values.subjects.split(',');
if (!(rounds >= 1)) throw new Error('--rounds needs a number, 1 or more.');
if (!sizes.every((rows) => rows >= 10 && rows <= 19_000)) {
  throw new Error('--rows needs numbers from 10 to 19000.');
}
if (!subjects.every((name) => name in SUBJECTS)) {
  throw new Error(`--subjects needs some of ${Object.keys(SUBJECTS)}.`);
}

/** A list begun at another member in each round, so that no subject always follows the same one. */
const rotated = (list, round) => list.map((_, index) => list[(index + round) % list.length]);

const pair = ['advanced', 'lit'];
const browser = await startBrowser([...subjects, ...pair.map((name) => `${name}-properties`)]);
const results = new Results({
  rounds,
  sizes,
  subjects,
  machine: `${browser.version}, Node ${process.versions.node}, ${cpus().length} cores`,
});
try {
  for (let round = 0; round < rounds; round++) {
    for (const rows of sizes) {
      console.error(`Round ${round + 1} of ${rounds}, ${rows} rows`);
      for (const shape of ['elements', 'inline']) {
        for (const name of rotated(subjects, round)) {
          results.add(name, shape, rows, await browser.run(name, { rows, shape }));
        }
      }
      for (const name of rotated(pair, round)) {
        results.add(name, 'properties', rows, await browser.run(`${name}-properties`, { rows }));
      }
    }
  }
} finally {
  await browser.close();
}
for (let round = -3; round < 3 * rounds; round++) {
  for (const name of rotated(pair, Math.abs(round))) {
    const time = await timeServer(name, sizes[0]);
    if (round >= 0) results.add(name, 'server', sizes[0], { render: time });
  }
}

mkdirSync('.cache', { recursive: true });
writeFileSync('.cache/benchmark.json', JSON.stringify(results));
console.log(await report(results));
if (values.publish) await publish(results);
