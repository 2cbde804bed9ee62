import assert from 'node:assert/strict';
import { test } from 'node:test';
import { html } from 'lit';
import { map } from 'lit/directives/map.js';
import { BehaviorSubject } from 'rxjs';
import { each, from, to, toViewModel } from 'advanced-element';
import { subscriptionCount } from 'advanced-element/devtools';
import { beginRendering, renderToStream, renderToString, root } from 'advanced-element/server';
import { seats, Seats, side } from '../fixtures/elements.mjs';

const textOf = (markup) =>
  markup
    .replace(/<script.*?<\/script>|<[^>]*>/g, '')
    .replace(/\s+/g, ' ')
    .trim();
const loader = (code, depth = 0, delay = 1) =>
  html`<flight-loader code=${code} depth=${depth} delay=${delay}></flight-loader>`;

test('elements and bindings render in plain Node, and leave nothing subscribed', async () => {
  const [model, subject] = [toViewModel({ name: '<b>', list: [1, 2] }), new BehaviorSubject('now')];
  const counted = seats(0);
  const markup = await renderToString(
    html`${from(model, 'name')} ${from(model, (m) => each(m.list, (n, index) => `${index()}:${n} `))}${from(subject)}${to(model, 'name')}
      <model-loader .viewModel=${counted}></model-loader> <saved-page hidden .viewModel=${{ date: new Date(0) }}></saved-page>`,
  );
  assert.equal(
    textOf(markup),
    '&lt;b&gt; 0:1 1:2 now 5 seats 1970-01-01T00:00:00.000Z [AA loaded server]',
  );
  assert.deepEqual(
    [...[model, model.list, counted].map(subscriptionCount), subject.observed],
    [0, 0, 0, false],
  );
});

test('the view-model attribute is read on the server', async () => {
  assert.equal(
    textOf(
      await renderToString(html`<seat-counter view-model='{"label": "none"}'></seat-counter>`),
    ),
    'none',
  );
});

test('onInitialized is awaited at every depth, before attributes are reflected', async () => {
  const markup = await renderToString(loader('A', 2));
  assert.equal(textOf(markup), '[A loaded server][A+ loaded server][A++ loaded server]');
  assert.equal(markup.match(/status="loaded"/g).length, 3);
});

test('concurrent renders share nothing', async () => {
  const page = (n) =>
    root('flight-loader', { properties: { code: `F${n}`, depth: 1, delay: 9 - n }, key: n });
  const together = await Promise.all([1, 2, 3].map((n) => renderToString(page(n))));
  for (const n of [1, 2, 3]) assert.equal(together[n - 1], await renderToString(page(n)));
});

test('a timeout names the element that is still waiting, and aborts it', async () => {
  await assert.rejects(
    renderToString(loader('slow', 0, 60_000), { timeout: 10 }),
    /timed out after 10 ms, waiting for <flight-loader>/,
  );
  assert.ok(side.signal.aborted);
});

test('an abort stops the work', async () => {
  const controller = new AbortController();
  side.loads.length = 0;
  const rendering = renderToString([loader('first', 0, 60_000), loader('second')], controller);
  controller.abort(new Error('gone'));
  await assert.rejects(rendering, /^Error: gone$/);
  await assert.rejects(renderToString(loader('never'), controller), /^Error: gone$/);
  assert.deepEqual([side.loads, side.signal.aborted], [['first', 'second'], true]);
});

test('an error names its element', async () => {
  await assert.rejects(
    renderToString(loader('broken')),
    /<flight-loader> onInitialized\(\) failed: boom/,
  );
  await assert.rejects(
    renderToString(html`<seat-counter></seat-counter>`),
    /<seat-counter> render failed/,
  );
  await assert.rejects(renderToStream(loader('broken')).toArray(), /boom/);
});

test('a stream gives the same HTML, and does not wait to send what is ready', async () => {
  const page = () =>
    html`<h1>Top</h1>${root('flight-loader', { properties: { code: 'A', depth: 1 } })}${'😀'.repeat(20_000)}`;
  assert.equal((await renderToStream(page()).toArray()).join(''), await renderToString(page()));
  for await (const chunk of renderToStream(html`<h1>Top</h1>${loader('slow', 0, 60_000)}`)) {
    assert.match(chunk, /<h1>Top<\/h1>/);
    break;
  }
  await new Promise(setImmediate);
  assert.ok(side.signal.aborted);
});

test('beginRendering gives the loading state at once, and loads everything once', async () => {
  side.loads.length = 0;
  const { loading, final } = beginRendering(html`${map(['A', 'B'], (code) => loader(code, 1))}`);
  assert.deepEqual([textOf(loading), side.loads], ['[A loading ][B loading ]', ['A', 'B']]);
  assert.equal(
    textOf(await final),
    '[A loaded server][A+ loaded server][B loaded server][B+ loaded server]',
  );
  assert.deepEqual(side.loads, ['A', 'B', 'A+', 'B+']);
});

test('a value that cannot be serialised is an error that names its path', async () => {
  class Charter extends Seats {}
  for (const [options, message] of [
    [{ viewModel: toViewModel({ list: [{ run() {} }] }) }, /viewModel\.list\.0\.run is a function/],
    [{ properties: { note: new Map([['a', new WeakMap()]]) } }, /note\.0 is a WeakMap/],
    [{ viewModel: new Charter() }, /viewModel is a Charter.*registerViewModels/],
    [{ viewModel: { a: Promise.resolve() } }, /viewModel\.a is a Promise/],
    [{ viewModel: JSON.parse('{"__proto__": 1}') }, /viewModel\.__proto__ cannot/],
  ]) {
    await assert.rejects(
      renderToString(root('seat-counter', { ...options, prerender: false })),
      message,
    );
  }
});

test('root names what is wrong with its arguments', () => {
  assert.throws(() => root('x-a><script>'), /tag of a custom element/);
  assert.throws(() => root('not-defined'), /<not-defined> is not defined/);
  assert.throws(() => root('seat-counter', { mode: 'soon' }), /has mode "soon"/);
  assert.throws(
    () => root('seat-counter', { mode: 'static', prerender: false }),
    /would never show/,
  );
});

test('a static root sends no state, and one that is not prerendered no content', async () => {
  assert.doesNotMatch(
    await renderToString(root('seat-counter', { viewModel: seats(1), mode: 'static' })),
    /<script/,
  );
  assert.equal(
    textOf(await renderToString(root('browser-only', { viewModel: seats(1), prerender: false }))),
    '',
  );
});
