/* global findAll, textOf, trip */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openExample } from '../support/manual.mjs';

const PREAMBLE = `
  import { render } from 'lit';
  const show = (template) => render(template, document.body);
  const tripOf = (length) => (globalThis.trip = reconcile(new Trip(), { legs: Array.from({ length }, (_, id) => ({ id: 'L' + id })) }));`;
const openRecipe = (t, code, answer) => openExample(t, 'docs/recipes.md', PREAMBLE + code, answer);

test('search', async (t) => {
  const answer = (path) =>
    JSON.stringify(['Boise', 'Boston'].filter((city) => `/cities/${city}`.startsWith(path)));
  const page = await openRecipe(t, 'show(searchBox(new Search()))', answer);
  await page.type('input', 'Bo');
  await page.until(() => textOf('ul') === 'BoiseBoston');
  await page.type('input', 's');
  await page.until(() => textOf('ul') === 'Boston');
  assert.equal(await page.evaluate(() => find('button').hidden), true);
});

test('persistence', async (t) => {
  const page = await openRecipe(
    t,
    `globalThis.trip = persist(new Trip(), 'trip'); if (!trip.legs.length) trip.legs.push(new Leg());`,
  );
  await page.evaluate(() => (trip.legs.at(0).delay = 5));
  await page.reload();
  assert.deepEqual(
    await page.evaluate(() => trip.legs.map((leg) => [leg.constructor.name, leg.delay])),
    [['Leg', 5]],
  );
});

test('edit and cancel', async (t) => {
  const page = await openRecipe(t, 'show(tripEditor(tripOf(0), new AbortController().signal))');
  await page.type('input', 'Rome');
  await page.click('button');
  await page.type('input', '!');
  await page.click('button + button');
  assert.deepEqual(
    await page.evaluate(() => [find('input').value, trip.name, find('button').disabled]),
    ['Rome', 'Rome', true],
  );
});

test('conditional classes and styles', async (t) => {
  const page = await openRecipe(t, 'show(delayBar(tripOf(1).legs.at(0)))');
  await page.evaluate(() => (trip.legs.at(0).delay = 20));
  assert.deepEqual(
    await page.evaluate(() => [[...find('div').classList], find('div').offsetWidth]),
    [['bar', 'late'], 20],
  );
});

test('a virtual list', async (t) => {
  const page = await openRecipe(t, 'show(longList(tripOf(5000).legs, new ObservableSet()))');
  await page.until(() => find('[role=option]'));
  await page.click('[role=option]:nth-of-type(2)');
  await page.evaluate(() => (trip.legs.shift(), (trip.legs.at(0).delay = 7)));
  await page.until(() => textOf('[role=option]') === 'L1 7');
  assert.deepEqual(
    await page.evaluate(() => [
      findAll('[aria-selected=true]').map((row) => row.textContent),
      findAll('div').length < 300,
    ]),
    [['L1 7'], true],
  );
});

test('drag and drop', async (t) => {
  const page = await openRecipe(
    t,
    `customElements.define('leg-list', LegList); document.body.append(Object.assign(new LegList(), { viewModel: tripOf(3) }));`,
  );
  async function drag(from, to) {
    const [start, end] = await Promise.all(
      [from, to].map(async (n) => (await page.find(`li:nth-child(${n})`)).boundingBox()),
    );
    await page.mouse.move(start.x + 9, start.y + 9);
    await page.mouse.down();
    for (let step = 1; step <= 8; step++) {
      await page.mouse.move(
        start.x + 9,
        start.y + 9 + ((end.y - start.y + Math.sign(to - from) * 5) * step) / 8,
      );
      await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 20)));
    }
    await page.mouse.up();
  }
  const agreeOn = (order) =>
    page.until(
      (order) => textOf('ol') === order && trip.legs.map(({ id }) => id).join('') === order,
      order,
    );
  await drag(1, 3);
  await agreeOn('L1L2L0');
  await drag(3, 2);
  await agreeOn('L1L0L2');
  await page.evaluate(() => (trip.legs.reverse(), trip.legs.pop()));
  assert.equal(await page.text('ol'), 'L2L0');
});

test('a small widget', async (t) => {
  const page = await openRecipe(
    t,
    `customElements.define('delay-badge', DelayBadge); document.body.append(new DelayBadge());`,
  );
  await page.evaluate(() => (find('delay-badge').leg.delay = 5));
  assert.equal(await page.text('delay-badge'), '5 min late');
});
