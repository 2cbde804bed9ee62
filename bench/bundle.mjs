import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { transformAsync } from '@babel/core';
import solid from 'babel-preset-solid';
import { build, transform } from 'esbuild';
import { OURS } from './workloads.mjs';

const BASES = {
  advanced: `{ AdvancedElement as Base } from 'advanced-element'`,
  lit: `{ LitElement as Base } from 'lit'`,
};

const ENTRIES = {
  table: (name) => `
    import subject from './subjects/table/${name}';
    import { runTableCase } from './page/table-cases.ts';
    export const run = (...args) => runTableCase(subject, ...args);`,
  startup: (name) => `
    import subject from './subjects/startup/${name}.ts';
    import { runStartupCase } from './page/startup-cases.ts';
    export const run = (...args) => runStartupCase(subject, ...args);`,
  flights: (name) => `
    import subject from './subjects/${name}.ts';
    import { runListCases } from './page/list-cases.ts';
    import { withFlights } from './page/with-flights.ts';
    export const run = withFlights((...args) => runListCases(subject, ...args));`,
  properties: (name) => `
    import ${BASES[name]};
    import { propertyCases } from './page/property-cases.ts';
    import { withFlights } from './page/with-flights.ts';
    export const run = withFlights(propertyCases(Base));`,
  state: (name) => `
    import subject from './subjects/state/${name}';
    import { stateCases } from './page/state-cases.ts';
    import { withFlights } from './page/with-flights.ts';
    export const run = withFlights(stateCases(subject));`,
  forms: () => `export { runFormCases as run } from './page/form-cases.ts';`,
};

const solidJsx = {
  name: 'solid-jsx',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.tsx$/ }, async ({ path }) => {
      const jsx = await transform(await readFile(path, 'utf8'), { loader: 'tsx', jsx: 'preserve' });
      const options = { presets: [solid], filename: path, babelrc: false, configFile: false };
      return { contents: (await transformAsync(jsx.code, options)).code };
    }),
};

/** A production build of one subject's page, which exports `run`, and its source map. */
export async function bundle(workload, name, { minify }) {
  const { outputFiles } = await build({
    stdin: { contents: ENTRIES[workload](name), resolveDir: import.meta.dirname },
    tsconfig: join(
      import.meta.dirname,
      OURS.includes(name) ? 'tsconfig.standard.json' : 'tsconfig.json',
    ),
    plugins: [solidJsx],
    bundle: true,
    minify,
    format: 'esm',
    target: 'es2022',
    conditions: ['production', 'module'],
    define: { 'process.env.NODE_ENV': '"production"' },
    // Nothing is written: the name makes the map's paths relative to the repository.
    outfile: join(import.meta.dirname, '../page.js'),
    sourcemap: 'external',
    write: false,
  });
  const text = (ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text;
  return { code: text('.js'), map: text('.map') };
}
