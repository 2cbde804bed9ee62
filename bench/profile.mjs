import { SourceMap } from 'node:module';
import { startBrowser } from './browser-runs.mjs';
import { bundle } from './bundle.mjs';
import { count, table } from './markdown.mjs';
import { sizesOf } from './plan.mjs';
import { SUITES } from './workloads.mjs';

const PAGES = 3;
const TOP = 25;

/** The first that matches a function's source owns it. */
const OWNERS = [
  ['signal polyfill', /node_modules\/signal-polyfill\//],
  ['Lit', /node_modules\/(lit|@lit)/],
  ['advanced-element', /^(src|dist)\/|node_modules\//],
  ['subject and decorator helpers', /^bench\/(subjects\/|page\/(property-cases|subject)\.ts)/],
  ['benchmark', /^/],
];

function identify({ functionName, url, lineNumber, columnNumber }, map) {
  const name = functionName || '(anonymous)';
  if (name === '(garbage collector)') return { name, owner: 'GC', source: '' };
  if (!url.endsWith('/page.js')) return { name, owner: 'browser and native', source: '' };
  const { originalSource, originalLine } = map.findEntry(lineNumber, columnNumber);
  // esbuild puts its helpers ahead of everything that it maps.
  if (!originalSource) return { name, owner: 'subject and decorator helpers', source: 'esbuild' };
  const [owner] = OWNERS.find(([, pattern]) => pattern.test(originalSource));
  return {
    name,
    owner,
    source: `${originalSource.replace(/.*node_modules\//, '')}:${originalLine + 1}`,
  };
}

/** Each sample's function, with the milliseconds since the sample before it. */
function samplesOf({ nodes, samples, timeDeltas }, map) {
  const functions = new Map(nodes.map(({ id, callFrame }) => [id, identify(callFrame, map)]));
  const all = samples.map((id, index) => ({
    ...functions.get(id),
    time: timeDeltas[index] / 1000,
  }));
  // What comes before the subject's first sample and after its last is the profiler's start and stop.
  const isSubject = ({ source, owner }) => source && owner !== 'benchmark';
  return all.slice(all.findIndex(isSubject) + 1, all.findLastIndex(isSubject) + 1);
}

/** The samples' total time for each key, longest first. */
function totals(samples, keyOf) {
  const groups = new Map();
  for (const sample of samples) {
    const key = keyOf(sample);
    groups.set(key, { ...sample, time: sample.time + (groups.get(key)?.time ?? 0) });
  }
  return [...groups.values()].sort((a, b) => b.time - a.time);
}

/** Profiles one case of this library's subject. Gives self time by owner and function, as Markdown. */
export async function profile({ profile: title, rounds = PAGES, sizes }) {
  const [suite, name] = title.split('/');
  const { workload, subjects } = SUITES[suite];
  const [rows] = sizesOf(suite, sizes);
  const { code, map } = await bundle(workload, subjects[0], { minify: false });
  const profiles = [];
  const browser = await startBrowser();
  try {
    for (let round = 0; round < rounds; round++) {
      profiles.push(
        ...(await browser.run(code, { rows, shape: suite, operation: name }, name)).profiles,
      );
    }
  } finally {
    await browser.close();
  }

  const sourceMap = new SourceMap(JSON.parse(map));
  const samples = profiles.flatMap((recorded) => samplesOf(recorded, sourceMap));
  if (!samples.length) throw new Error(`The profiler took no sample of "${title}".`);
  const whole = samples.reduce((sum, { time }) => sum + time, 0);
  const figures = (time) => [
    (time / profiles.length).toFixed(2),
    `${((100 * time) / whole).toFixed(1)}%`,
  ];
  return [
    `## ${title}, ${count(rows)} rows`,
    `Self time in the timed part, all its turns together: the mean for a recording. Recordings: ${profiles.length}; samples: ${count(samples.length)}. Profiling slows the code.`,
    table(
      ['ms', 'Share', 'Owner'],
      totals(samples, ({ owner }) => owner).map(({ owner, time }) => [...figures(time), owner]),
    ),
    table(
      ['ms', 'Share', 'Function', 'Owner', 'Source'],
      totals(samples, (sample) => `${sample.name} ${sample.source}`)
        .slice(0, TOP)
        .map((entry) => [...figures(entry.time), entry.name, entry.owner, entry.source]),
    ),
  ].join('\n\n');
}
