import { parseArgs } from 'node:util';
import { FEW, FLIGHT_SUBJECTS, MANY, SUITES, TABLE_SUBJECTS } from './workloads.mjs';

const WORKLOADS = [
  'table',
  'startup',
  'flights',
  'properties',
  'forms',
  'state',
  'demo',
  'server',
  'hosted',
];
const SUBJECTS = Object.keys({ ...FLIGHT_SUBJECTS, ...TABLE_SUBJECTS });
const CASES = Object.entries(SUITES).flatMap(([suite, { cases }]) =>
  cases.map((name) => `${suite}/${name}`),
);

function listOf(option, text, known) {
  const names = text?.split(',') ?? known;
  if (names.every((name) => known.includes(name))) return names;
  throw new Error(`--${option} needs some of ${known}.`);
}

/** The command line, checked. `rounds` is undefined unless it was given. */
export function readOptions() {
  const { values } = parseArgs({
    options: {
      rounds: { type: 'string' },
      rows: { type: 'string' },
      subjects: { type: 'string' },
      only: { type: 'string' },
      cases: { type: 'string' },
      profile: { type: 'string' },
      'no-optimiser': { type: 'boolean', default: false },
      quick: { type: 'boolean', default: false },
      publish: { type: 'boolean', default: false },
    },
  });
  const { profile, quick, publish } = values;
  const rounds = values.rounds === undefined ? undefined : Number(values.rounds);
  if (rounds !== undefined && !(Number.isInteger(rounds) && rounds >= 1)) {
    throw new Error('--rounds needs a whole number, 1 or more.');
  }
  const sizes = values.rows?.split(',').map(Number) ?? (quick ? [FEW] : [FEW, MANY]);
  if (!sizes.every((rows) => Number.isInteger(rows) && rows >= 10 && rows <= 19_000)) {
    throw new Error('--rows needs whole numbers from 10 to 19000.');
  }
  if (profile !== undefined && !CASES.includes(profile)) {
    throw new Error(`--profile needs one of:\n${CASES.join('\n')}`);
  }
  const narrowing = ['quick', 'profile', 'no-optimiser', 'only', 'subjects', 'cases', 'rows'];
  if (publish && narrowing.some((name) => values[name])) {
    throw new Error('--publish needs the full run: it goes only with --rounds.');
  }
  return {
    rounds,
    sizes: sizes.toSorted((a, b) => a - b),
    subjects: listOf('subjects', values.subjects, SUBJECTS),
    workloads: listOf('only', values.only, WORKLOADS),
    cases: listOf('cases', values.cases, [...SUITES.table.cases, ...SUITES.startup.cases]),
    isOptimised: !values['no-optimiser'],
    profile,
    quick,
    publish,
  };
}
