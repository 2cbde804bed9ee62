// Prints what each set of imports adds to an application, over Lit.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** Bundles some exports of the built package. Gives the minified, gzipped size and what is in it. */
export async function measure(names, { more = '', ...options } = {}) {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: `export ${names} from 'advanced-element'; ${more}`,
      resolveDir: process.cwd(),
    },
    external: ['lit', 'signal-polyfill'],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
    ...options,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const modules = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput);
  return { bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length, modules };
}

/** The size with the signal polyfill, which an application ships unless it has that already. */
export const measureWithPolyfill = (names) => measure(names, { external: ['lit'] });

const CORE = 'AdvancedElement, ReactiveObject, reactive, from, each';

/** `target` is the aim. `ceiling` is what the tests hold the size to, so that it cannot creep. */
export const SIZES = [
  { names: `{ ${CORE} }`, target: 21_500, ceiling: 24_700 },
  { names: '{ AdvancedElement }', target: 14_000, ceiling: 14_000 },
  { names: `{ ${CORE}, computed, ObservableCollection, bind }`, target: 34_000, ceiling: 41_300 },
  { names: '{ AdvancedElement, bind, from, reactive, ReactiveObject }', ceiling: 36_000 },
  { names: '*', ceiling: 64_500 },
  { names: '{ ReactiveObject, reactive, from }', ceiling: 12_000 },
];

export const CLIENT_TARGET = 7000;
export const CLIENT_CEILING = 7400;

/** What the client of hosted view models adds to the core. */
export async function measureClient() {
  const [{ names }] = SIZES;
  const both = await measure(names, { more: `export * from 'advanced-element/remote';` });
  return both.bytes - (await measure(names)).bytes;
}

if (process.argv[1] === import.meta.filename) {
  console.log(
    `advanced-element/remote: ${await measureClient()} bytes more (target ${CLIENT_TARGET})`,
  );
  for (const { names, target } of SIZES) {
    console.log(
      `${names}: ${(await measure(names)).bytes} bytes,`,
      `${(await measureWithPolyfill(names)).bytes} with the polyfill`,
      target ? `(target ${target})` : '',
    );
  }
}
