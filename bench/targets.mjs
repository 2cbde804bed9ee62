// Each target has a title, a limit and ratios of medians: one for each shape or, if shape plays no
// part, one. A ratio whose cases were not run is NaN.
import { count } from './markdown.mjs';
import { FEW, FLIGHT_CASES, MANY, SHAPES, TABLE_OPERATIONS } from './workloads.mjs';

const OTHER_LIBRARIES = ['fast', 'lit', 'lit-signals', 'preact-signals', 'mobx'];

const versus = (results, subject, other, ...key) =>
  results.get(subject, ...key).median / results.get(other, ...key).median;
const single = (title, limit, ratio) => ({ title, limit, ratios: [ratio] });
const byShape = (title, limit, ratioOf) => ({
  title,
  limit,
  ratios: Object.keys(SHAPES).map(ratioOf),
});

/** This library's figure in one of the table's measures, over another subject's. */
export const tableRatio = (results, other, rows, measure) =>
  versus(results, 'paths', other, 'table', rows, measure);

/** The geometric mean of that ratio over the nine operations. */
export const tableMean = (results, other, rows) =>
  TABLE_OPERATIONS.reduce((product, name) => product * tableRatio(results, other, rows, name), 1) **
  (1 / TABLE_OPERATIONS.length);

export function targets(results) {
  const table = (other, measure) => tableRatio(results, other, FEW, measure);
  const startup = (subject, measure) =>
    versus(results, subject, 'lit', 'startup', 1.5 * FEW, measure);
  const demo = (measure) => versus(results, 'advanced', 'lit', 'demo', FEW / 4, measure);
  const overFast = (measure, rows) => (shape) =>
    versus(results, 'paths', 'fast', shape, rows, measure);
  const trackedEdit = (rows) => results.get('advanced', 'state', rows, 'tracked edit').median;
  const hosted = (rows, measure) => results.get('advanced', 'hosted', rows, measure).median;
  const overLit = (measure) => versus(results, 'advanced', 'lit', 'properties', FEW, measure);
  return [
    single('Table: geometric mean of nine operations ÷ Solid', 1, tableMean(results, 'solid', FEW)),
    single('Table: create ÷ Lit', 1, table('lit', 'create')),
    single('Table: first create ÷ Lit', 1.1, table('lit', 'first create')),
    single('Table: heap a row ÷ Solid', 1.1, table('solid', 'heap')),
    single('The first 1,500 elements ÷ Lit', 1.25, startup('paths', 'first elements')),
    single('The first 1,500 elements, with `bind` ÷ Lit', 1.5, startup('bind', 'first elements')),
    single('Their heap, with `bind` ÷ Lit', 2.2, startup('bind', 'heap')),
    single('The demo at 250 rows: load ÷ Lit', 1.4, demo('load')),
    single('The demo at 250 rows: 30 steps ÷ Lit', 1, demo('steps')),
    byShape('Flights: create ÷ FAST', 1, overFast('create', FEW)),
    byShape('Flights: change every row ÷ FAST', 1, overFast('change all', FEW)),
    byShape('Flights: change every row ÷ FAST, 10,000 rows', 0.67, overFast('change all', MANY)),
    single('Primitive properties: create ÷ Lit', 1.15, overLit('primitives: create')),
    single('Primitive properties: change every row ÷ Lit', 1.25, overLit('primitives: change all')),
    ...[2 * FEW, 20 * FEW].map((rows) =>
      single(
        `Server rendering, ${count(rows)} rows ÷ Lit`,
        1.5,
        versus(results, 'advanced', 'lit', 'server', rows, 'render'),
      ),
    ),
    single(
      'Reconcile one change in 20,000 flights ÷ Solid',
      1,
      versus(results, 'advanced', 'solid', 'state', 20 * FEW, 'reconcile'),
    ),
    // The limit is 1, plus an allowance for noise.
    single(
      'One tracked edit, 20,000 ÷ 2,000 flights',
      1.25,
      trackedEdit(20 * FEW) / trackedEdit(2 * FEW),
    ),
    single('Hosted: hundreds of bytes for one change', 1, hosted(20 * FEW, 'bytes') / 100),
    single(
      'Hosted: one change, 20,000 ÷ 2,000 flights',
      1.25,
      hosted(20 * FEW, 'change') / hosted(2 * FEW, 'change'),
    ),
    single(
      'Hosted: one change to 2,000 clients ÷ bare ws',
      1.5,
      versus(results, 'advanced', 'ws', 'hosted', 2 * FEW, 'broadcast'),
    ),
    single(
      'Hosted: kB of heap for an idle connection with its own state',
      25,
      hosted(2 * FEW, 'heap, own') / 1000,
    ),
    single(
      'Hosted: a new row to 2 × 1,000 clients over Redis ÷ bare ws',
      1.5,
      versus(results, 'advanced', 'ws', 'hosted', 2 * FEW, 'row'),
    ),
    single(
      'Hosted: hundreds of bytes a client for that row',
      2,
      hosted(2 * FEW, 'row bytes') / 100,
    ),
    single('Hosted: loads a process for that row', 1, hosted(2 * FEW, 'row loads')),
    single(
      'Hosted: bytes stored for a key press, 20,000 ÷ 2,000 flights',
      1,
      hosted(20 * FEW, 'stored') / hosted(2 * FEW, 'stored'),
    ),
  ];
}

export function otherAims(results) {
  const ratio = (subject, other, measure) => (shape) =>
    versus(results, subject, other, shape, MANY, measure);
  const overFast = (title, measure) =>
    byShape(`${title} ÷ FAST`, 1, ratio('paths', 'fast', measure));
  const overPaths = (title, measure) =>
    byShape(`Selectors ÷ paths: ${title}`, 1.3, ratio('selectors', 'paths', measure));
  const worst = (ratios) => (shape) => Math.max(...ratios.map((ratioOf) => ratioOf(shape)));
  const growth = (measure) => (shape) =>
    results.get('paths', shape, MANY, measure).median /
    results.get('paths', shape, FEW, measure).median;
  return [
    byShape(
      'Change every row ÷ the best other library',
      1,
      worst(OTHER_LIBRARIES.map((other) => ratio('paths', other, 'change all'))),
    ),
    overFast('Create', 'create'),
    overFast('Heap per row', 'heap'),
    overFast('Append one row', 'append'),
    overFast('Remove one row', 'remove'),
    overFast('Swap two rows', 'swap'),
    overFast('Clear', 'clear'),
    overPaths('create', 'create'),
    overPaths('change every row', 'change all'),
    overPaths('heap', 'heap'),
    // The limit is 1, plus an allowance for noise.
    byShape('Change one row, 10,000 ÷ 1,000 rows', 1.25, growth('change one')),
    byShape('The case that grows most, 10,000 ÷ 1,000 rows', 12, worst(FLIGHT_CASES.map(growth))),
    single(
      'Parent render with equal values ÷ Lit',
      0.5,
      ratio('advanced', 'lit', 'equal values')('properties'),
    ),
    single(
      'Child renders in it',
      0,
      results.get('advanced', 'properties', MANY, 'childRenders').median,
    ),
  ];
}
