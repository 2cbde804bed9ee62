import assert from 'node:assert/strict';
import { once } from 'node:events';
import { get } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { serve } from '@hono/node-server';
import { build } from 'esbuild';
import express from 'express';
import { Hono } from 'hono';
import { html } from 'lit';
import { renderToResponse, renderToStream, renderToString } from 'advanced-element/server';
import { side } from '../fixtures/elements.mjs';

const long = () => html`${Array.from({ length: 3000 }, (_, n) => html`<p>é😀 ${n}</p>`)}`;
const stalled = () => html`<h1>Top</h1><flight-loader code="slow" delay="60000"></flight-loader>`;
const expected = await renderToString(long());

test('a Node stream gives strings to its readers, and bytes or text through Readable.toWeb', async () => {
  const types = new Set();
  await once(
    renderToStream(long()).on('data', (chunk) => types.add(typeof chunk)),
    'end',
  );
  assert.deepEqual([...types], ['string']);
  for (const adapt of [
    (stream) => stream,
    (stream) => stream.pipeThrough(new TextEncoderStream()),
  ]) {
    const response = new Response(adapt(Readable.toWeb(renderToStream(long()))));
    await pause(20);
    assert.equal(await response.text(), expected);
  }
});

test('a response has its status and headers, and fails its body with the rendering', async () => {
  const response = renderToResponse(long(), { status: 404, headers: { 'x-a': 'b' } });
  assert.deepEqual(
    [response.status, ...response.headers.values(), await response.text()],
    [404, 'text/html; charset=utf-8', 'b', expected],
  );
  await assert.rejects(
    renderToResponse(html`<flight-loader code="broken"></flight-loader>`).text(),
    /boom/,
  );
  assert.ok(side.signal.aborted);
});

test('a response is rendered no faster than it is read', async () => {
  side.loads.length = 0;
  const reader = renderToResponse([long(), stalled()]).body.getReader();
  await reader.read();
  await pause(20);
  await reader.cancel();
  assert.deepEqual(side.loads, []);
});

const PAGES = { long, stalled };
const hono = (respond) =>
  serve({
    fetch: new Hono().get('/:page', ({ req }) => respond(PAGES[req.param('page')]())).fetch,
    hostname: '127.0.0.1',
    port: 0,
    overrideGlobalObjects: false,
  });

for (const [name, start] of Object.entries({
  Express: () =>
    express()
      .get('/:page', ({ params }, response) =>
        pipeline(renderToStream(PAGES[params.page]()), response).catch(() => {}),
      )
      .listen(0, '127.0.0.1'),
  Hono: () => hono(renderToResponse),
  'Hono with Readable.toWeb': () =>
    hono((page) => new Response(Readable.toWeb(renderToStream(page)))),
})) {
  test(`${name} serves a slow client in full, and stops working for one that vanishes`, async (t) => {
    const server = start();
    t.after(() => server.close().closeAllConnections());
    await once(server, 'listening');
    const open = async (path) =>
      (await once(get({ host: '127.0.0.1', port: server.address().port, path }), 'response'))[0].on(
        'error',
        () => {},
      );
    (await open('/long')).destroy();
    const slow = await open('/long');
    await pause(100);
    assert.equal(Buffer.concat(await slow.toArray()).toString(), expected);

    const vanishing = await open('/stalled');
    await once(vanishing, 'data');
    assert.equal(side.signal.aborted, false);
    vanishing.destroy();
    await once(side.signal, 'abort', { signal: AbortSignal.timeout(5000) });
  });
}

test('the server entry bundles for a worker, with no module of Node', async () => {
  const { metafile } = await build({
    stdin: { contents: `export * from 'advanced-element/server'`, resolveDir: process.cwd() },
    conditions: ['worker'],
    bundle: true,
    write: false,
    format: 'esm',
    metafile: true,
  });
  assert.deepEqual(Object.values(metafile.outputs)[0].imports, []);
});
