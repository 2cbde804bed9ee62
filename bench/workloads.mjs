/** The subjects of the flights workload, by the name of their module in `subjects`. */
export const FLIGHT_SUBJECTS = {
  paths: 'Paths',
  selectors: 'Selectors',
  reads: 'Direct reads',
  fast: 'FAST',
  lit: 'Lit',
  'lit-signals': 'Lit signals',
  'preact-signals': 'Preact signals',
  mobx: 'MobX',
  dom: 'DOM',
};

/** The subjects of the table workload, by the name of their module in `subjects/table`. */
export const TABLE_SUBJECTS = { paths: 'advanced-element', solid: 'Solid', lit: 'Lit', dom: 'DOM' };

/** The subjects of the startup workload, by the name of their module in `subjects/startup`. */
export const STARTUP_SUBJECTS = { bind: 'With `bind`', paths: 'Without `bind`', lit: 'Lit' };

/** The subjects of the properties, server and demo workloads. */
export const PAIR = { advanced: 'advanced-element', lit: 'Lit' };

/** The subjects of the state workload, by the name of their module in `subjects/state`. */
export const STATE_SUBJECTS = { advanced: 'advanced-element', solid: 'Solid' };

/** The subjects of the hosted workload. The last sends a message that is ready made. */
export const HOSTED_SUBJECTS = {
  advanced: 'advanced-element',
  colyseus: '@colyseus/schema',
  ws: 'bare ws',
};

export const OURS = ['paths', 'selectors', 'reads', 'advanced', 'bind'];

export const SHAPES = { elements: 'an element per row', inline: 'all rows in one element' };

/** The sizes at which the targets are set. */
export const FEW = 1000;
export const MANY = 10_000;

export const DEMO_STEPS = 30;

export const FLIGHT_CASES = [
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

export const TABLE_OPERATIONS = [
  'create',
  'replace',
  'update',
  'select',
  'swap',
  'remove',
  'append',
  'clear',
  'create many',
];

export const PROPERTY_CASES = ['equal values', 'primitives: create', 'primitives: change all'];

export const FORM_CASES = ['click, array', 'click, set', 'click, collection', 'key press'];

export const STATE_CASES = ['reconcile', 'tracked edit'];

const flights = {
  workload: 'flights',
  subjects: Object.keys(FLIGHT_SUBJECTS),
  inTargets: ['paths', 'fast'],
  cases: FLIGHT_CASES,
};

/**
 * A suite is what one fresh page runs for one subject, unless it `hasPagePerCase`. Its first subject
 * is this library.
 */
export const SUITES = {
  table: {
    workload: 'table',
    subjects: Object.keys(TABLE_SUBJECTS),
    inTargets: ['paths', 'solid', 'lit'],
    cases: ['first create', ...TABLE_OPERATIONS, 'heap'],
    hasPagePerCase: true,
  },
  startup: {
    workload: 'startup',
    subjects: Object.keys(STARTUP_SUBJECTS),
    inTargets: Object.keys(STARTUP_SUBJECTS),
    cases: ['first elements', 'heap'],
    hasPagePerCase: true,
  },
  elements: flights,
  inline: flights,
  properties: {
    workload: 'properties',
    subjects: Object.keys(PAIR),
    inTargets: Object.keys(PAIR),
    cases: PROPERTY_CASES,
  },
  forms: { workload: 'forms', subjects: ['advanced'], inTargets: [], cases: FORM_CASES },
  state: {
    workload: 'state',
    subjects: Object.keys(STATE_SUBJECTS),
    inTargets: [],
    cases: STATE_CASES,
  },
};
