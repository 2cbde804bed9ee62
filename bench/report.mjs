import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { measure, SIZES } from '../scripts/sizes.mjs';
import { chart } from './chart.mjs';
import { SUBJECTS } from './subjects.mjs';
import { CASES, SHAPES, targets } from './targets.mjs';

const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const digits = (value) =>
  Number(value.toPrecision(3)).toLocaleString('en-US', { maximumSignificantDigits: 3 });
const cell = ({ median, spread }, scale = 1) =>
  `${digits(median * scale)} ±${Math.round(100 * (spread || 0))}%`;
const verdict = (ratios, limit) =>
  ratios.some(Number.isNaN)
    ? 'not run'
    : ratios.every((ratio) => ratio <= limit)
      ? 'met'
      : '**missed**';

const ONE_ROW = ['change one', 'append', 'remove', 'swap'];
const PAINTED = ['create', 'change all', 'sort'].map((name) => `${name}, painted`);

function listTable(results, shape, rows) {
  const line = (name, unit, scale) => [
    `${name} (${unit})`,
    ...results.subjects.map((subject) => cell(results.get(subject, shape, rows, name), scale)),
  ];
  const lines = [...CASES, ...PAINTED].map((name) =>
    ONE_ROW.includes(name) ? line(name, 'µs', 1000) : line(name, 'ms'),
  );
  const head = ['', ...results.subjects.map((subject) => SUBJECTS[subject])];
  return `### ${rows.toLocaleString('en-US')} rows, ${SHAPES[shape]}\n\n${table(head, [...lines, line('heap', 'bytes a row')])}`;
}

function pairTable(results) {
  const line = (title, ...key) => [
    title,
    ...['advanced', 'lit'].map((subject) => cell(results.get(subject, ...key))),
  ];
  const lines = results.sizes.flatMap((rows) =>
    ['equal values', 'primitives: create', 'primitives: change all'].map((name) =>
      line(`${name}, ${rows} rows`, 'properties', rows, name),
    ),
  );
  const [rows] = results.sizes;
  return table(
    ['ms', 'advanced-element', 'Lit'],
    [...lines, line(`server rendering, ${rows} rows`, 'server', rows, 'render')],
  );
}

async function sizeTable() {
  const lines = [];
  for (const { names, target } of SIZES) {
    const { bytes } = await measure(names);
    lines.push([
      names === '*' ? 'The whole main entry' : `\`${names}\``,
      target ? target / 1000 : '',
      (bytes / 1000).toFixed(1),
      target ? verdict([bytes], target) : '',
    ]);
  }
  return table(['Imports (kB, minified and gzipped)', 'At most', 'Size', ''], lines);
}

/** The results as Markdown. */
export async function report(results) {
  const { machine, rounds, sizes } = results;
  const goals = targets(results).map(({ title, limit, ratios }) => [
    title,
    limit,
    ratios[0].toFixed(2),
    ratios[1]?.toFixed(2) ?? '',
    verdict(ratios, limit),
  ]);
  return [
    `## Targets\n\nMeasured on ${machine}; medians of ${rounds} rounds. Path bindings and ${sizes.at(-1).toLocaleString('en-US')} rows, unless stated.`,
    table(['Ratio', 'At most', 'Element per row', 'One element', ''], goals),
    await sizeTable(),
    '## Results',
    ...sizes
      .toReversed()
      .flatMap((rows) => Object.keys(SHAPES).map((shape) => listTable(results, shape, rows))),
    `### Against plain Lit\n\n${pairTable(results)}`,
  ].join('\n\n');
}

/** Replaces the figures in the manual, which are all that follows its marker. */
export async function publish(results) {
  const filepath = 'docs/performance.md';
  const [text] = /.*<!-- npm run bench -- --publish writes the rest\. -->/s.exec(
    readFileSync(filepath, 'utf8'),
  );
  writeFileSync(
    filepath,
    await format(`${text}\n\n${await report(results)}`, {
      ...(await resolveConfig(filepath)),
      filepath,
    }),
  );
  writeFileSync('docs/performance.svg', chart(results));
}
