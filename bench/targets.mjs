export const SHAPES = { elements: 'an element per row', inline: 'all rows in one element' };
export const CASES = [
  'create',
  'change one',
  'change all',
  'replace link',
  'append',
  'remove',
  'swap',
  'sort',
  'clear',
];

const OTHER_LIBRARIES = ['fast', 'lit', 'lit-signals', 'preact-signals', 'mobx'];

/** Each target, with its ratios of medians: one for each shape or, if shape plays no part, one. */
export function targets(results) {
  const [few, many] = [results.sizes[0], results.sizes.at(-1)];
  const median = (...key) => results.get(...key).median;
  const row = (title, limit, ratioOf) => ({
    title,
    limit,
    ratios: Object.keys(SHAPES).map(ratioOf),
  });
  const versus = (subject, other, measure) => (shape) =>
    median(subject, shape, many, measure) / median(other, shape, many, measure);
  const overFast = (title, measure, limit = 1) =>
    row(`${title} ÷ FAST`, limit, versus('paths', 'fast', measure));
  const worst = (ratios) => (shape) => Math.max(...ratios.map((ratioOf) => ratioOf(shape)));
  const growth = (measure) => (shape) =>
    median('paths', shape, many, measure) / median('paths', shape, few, measure);
  const overLit = (title, measure, limit) => ({
    title,
    limit,
    ratios: [versus('advanced', 'lit', measure)('properties')],
  });
  return [
    overFast('Change every row', 'change all', 0.67),
    row(
      'Change every row ÷ the best other library',
      1,
      worst(OTHER_LIBRARIES.map((other) => versus('paths', other, 'change all'))),
    ),
    overFast('Create', 'create'),
    overFast('Heap per row', 'heap'),
    overFast('Append one row', 'append'),
    overFast('Remove one row', 'remove'),
    overFast('Swap two rows', 'swap'),
    overFast('Clear', 'clear'),
    row('Selectors ÷ paths: create', 1.3, versus('selectors', 'paths', 'create')),
    row('Selectors ÷ paths: change every row', 1.3, versus('selectors', 'paths', 'change all')),
    row('Selectors ÷ paths: heap', 1.3, versus('selectors', 'paths', 'heap')),
    // The limit is 1, plus an allowance for noise.
    row(`Change one row, ${many} ÷ ${few} rows`, 1.25, growth('change one')),
    row(
      `The case that grows most, ${many} ÷ ${few} rows`,
      (1.2 * many) / few,
      worst(CASES.map(growth)),
    ),
    overLit('Parent render with equal values ÷ Lit', 'equal values', 0.5),
    {
      title: 'Child renders in it',
      limit: 0,
      ratios: [median('advanced', 'properties', many, 'childRenders')],
    },
    overLit('Primitive properties ÷ Lit: create', 'primitives: create', 1.1),
    overLit('Primitive properties ÷ Lit: change every row', 'primitives: change all', 1.1),
  ];
}
