// Builds the demo into demo/dist. `airport-elements.js` there is all that a page needs to use its tags.
import { join } from 'node:path';
import { build } from 'esbuild';

const here = import.meta.dirname;
export const outdir = join(here, 'dist');

const common = { absWorkingDir: here, outdir, bundle: true, format: 'esm', target: 'es2022' };

export async function buildDemo() {
  await build({
    ...common,
    entryPoints: {
      main: 'main.ts',
      served: 'served/client.ts',
      planner: 'planner/main.ts',
      hosted: 'hosted/client.ts',
      'hosted-worker': 'hosted/worker.ts',
      'airport-elements': 'board/elements.ts',
    },
    minify: true,
    sourcemap: true,
  });
  await build({
    ...common,
    entryPoints: { 'server-page': 'served/page.ts', 'hosted-site': 'hosted/site.ts' },
    platform: 'node',
    external: ['lit', '@lit-labs/*'],
  });
}

if (process.argv[1] === import.meta.filename) await buildDemo();
