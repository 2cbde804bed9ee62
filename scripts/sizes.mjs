// Prints what each set of imports adds to an application, over Lit and the signal polyfill.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** Bundles some exports of the built package. Gives the minified, gzipped size and what is in it. */
export async function measure(names, options = {}) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export ${names} from 'advanced-element';`, resolveDir: process.cwd() },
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

/** `target` is the aim. `ceiling` is what the tests hold the size to, so that it cannot creep. */
export const SIZES = [
  { names: '{ AdvancedElement, ReactiveObject, from, each }', target: 7000, ceiling: 18_000 },
  { names: '*', target: 13_000, ceiling: 28_500 },
  { names: '{ ReactiveObject, reactive, from }', ceiling: 8000 },
];

if (process.argv[1] === import.meta.filename) {
  for (const { names, target } of SIZES) {
    console.log(
      `${names}: ${(await measure(names)).bytes} bytes`,
      target ? `(target ${target})` : '',
    );
  }
}
