/* global activateRoots, findAll, settled, updateRoots */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { html } from 'lit';
import { toViewModel } from 'advanced-element';
import { root } from 'advanced-element/server';
import { seats } from '../fixtures/elements.mjs';
import { bundle, open, serve } from '../support/browser.mjs';
import { activate, openActive, openServed, renderPage } from '../support/served-pages.mjs';

const place = (tag, data, options) => root(tag, { viewModel: toViewModel(data), ...options });
const formState = (page, resets) =>
  page.evaluate(
    (resets) => [
      ...[...new FormData((resets && find('form').reset(), find('form')))].map((entry) =>
        entry.join('='),
      ),
      findAll('[disabled], [readonly]').length,
      ...findAll('details').map(({ open }) => open),
    ],
    resets,
  );

test('values from `from` and `bind` are right with JavaScript off, and a reset gives the declared defaults', async (t) => {
  const pick = 'café &©';
  const markup = await renderPage(
    place('one-way-form', { isOn: false, isOpen: true, zero: 0, text: '\n--></textarea>', pick }),
  );
  const shown = [
    'text=--></textarea>',
    'area=\n--></textarea>',
    `one=${pick}`,
    `two=${pick}`,
    'three=b',
    'bound=--></textarea>',
    0,
    false,
    true,
  ];
  assert.deepEqual(await formState(await openServed(t, markup, { javaScript: false })), shown);
  const page = await openServed(t, markup);
  await activate(page);
  assert.deepEqual(await formState(page), shown);
  assert.deepEqual(await formState(page, true), [
    'box=on',
    'text=declared',
    'area=declared & so',
    'one=b',
    'two=a',
    'three=a',
    'bound=declared',
    0,
    false,
    true,
  ]);
});

test("early input in a library's field, and a toggled details, reach the model", async (t) => {
  const markup = await renderPage(place('library-form', { name: 'a', isOpen: false }));
  const page = await openServed(t, markup, { script: 'with-lit-support.js' });
  await (await page.find('summary')).click();
  await (await page.find('input')).type('bc');
  await activate(page);
  await page.keyboard.type('d');
  assert.deepEqual(
    await page.evaluate(() => [
      find('input').value,
      find('details').open,
      JSON.stringify(find('library-form').viewModel),
    ]),
    ['bcda', true, '{"name":"bcda","isOpen":true}'],
  );
});

test('input made while a nested element is still undefined reaches the model', async (t) => {
  const page = await openActive(t, place('late-parent', { name: '', pick: null }));
  await (await page.find('input')).type('x');
  await (await page.find('option')).click();
  await page.evaluate(() => (globalThis.defineLateChild(), settled()));
  assert.equal(
    await page.evaluate(() => JSON.stringify(find('late-parent').viewModel)),
    '{"name":"x","pick":"a"}',
  );
});

test("input among a root's children outlasts their replacement", async (t) => {
  const content = (clock) => root('red-text', { key: 1, children: html`<p>${clock}</p><input />` });
  const page = await openActive(t, content(1));
  await (await page.find('input')).type('a');
  await page.evaluate((markup) => updateRoots(markup), await renderPage(content(2)));
  await page.keyboard.type('b');
  assert.deepEqual(await page.evaluate(() => [find('p').textContent, find('input').value]), [
    '2',
    'ab',
  ]);
});

test('the server entry renders in a web worker', async (t) => {
  const code = await bundle(
    `import { renderToResponse, root } from 'advanced-element/server';
    import './test/node/fixtures/greeting.mjs';
    renderToResponse(root('a-greeting', { viewModel: { name: 'Ann' } })).text().then(postMessage);`,
    {
      platform: 'neutral',
      mainFields: ['module', 'main'],
      conditions: ['node'],
      alias: { buffer: './test/node/fixtures/buffer.mjs' },
    },
  );
  const page = await open(t, await serve((path) => (path.endsWith('.js') ? code : '<body>')));
  const markup = await page.evaluate(
    () =>
      new Promise((resolve, reject) =>
        Object.assign(new Worker('worker.js', { type: 'module' }), {
          onmessage: ({ data }) => resolve(data),
          onerror: ({ message }) => reject(new Error(message)),
        }),
      ),
  );
  assert.match(markup, /Hello <!--lit-part-->Ann/);
});

test('markup that the parser rearranges is rendered afresh, with a warning', async (t) => {
  const tags = ['bare-table', 'stray-cell', 'block-in-text', 'sound-table'];
  const page = await openActive(
    t,
    tags.map((tag) => place(tag, { rows: ['a', 'b'] })),
  );
  assert.deepEqual(
    page.takeProblems().map((problem) => /<(.*?)> does not match.*rearranged/.exec(problem)[1]),
    tags.slice(0, 3),
  );
  await page.evaluate(
    (all) => (all.forEach((tag) => find(tag).viewModel.rows.shift()), settled()),
    tags,
  );
  assert.equal(await page.text('main'), 'bxbb');
});

test('a visible root with no box of its own, or in it, wakes when its place is reached', async (t) => {
  const page = await openActive(
    t,
    html`<div style="height: 5000px"></div><p>${root('no-box', { mode: 'visible' })}</p>`,
  );
  await page.evaluate(() =>
    new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame)),
  );
  assert.equal(await page.evaluate(() => find('no-box').hasUpdated), false);
  await page.evaluate(() => scrollTo(0, 9999));
  await page.until(() => find('no-box').hasUpdated);
});

const colours = (page) =>
  page.evaluate(() => findAll('b').map((one) => getComputedStyle(one).color));
const RED = 'rgb(255, 0, 0)';

test("styles apply under the manual's policy, awake or not, and with a nonce before any script", async (t) => {
  const policy = (value) => ({ headers: { 'content-security-policy': value } });
  const roots = ['load', 'static', 'interaction'].map((mode) => root('red-text', { mode }));
  const page = await openActive(
    t,
    roots,
    policy("default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html"),
  );
  assert.deepEqual(await colours(page), [RED, RED, RED]);
  assert.ok(page.takeProblems().every((problem) => /inline style/.test(problem)));
  const markup = await renderPage(roots, { nonce: 'abc' });
  assert.deepEqual(
    await colours(await openServed(t, markup, policy("default-src 'self'; style-src 'nonce-abc'"))),
    [RED, RED, RED],
  );
});

for (const script of ['client.js', 'elements-alone.js']) {
  test(`an element outside any root keeps its content until it is given its properties (${script})`, async (t) => {
    const greeting = html`<a-greeting .viewModel=${{ name: 'Ann' }}></a-greeting>`;
    const page = await openServed(t, await renderPage([greeting, greeting, greeting]), { script });
    await page.evaluate(async () => {
      const [, early, late] = findAll('a-greeting');
      early.viewModel = { name: 'Bo' };
      await globalThis.defineElements();
      await settled();
      late.viewModel = { name: 'Cy' };
      await settled();
    });
    assert.equal(await page.text('main'), 'Hello AnnHello BoHello Cy');
  });
}

test('a root has its attributes and children, and both follow a newer rendering', async (t) => {
  const title = '"><b>';
  const content = (attributes, label, count) =>
    root('red-text', {
      key: 1,
      attributes,
      children: html`<i>${label}</i>${root('seat-counter', { viewModel: seats(count), key: 2 })}`,
    });
  const page = await openActive(t, [
    content({ title, hidden: false, lang: 'en', id: 'x' }, 'one', 1),
    root('red-text', { prerender: false, attributes: { title }, children: html`<u>slotted</u>` }),
  ]);
  assert.deepEqual(
    await page.evaluate(() => [
      ...findAll('red-text').map(({ title }) => title),
      !!find('u').assignedSlot,
    ]),
    [title, title, true],
  );
  await page.evaluate(() =>
    Object.assign((globalThis.counter = find('seat-counter')).parentNode, { id: 'mine' }),
  );
  const look = async (newer) =>
    page.evaluate(
      async (markup) => {
        await updateRoots(markup);
        const { title, lang, id, children } = find('red-text');
        return [
          title,
          lang,
          id,
          children.length,
          children[0].textContent,
          children[1] === globalThis.counter,
          children[1].viewModel.count,
        ];
      },
      await renderPage(newer),
    );
  assert.deepEqual(await look(content({ title: 'b', id: 'x' }, 'one', 2)), [
    'b',
    '',
    'mine',
    2,
    'one',
    true,
    2,
  ]);
  assert.deepEqual(await look(content({ title: 'b', id: 'x' }, 'two', 3)), [
    'b',
    '',
    'mine',
    2,
    'two',
    true,
    3,
  ]);
});

test('updateRoots takes a response, and refuses one that is not a page', async (t) => {
  const counter = (count) => root('seat-counter', { viewModel: seats(count) });
  const page = await openActive(t, counter(1));
  for (const status of [502, 204]) {
    await assert.rejects(
      page.evaluate((code) => updateRoots(new Response(null, { status: code })), status),
      new RegExp(`response is ${status}`),
    );
  }
  assert.equal(await page.text('main'), '1 seats');
  await page.evaluate((markup) => updateRoots(new Response(markup)), await renderPage(counter(2)));
  assert.equal(await page.text('main'), '2 seats');
});

test('state past a limit leaves its root as it is, and says which limit and where', async (t) => {
  const nested = Array.from({ length: 20 }).reduce((inner) => ({ inner }), {});
  const page = await openServed(
    t,
    await renderPage([
      root('a-greeting', { viewModel: { name: 'Ann', nested } }),
      place('a-greeting', { name: 'Bo', text: 'x'.repeat(2000) }),
      place('a-greeting', { name: 'Cy', nested }),
    ]),
  );
  await page.evaluate(() =>
    globalThis
      .defineElements()
      .then(() => activateRoots({ maxStateSize: 2000, maxStateDepth: 10 })),
  );
  const problems = page.takeProblems();
  assert.match(problems[0], /viewModel\.nested\.inner.*10 levels of maxStateDepth/);
  assert.match(problems[1], /2000 characters of maxStateSize/);
  assert.deepEqual([problems.length, await page.text('main')], [2, 'Hello AnnHello BoHello Cy']);
});
