/* global activateRoots, defineElements, findAll, settled, side, subscriptionCount, textOf */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { html } from 'lit';
import { toViewModel } from 'advanced-element';
import { root } from 'advanced-element/server';
import { seats } from '../fixtures/elements.mjs';
import { activate, openActive, openServed, renderPage } from '../support/served-pages.mjs';

const counter = (count, options) => root('seat-counter', { viewModel: seats(count), ...options });
const click = async (page, ...selectors) => (await page.find(...selectors, 'button')).click();
const awake = (page) =>
  page.evaluate(() =>
    findAll('[data-advanced-root]')
      .map((element) => +!!element.hasUpdated)
      .join(''),
  );

test('every mode works, side by side', async (t) => {
  const page = await openActive(t, [
    ...['static', 'load', 'idle', 'interaction'].map((mode) => counter(1, { mode, key: mode })),
    counter(1, { prerender: false, key: 'empty' }),
    html`<div style="height: 5000px"></div>`,
    counter(1, { mode: 'visible', key: 'visible' }),
  ]);
  await page.until(() => find('[data-advanced-key=idle]').hasUpdated);
  assert.equal(await awake(page), '011010');
  await page.evaluate(() => scrollTo(0, 9999));
  await page.until(() => find('[data-advanced-key=visible]').hasUpdated);
  for (const key of ['static', 'load', 'idle', 'interaction', 'empty', 'visible']) {
    await click(page, `[data-advanced-key=${key}]`);
  }
  assert.equal(await page.text('main'), `1 seats${'2 seats'.repeat(5)}`);
});

test("the class's mode is the default, and the outermost root's governs those inside it", async (t) => {
  const page = await openActive(t, [
    root('lazy-counter', { viewModel: seats(1) }),
    root('nesting-root', { viewModel: seats(1) }),
  ]);
  assert.equal(await awake(page), '01');
  assert.deepEqual(
    await page.evaluate(() => findAll('seat-counter').map(({ hasUpdated }) => hasUpdated)),
    [false, true],
  );
  await page.evaluate(() => findAll('button').forEach((button) => button.click()));
  assert.equal(await page.text('main'), '2 seats2 seats');
});

test('a click that comes before the element is defined is not lost', async (t) => {
  const page = await openServed(t, await renderPage(root('lazy-counter', { viewModel: seats(1) })));
  await page.evaluate(() => activateRoots());
  await click(page);
  await page.evaluate(() => defineElements().then(settled));
  assert.equal(await page.text('main'), '2 seats');
});

test('state keeps dates, collections, shared references, cycles and classes, and text stays text', async (t) => {
  const title = '</script><script>throw 1</script><!-- "\' \u2028\u2029 &amp; $& 😀';
  const cabin = seats(1);
  const data = {
    ...JSON.parse('{"__proto__": 1, "toJSON": 2}'),
    title,
    date: new Date(5),
    cabins: [cabin, cabin],
    byName: new Map([['a', cabin]]),
  };
  const viewModel = toViewModel(Object.assign(data, { self: data }));
  const page = await openActive(t, root('saved-page', { viewModel, key: title }));
  const found = await page.evaluate(() => {
    const { viewModel: model, dataset, shadowRoot } = find('saved-page');
    model.cabins.push(model.byName.get('a'));
    return [
      model.title,
      dataset.advancedKey,
      shadowRoot.querySelector('h1').textContent,
      +model.date,
      model.self === model,
      model.__proto__,
      model.toJSON,
    ];
  });
  assert.deepEqual(found, [title, title, title, 5, true, 1, 2]);
  await click(page);
  assert.match(await page.text('main'), /(2 seats){3}/);
});

test("hydration reuses the server's nodes, and loads nothing again", async (t) => {
  const page = await openServed(
    t,
    await renderPage([
      root('flight-loader', { properties: { code: 'A', depth: 1 } }),
      root('model-loader', { viewModel: seats(0) }),
      counter(1),
    ]),
  );
  await page.evaluate(() => {
    globalThis.removed = [];
    const observer = new MutationObserver((records) =>
      globalThis.removed.push(...records.flatMap((record) => [...record.removedNodes])),
    );
    for (const { shadowRoot } of findAll('*')) {
      if (shadowRoot) observer.observe(shadowRoot, { subtree: true, childList: true });
    }
  });
  await activate(page);
  assert.equal(await page.text('main'), '[A loaded server][A+ loaded server]5 seats1 seats');
  assert.deepEqual(await page.evaluate(() => [side.loads, globalThis.removed.length]), [[], 0]);
  const subscriptions = await page.evaluate(async () => {
    findAll('flight-loader')[1].stops.unshift('first ');
    const element = find('seat-counter');
    element.remove();
    await settled();
    return subscriptionCount(element.viewModel);
  });
  assert.deepEqual(
    [await page.text('main'), subscriptions],
    ['[A loaded server][A+ loaded first server]5 seats', 0],
  );
});

test('what was loaded into an object that stays on the server is loaded again', async (t) => {
  const page = await openActive(t, root('model-owner'));
  assert.deepEqual(
    [await page.text('main'), await page.evaluate(() => side.loads)],
    ['5 seats', ['model']],
  );
});

const booking = () =>
  root('booking-form', {
    viewModel: toViewModel({
      text: '"><b>',
      price: 1234.5,
      day: new Date(2001, 0, 2),
      level: 7,
      note: '\n</textarea>',
      isOn: false,
      tags: ['b'],
      size: 2,
      gate: 'B & <C>',
      rows: [1, 3],
    }),
  });
const formData = (page) =>
  page.evaluate(() => [...new FormData(find('form'))].map((entry) => entry.join('=')));
const BOOKING = [
  'text="><b>',
  'price=1.234,5',
  'day=2001-01-02',
  'level=7',
  'note=\n</textarea>',
  'tags=b',
  'size=2',
  'gate=B & <C>',
  'rows=1',
  'rows=3',
];

test("with JavaScript off, bound controls show the model's values", async (t) => {
  assert.deepEqual(
    await formData(await openServed(t, await renderPage(booking()), { javaScript: false })),
    BOOKING,
  );
});

test('what the user has already entered is kept, and carried to the model', async (t) => {
  const page = await openServed(t, await renderPage(booking()));
  await (await page.find('[name=isOn]')).click();
  await (await page.find('[name=size]')).click();
  await (await page.find('[name=gate]')).select('D');
  await (await page.find('[name=price]')).type('9');
  const entered = await formData(page);
  await activate(page);
  assert.deepEqual(await formData(page), entered);
  assert.notDeepEqual(entered, BOOKING);
  const model = await page.evaluate(() =>
    JSON.parse(JSON.stringify(find('booking-form').viewModel)),
  );
  assert.deepEqual(
    [model.isOn, model.size, model.gate, model.price, model.text, model.rows],
    [true, 1, 'D', 91234.5, '"><b>', [1, 3]],
  );
});

test("the browser's values win where they differ from the server's", async (t) => {
  const page = await openActive(
    t,
    root('two-faced', { viewModel: toViewModel({ empty: '', list: ['', 'a'] }) }),
  );
  const attributes = await page.evaluate(() =>
    [...find('p').attributes].map(({ name, value }) => `${name}=${value.trim()}`),
  );
  assert.deepEqual(attributes, ['title=on browser', 'class=browser']);
  assert.equal(await page.text('p'), 'browser browser browser browser (newtext) a');
  await page.evaluate(() => {
    const element = find('two-faced');
    element.viewModel.empty = '!';
    element.viewModel.list.splice(0, 1, 'b', 'c');
    return settled().then(() => element.requestUpdate());
  });
  assert.equal(await page.text('p'), 'browser browser browser browser (newtext!) bca');
});

test('a mismatch is rendered afresh, with a warning', async (t) => {
  const page = await openActive(t, [
    root('mis-matched', { viewModel: seats(1) }),
    root('short-list'),
    root('emptied-list'),
  ]);
  assert.equal(await page.text('main'), '1 seats browser12');
  assert.deepEqual(
    page.takeProblems().map((problem) => /<(.*?)> does not match/.exec(problem)[1]),
    ['mis-matched', 'short-list', 'emptied-list'],
  );
  assert.equal(await page.evaluate(() => subscriptionCount(find('mis-matched').viewModel)), 1);
});

test("plain Lit elements inside a root hydrate through Lit's own support", async (t) => {
  const page = await openActive(t, root('with-plain', { viewModel: seats(3) }), {
    script: 'with-lit-support.js',
  });
  assert.equal(await page.text('main'), '3 seats 3');
  const counts = await page.evaluate(() => {
    const element = find('with-plain');
    const before = subscriptionCount(element.viewModel);
    element.remove();
    return [before, subscriptionCount(element.viewModel)];
  });
  assert.deepEqual(counts, [1, 0]);
});

for (const [damage, edit, reason] of [
  [
    'an unknown version',
    (markup) => markup.replace('"version":1', '"version":99'),
    /format version is 99/,
  ],
  ['broken JSON', (markup) => markup.replace('"data":[', '"data":'), /JSON/],
  [
    'an unknown class',
    (markup) => markup.replace('"Seats"', '"Sofas"'),
    /class "Sofas" is unknown/,
  ],
  ['a missing script', (markup) => markup.replace(/<script.*?<\/script>/, ''), /state is missing/],
  [
    'data of another shape',
    (markup) => markup.replace(/"data":.*?<\/script>/, '"data":[{}]}</script>'),
    /incomplete/,
  ],
]) {
  test(`${damage} leaves that root's HTML in place, says why, and stops no other`, async (t) => {
    const page = await openServed(t, edit(await renderPage([counter(1), counter(2)])));
    await activate(page);
    assert.deepEqual([await page.text('main'), await awake(page)], ['1 seats2 seats', '01']);
    const problems = page.takeProblems();
    assert.equal(problems.length, 1);
    assert.match(problems[0], /<seat-counter> activation failed/);
    assert.match(problems[0], reason);
  });
}

test('more roots than maxRoots are refused', async (t) => {
  const page = await openServed(t, await renderPage([counter(1), counter(2)]));
  await assert.rejects(activate(page, { maxRoots: 1 }), /has 2 roots, and maxRoots is 1/);
  assert.equal(await awake(page), '00');
});

test('a page saved in format version 1 opens whole', async (t) => {
  const page = await openServed(
    t,
    readFileSync(new URL('../fixtures/saved-page-v1.html', import.meta.url), 'utf8'),
  );
  await activate(page);
  await click(page);
  assert.equal(
    await page.text('saved-page'),
    'Saved </script> 2001-01-02T00:00:00.000Z 4 seats4 seats [AA loaded server]',
  );
  const found = await page.evaluate(() => {
    const model = find('saved-page').viewModel;
    return [side.loads, model.self === model, [...model.tags], textOf('lazy-counter')];
  });
  assert.deepEqual(found, [[], true, ['a'], '7 seats']);
});

test("a model's text stays inside its attribute, whatever else the tag holds", async (t) => {
  const text = 'x injected=1 "><';
  const page = await openServed(
    t,
    await renderPage(root('awkward-form', { viewModel: { text, isOn: true } })),
    { javaScript: false },
  );
  const found = await page.evaluate(() =>
    findAll('input, textarea').map((control) => [control.value, control.attributes.length]),
  );
  assert.deepEqual(found, [
    [text, 3],
    [text, 1],
    [text, 3],
  ]);
  assert.match(await page.text('main'), /end$/);
});

test('what was loaded out of sight is loaded again, and what was edited is not edited twice', async (t) => {
  const page = await openActive(t, [
    root('private-loader'),
    ' ',
    root('sync-editor', { viewModel: toViewModel({ rows: [] }) }),
  ]);
  assert.equal(await page.text('main'), 'loaded in the browser row');
});

test("the browser's values win behind live and guard", async (t) => {
  const page = await openActive(t, root('stock-directives'));
  assert.deepEqual(await page.evaluate(() => [find('p').title, find('p').hidden, textOf('p')]), [
    'browser',
    false,
    'browser',
  ]);
});

for (const circumstance of ['hydration', 'a mismatch', 'a newer rendering']) {
  test(`text typed early outlasts ${circumstance}, bound one way or two`, async (t) => {
    const content = (version) => {
      const viewModel = toViewModel({
        bound: '',
        oneWay: '',
        version,
        isMismatched: circumstance === 'a mismatch',
      });
      return renderPage(root('typed-early', { viewModel, key: 'k' }));
    };
    const page = await openServed(t, await content(1));
    for (const name of ['bound', 'oneWay']) await (await page.find(`[name=${name}]`)).type(name);
    if (circumstance === 'a newer rendering') {
      await page.evaluate((newer) => globalThis.updateRoots(newer), await content(2));
    }
    await activate(page);
    const found = await page.evaluate(() =>
      findAll('input').flatMap(({ name, value }) => [value, find('typed-early').viewModel[name]]),
    );
    assert.deepEqual(found, ['bound', 'bound', 'oneWay', 'oneWay']);
    assert.equal(page.takeProblems().length, circumstance === 'a mismatch' ? 1 : 0);
  });
}
