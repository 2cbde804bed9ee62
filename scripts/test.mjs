// Runs the named steps, or those of `npm test`, and ends with the total of their results.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTool } from './run.mjs';
import { TIME_ZONES } from './time-zones.mjs';

const folder = mkdtempSync(join(tmpdir(), 'advanced-element-'));
const TALLY_FILE = join(folder, 'tally');

const inBrowser = (env) => runTool('web-test-runner', [], { env: { TALLY_FILE, ...env } });

/** The whole suite in the first time zone, and the tests of time zones in the others. */
const inWebKit = () =>
  TIME_ZONES.map((TZ, index) =>
    runTool(
      'xvfb-run',
      ['-a', 'web-test-runner', ...(index ? ['--files', 'test/forms/time-zones.test.ts'] : [])],
      { env: { TALLY_FILE, TEST_BROWSER: 'webkit', TZ } },
    ),
  ).every(Boolean);

const inNode = (directory) =>
  runTool(
    'node',
    [
      '--test',
      '--test-concurrency=1',
      ...['spec', './scripts/tally.mjs'].flatMap((reporter) => [
        `--test-reporter=${reporter}`,
        '--test-reporter-destination=stdout',
      ]),
      ...readdirSync(directory, { recursive: true })
        .filter((name) => name.endsWith('.test.mjs'))
        .map((name) => join(directory, name)),
    ],
    { env: { TALLY_FILE } },
  );

const STEPS = {
  lint: () => runTool('npm', ['run', 'lint']),
  types: () => runTool('tsc', ['--noEmit']),
  'example-types': () =>
    ['demo', 'examples', 'bench'].every((project) => runTool('tsc', ['--project', project])),
  bench: () =>
    runTool('node', ['bench/run.mjs', '--rounds', '1', '--rows', '20'], {
      stdio: ['ignore', 'ignore', 'inherit'],
    }),
  build: () => runTool('node', ['scripts/build.mjs']),
  chromium: () => inBrowser({}),
  node: () => inNode('test/node'),
  package: () => inNode('test/package'),
  frameworks: () =>
    runTool('node', ['scripts/install-if-needed.mjs', 'demo/frameworks']) &&
    inNode('test/frameworks'),
  'production-lit': () => inBrowser({ LIT_BUILD: 'production' }),
  firefox: () => inBrowser({ TEST_BROWSER: 'firefox' }),
  webkit: inWebKit,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : ['build', 'chromium', 'node'];
let passed = 0;
let failed = 0;
for (const name of names) {
  if (!STEPS[name]) {
    throw new Error(`No step "${name}". There are: ${Object.keys(STEPS).join(', ')}.`);
  }
  console.log(`\n== ${name}`);
  writeFileSync(TALLY_FILE, '');
  const succeeded = STEPS[name]();
  // A step that reports no tests counts as one check, and a step that fails is never all passes.
  const runs = (readFileSync(TALLY_FILE, 'utf8').trim() || `${+succeeded} 0`).split('\n');
  const [passes, failures] = [0, 1].map((column) =>
    runs.reduce((sum, run) => sum + Number(run.split(' ')[column]), 0),
  );
  passed += passes;
  failed += succeeded ? failures : Math.max(failures, 1);
}
rmSync(folder, { recursive: true });
console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
