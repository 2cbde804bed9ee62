import { build } from 'esbuild';

/** The subjects of the list cases, by the name of their module in `subjects`. */
export const SUBJECTS = {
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

const listEntry = (name) => `
  import subject from './subjects/${name}.ts';
  import { runListCases } from './page/list-cases.ts';
  export const run = (...args) => runListCases(subject, ...args);`;

const propertyEntry = (base, from) => `
  import { ${base} } from '${from}';
  import { propertyCases } from './page/property-cases.ts';
  export const run = propertyCases(${base});`;

const ENTRIES = {
  ...Object.fromEntries(Object.keys(SUBJECTS).map((name) => [name, listEntry(name)])),
  'advanced-properties': propertyEntry('AdvancedElement', 'advanced-element'),
  'lit-properties': propertyEntry('LitElement', 'lit'),
};

/** A production build of one subject's page. It exports `run`. */
export async function bundleSubject(name) {
  const { outputFiles } = await build({
    stdin: { contents: ENTRIES[name], resolveDir: import.meta.dirname },
    tsconfig: `${import.meta.dirname}/tsconfig${/^(paths|selectors|reads)$/.test(name) ? '.standard' : ''}.json`,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    conditions: ['production', 'module'],
    define: { 'process.env.NODE_ENV': '"production"' },
    write: false,
  });
  return outputFiles[0].text;
}
