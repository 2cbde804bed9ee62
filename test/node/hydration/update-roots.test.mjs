/* global findAll, subscriptionCount, textOf, updateRoots */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { html } from 'lit';
import { renderToString, root } from 'advanced-element/server';
import { seats, side } from '../fixtures/elements.mjs';
import { openActive, renderPage } from '../support/served-pages.mjs';

const counter = (count, options) => root('seat-counter', { viewModel: seats(count), ...options });

/** Applies a rendering. Gives each root's count, with its earlier position if it is the same element. */
const update = (page, markup) =>
  page.evaluate(async (newer) => {
    const roots = () => findAll('main [data-advanced-root]');
    const before = roots();
    await updateRoots(newer);
    globalThis.gone = before.filter(({ isConnected }) => !isConnected);
    const count = (element) => parseInt(findAll('button', element)[0].textContent);
    return roots()
      .map(
        (element) =>
          `${count(element)}${before.includes(element) ? `@${before.indexOf(element)}` : ''}`,
      )
      .join(' ');
  }, markup);

const clickAll = (page) =>
  page.evaluate(() => findAll('button').forEach((button) => button.click()));

test('a root with the same state is left alone, one with its key is updated, and any other is replaced', async (t) => {
  const page = await openActive(t, [
    counter(10),
    counter(20, { key: 'same' }),
    counter(30, { key: 'k', properties: { note: '!' } }),
    counter(40),
  ]);
  await clickAll(page);
  assert.equal(
    await update(
      page,
      await renderPage([
        counter(10),
        counter(20, { key: 'same' }),
        counter(50, { key: 'k' }),
        counter(60),
      ]),
    ),
    '11@0 21@1 50@2 60',
  );
  await clickAll(page);
  assert.equal(await page.text('body'), 'Page12 seats22 seats51 seats61 seats');
  assert.deepEqual(
    await page.evaluate(() => globalThis.gone.map(({ viewModel }) => subscriptionCount(viewModel))),
    [0],
  );
});

test('roots are added, reordered and removed where the newer page has them', async (t) => {
  const keyed = (...counts) => counts.map((count) => counter(count, { key: count }));
  const layout = (first, second) =>
    html`<section>${first}</section><hr /><section>${second}</section>`;
  const page = await openActive(t, layout(keyed(1, 2, 3), []));
  assert.equal(
    await update(page, await renderPage(layout(keyed(4, 3, 5, 1), keyed(6)))),
    '4 3@2 5 1@0 6',
  );
  assert.equal(await page.text('section:last-of-type'), '6 seats');
  assert.equal(await update(page, await renderPage(layout([], keyed(1, 6)))), '1@3 6@4');
  assert.equal(await page.text('section:last-of-type'), '1 seats6 seats');
  assert.equal(await update(page, await renderPage([])), '');
});

test('a fragment can stand for the page', async (t) => {
  const page = await openActive(t, [counter(1), counter(2, { key: 'k' })]);
  assert.equal(
    await update(page, await renderToString([counter(3), counter(4, { key: 'k' })])),
    '3 4@1',
  );
});

test('roots that are static or still waiting get the newer HTML and state', async (t) => {
  const roots = (count) => [
    counter(count, { mode: 'static', key: 's' }),
    counter(count, { mode: 'interaction', key: 'i' }),
    counter(count, { mode: 'static' }),
    counter(0, { mode: 'static' }),
  ];
  const page = await openActive(t, roots(1));
  assert.equal(await update(page, await renderPage(roots(5))), '5@0 5@1 5 0@3');
  await clickAll(page);
  assert.equal(await page.text('main'), '5 seats6 seats5 seats0 seats');
});

test('no frame is empty while a root that is not prerendered replaces another', async (t) => {
  const page = await openActive(t, counter(1));
  const frames = await page.evaluate(
    async (newer) => {
      const seen = new Set();
      const frame = () => new Promise(requestAnimationFrame).then(() => seen.add(textOf('main')));
      await frame();
      void updateRoots(newer);
      await frame();
      await frame();
      return [...seen];
    },
    await renderPage(counter(2, { prerender: false, mode: 'idle' })),
  );
  assert.deepEqual(frames, ['1 seats', '2 seats']);
});

test('a damaged newer state leaves the root as it is', async (t) => {
  const page = await openActive(t, [counter(1), counter(2, { key: 'k' })]);
  const newer = (await renderPage([counter(3), counter(4, { key: 'k' })])).replaceAll(
    '"version":1',
    '"version":2',
  );
  assert.equal(await update(page, newer), '1@0 2@1');
  assert.equal(
    page.takeProblems().filter((problem) => /format version is 2/.test(problem)).length,
    2,
  );
  await assert.rejects(
    page.evaluate(() => updateRoots(find('main'))),
    /needs HTML, not HTMLElement/,
  );
});

test('roots stay under the static content that they belong to', async (t) => {
  const layout = (first, second) => html`<h2>A</h2>${first}<h2>B</h2>${second}`;
  const page = await openActive(t, layout(counter(1), counter(1)));
  assert.equal(await update(page, await renderPage(layout(counter(2), counter(1)))), '2 1@1');
  await update(page, await renderPage(layout([], [counter(2), counter(3)])));
  assert.equal(await page.text('main'), 'AB2 seats3 seats');
  await update(page, await renderPage(layout(counter(4), [counter(2), counter(3)])));
  assert.equal(await page.text('main'), 'A4 seatsB2 seats3 seats');
});

test('the elements inside a keyed root receive what was loaded for them, and lose what was not', async (t) => {
  const content = root('news-page', { key: 'k' });
  side.news = { problem: 'failed' };
  const page = await openActive(t, content);
  assert.equal(await page.text('main'), 'failed');
  side.news = { news: 'landed' };
  await page.evaluate((newer) => updateRoots(newer), await renderPage(content));
  assert.equal(await page.text('main'), 'landed');
});
