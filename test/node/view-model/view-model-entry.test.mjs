import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';

test('the view-model entry imports nothing but the signal polyfill', async () => {
  const options = { bundle: true, write: false, metafile: true, format: 'esm' };
  const { metafile } = await build({ entryPoints: ['dist/view-model/index.js'], ...options });
  const outside = Object.keys(metafile.inputs).filter(
    (path) => !/^dist\/(reactivity|view-model)\//.test(path),
  );
  assert.deepEqual(outside, ['node_modules/signal-polyfill/dist/index.js']);
});

test('view models work in a worker, where a listener that throws harms nobody', async () => {
  const worker = new Worker(new URL('../fixtures/worker.mjs', import.meta.url), { stderr: true });
  const [[seen], [logged]] = await Promise.all([
    once(worker, 'message'),
    once(worker.stderr, 'data'),
  ]);
  assert.deepEqual(seen, ['A1', 'B2']);
  assert.match(String(logged), /boom/);
});
