import {
  CLIENT_TARGET,
  measure,
  measureClient,
  measureWithPolyfill,
  SIZES,
} from '../scripts/sizes.mjs';
import { count, table } from './markdown.mjs';
import { sizesOf } from './plan.mjs';
import { otherAims, tableMean, tableRatio, targets } from './targets.mjs';
import {
  DEMO_STEPS,
  FLIGHT_CASES,
  FLIGHT_SUBJECTS,
  FORM_CASES,
  HOSTED_SUBJECTS,
  PAIR,
  PROPERTY_CASES,
  SHAPES,
  STARTUP_SUBJECTS,
  STATE_SUBJECTS,
  TABLE_SUBJECTS,
} from './workloads.mjs';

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

const ratioCell = (ratio) => (Number.isNaN(ratio) ? '' : ratio.toFixed(2));

const HEADLINES = {
  create: 'Create the rows',
  replace: 'Replace them all',
  update: 'Change every tenth',
  select: 'Select one',
  swap: 'Swap two',
  remove: 'Remove one',
  append: 'Append as many again',
  clear: 'Clear',
  'create many': 'Create ten times as many',
};

const ONE_ROW = ['change one', 'append', 'remove', 'swap'];
const PAINTED = ['create', 'change all', 'sort'].map((name) => `${name}, painted`);

function goalTable(goals) {
  const lines = goals.map(({ title, limit, ratios }) => [
    title,
    limit,
    ratios.map(ratioCell).filter(Boolean).join(' / '),
    verdict(ratios, limit),
  ]);
  return table(['Ratio', 'At most', 'Measured', ''], lines);
}

function targetSection(results) {
  const { machine, rounds } = results;
  return `## Targets

Measured on ${machine}; medians of ${rounds} ${rounds === 1 ? 'round' : 'rounds'}. Path bindings and 1,000 rows, unless stated. Two figures are for ${Object.values(SHAPES).join(' / ')}.

${goalTable(targets(results))}`;
}

function tableSection(results) {
  const subjects = results.subjectsOf('table');
  if (!subjects.length) return '';
  const [rows] = sizesOf('table', results.sizes);
  const rivals = subjects.includes('paths')
    ? ['solid', 'lit'].filter((name) => subjects.includes(name))
    : [];
  const line = (title, name, scale) => [
    title,
    ...subjects.map((subject) => cell(results.get(subject, 'table', rows, name), scale)),
    ...rivals.map((other) => ratioCell(tableRatio(results, other, rows, name))),
  ];
  const head = [
    '',
    ...subjects.map((subject) => TABLE_SUBJECTS[subject]),
    ...rivals.map((other) => `÷ ${TABLE_SUBJECTS[other]}`),
  ];
  const lines = [
    line('create (ms)', 'create'),
    line('replace (ms)', 'replace'),
    line('update every tenth (µs)', 'update', 1000),
    line('select (µs)', 'select', 1000),
    line('swap (µs)', 'swap', 1000),
    line('remove one (µs)', 'remove', 1000),
    line(`append ${count(rows)} (ms)`, 'append'),
    line('clear (ms)', 'clear'),
    line(`create ${count(10 * rows)} (ms)`, 'create many'),
    [
      '**geometric mean of the nine**',
      ...subjects.map(() => ''),
      ...rivals.map((other) => ratioCell(tableMean(results, other, rows))),
    ],
    line('first create (ms)', 'first create'),
    line('heap (bytes a row)', 'heap'),
  ];
  return `### Table, ${count(rows)} rows\n\n${table(head, lines)}`;
}

function startupSection(results) {
  const subjects = results.subjectsOf('startup');
  if (!subjects.length) return '';
  const [rows] = sizesOf('startup', results.sizes);
  const line = (title, name) => [
    title,
    ...subjects.map((subject) => cell(results.get(subject, 'startup', rows, name))),
  ];
  const lines = [line('create (ms)', 'first elements'), line('heap (bytes an element)', 'heap')];
  const head = ['', ...subjects.map((subject) => STARTUP_SUBJECTS[subject])];
  return `### The first ${count(rows)} elements of a page\n\n${table(head, lines)}`;
}

function demoSection(results) {
  const [rows] = sizesOf('demo', results.sizes);
  if (!results.count('lit', 'demo', rows, 'load')) return '';
  const line = (title, name) => [
    title,
    ...Object.keys(PAIR).map((board) => cell(results.get(board, 'demo', rows, name))),
  ];
  const lines = [
    line('load (ms)', 'load'),
    line(`${DEMO_STEPS} steps (ms)`, 'steps'),
    line('renders in those steps', 'renders'),
  ];
  return `### The demo, ${count(rows)} rows a list\n\n${table(['', ...Object.values(PAIR)], lines)}`;
}

function flightSection(results, shape, rows) {
  const subjects = results.subjectsOf(shape);
  if (!subjects.length) return '';
  const line = (name, unit, scale) => [
    `${name} (${unit})`,
    ...subjects.map((subject) => cell(results.get(subject, shape, rows, name), scale)),
  ];
  const lines = [
    ...[...FLIGHT_CASES, ...PAINTED].map((name) =>
      ONE_ROW.includes(name) ? line(name, 'µs', 1000) : line(name, 'ms'),
    ),
    line('heap', 'bytes a row'),
    ['rounds', ...subjects.map((subject) => results.count(subject, shape, rows, 'create'))],
  ];
  const head = ['', ...subjects.map((subject) => FLIGHT_SUBJECTS[subject])];
  return `### Flights, ${count(rows)} rows, ${SHAPES[shape]}\n\n${table(head, lines)}`;
}

function pairSection(results) {
  const lines = [
    ...results.sizes.flatMap((rows) =>
      PROPERTY_CASES.map((name) => [`${name}, ${count(rows)} rows`, 'properties', rows, name]),
    ),
    ...sizesOf('server', results.sizes).map((rows) => [
      `server rendering, ${count(rows)} rows`,
      'server',
      rows,
      'render',
    ]),
  ]
    .filter(([, ...key]) => results.count('lit', ...key))
    .map(([title, ...key]) => [
      title,
      ...Object.keys(PAIR).map((subject) => cell(results.get(subject, ...key))),
    ]);
  if (!lines.length) return '';
  return `### Against plain Lit\n\n${table(['ms', ...Object.values(PAIR)], lines)}`;
}

function formSection(results) {
  if (!results.subjectsOf('forms').length) return '';
  const sizes = sizesOf('forms', results.sizes);
  const lines = FORM_CASES.map((name) => [
    name,
    ...sizes.map((rows) => cell(results.get('advanced', 'forms', rows, name))),
  ]);
  return `### Forms\n\n${table(['ms', ...sizes.map((rows) => `${count(rows)} controls`)], lines)}`;
}

function stateSection(results) {
  if (!results.subjectsOf('state').length) return '';
  const sizes = sizesOf('state', results.sizes);
  const line = (title, subject, name, scale) => [
    title,
    ...sizes.map((rows) => cell(results.get(subject, 'state', rows, name), scale)),
  ];
  const lines = [
    ...Object.entries(STATE_SUBJECTS).map(([subject, title]) =>
      line(`reconcile one change, ${title} (ms)`, subject, 'reconcile'),
    ),
    line('one tracked edit (µs)', 'advanced', 'tracked edit', 1000),
  ];
  return `### Application state\n\n${table(['', ...sizes.map((rows) => `${count(rows)} flights`)], lines)}`;
}

function hostedSection(results) {
  const [few, many] = sizesOf('hosted', results.sizes);
  if (!results.count('advanced', 'hosted', many, 'bytes')) return '';
  const line = (title, rows, name, scale) => [
    title,
    ...Object.keys(HOSTED_SUBJECTS).map((subject) =>
      results.count(subject, 'hosted', rows, name)
        ? cell(results.get(subject, 'hosted', rows, name), scale)
        : '',
    ),
  ];
  const lines = [
    line(`one change in ${count(many)} flights (bytes)`, many, 'bytes'),
    ...[few, many].map((rows) =>
      line(`one change in ${count(rows)} flights (µs)`, rows, 'change', 1000),
    ),
    line(`one change to ${count(few)} clients (ms)`, few, 'broadcast'),
    line('heap of an idle connection, shared state (bytes)', few, 'heap, shared'),
    line('heap of an idle connection, its own state (bytes)', few, 'heap, own'),
    line(`a new row to ${count(few)} clients of two processes (ms)`, few, 'row'),
    line('that row, for each client (bytes)', few, 'row bytes'),
    ...[few, many].flatMap((rows) => [
      line(`a key press with ${count(rows)} untouched flights, stored (bytes)`, rows, 'stored'),
      line(`that key press, until it is answered (ms)`, rows, 'key press'),
    ]),
    line('most heap that one connection held at the default maxHeldSize (MB)', few, 'held', 1e-6),
  ];
  return `### Hosted view models\n\n${table(['', ...Object.values(HOSTED_SUBJECTS)], lines)}`;
}

async function sizeTable() {
  const lines = [];
  for (const { names, target } of SIZES) {
    const { bytes } = await measure(names);
    lines.push([
      names === '*' ? 'The whole main entry' : `\`${names}\``,
      target ? target / 1000 : '',
      (bytes / 1000).toFixed(1),
      ((await measureWithPolyfill(names)).bytes / 1000).toFixed(1),
      target ? verdict([bytes], target) : '',
    ]);
  }
  const client = await measureClient();
  lines.push([
    '`advanced-element/remote`, beyond the first row',
    CLIENT_TARGET / 1000,
    (client / 1000).toFixed(1),
    '',
    verdict([client], CLIENT_TARGET),
  ]);
  return table(
    ['Imports (kB, minified and gzipped)', 'At most', 'Size', 'With the signal polyfill', ''],
    lines,
  );
}

const joined = (sections) => sections.filter(Boolean).join('\n\n');

/** The targets as Markdown, after the table's operations, which their mean would hide. */
export const quickReport = (results) =>
  joined([tableSection(results), startupSection(results), targetSection(results)]);

/** The results as Markdown. */
export async function report(results) {
  return joined([
    targetSection(results),
    '## Other aims\n\nPath bindings and 10,000 flights, unless stated.',
    goalTable(otherAims(results)),
    await sizeTable(),
    '## Results',
    tableSection(results),
    startupSection(results),
    demoSection(results),
    ...results.sizes.flatMap((rows) =>
      Object.keys(SHAPES).map((shape) => flightSection(results, shape, rows)),
    ),
    pairSection(results),
    formSection(results),
    stateSection(results),
    hostedSection(results),
  ]);
}

/** The table's ratios and the sizes, as Markdown for the manual. */
export async function headlines(results) {
  const [rows] = sizesOf('table', results.sizes);
  const line = (title, ratioTo) => [title, ratioCell(ratioTo('solid')), ratioCell(ratioTo('lit'))];
  const lines = [
    ...Object.entries(HEADLINES).map(([name, title]) =>
      line(title, (other) => tableRatio(results, other, rows, name)),
    ),
    line('**Mean of the nine**', (other) => tableMean(results, other, rows)),
    line("The page's first create", (other) => tableRatio(results, other, rows, 'first create')),
    line('Memory for a row', (other) => tableRatio(results, other, rows, 'heap')),
  ];
  return joined([
    `Measured on ${results.machine}; medians of ${results.rounds} rounds. Below 1, this library is faster or smaller.`,
    table([`A table of ${count(rows)} rows`, '÷ Solid', '÷ Lit'], lines),
    await sizeTable(),
  ]);
}
