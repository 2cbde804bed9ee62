/* global findAll, textOf */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startDemo } from '../../../demo/serve.mjs';
import { closeAfterwards, open } from '../support/browser.mjs';

const { server, url } = await startDemo(0);
closeAfterwards(server);

const number = (text) => Number(text.replace(/\D/g, ''));
const idle = (page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));

async function openDemo(t, { query = '', ...options } = {}) {
  const page = await open(t, url + query, options);
  await page.until(() => find('lit-flight-row') && find('flight-row'));
  return page;
}

/** Does something, checks that both boards then show the same, and gives what each had to render. */
async function act(page, action) {
  await (await page.find('#clear')).click();
  await action();
  await idle(page);
  const [ours, theirs] = await page.evaluate(() =>
    ['airport-board', 'lit-airport-board'].map(
      (tag) => textOf(tag) + findAll('input', find(tag)).map(({ value }) => value),
    ),
  );
  assert.equal(ours, theirs);
  return {
    shown: ours,
    renders: [
      number(await page.text('#advanced-totals', 'dd')),
      number(await page.text('#lit-totals', 'dd')),
    ],
  };
}

async function retype(field, text) {
  await field.evaluate((input) => (input.focus(), input.select()));
  await field.type(text);
}

/** Presses Step so many times, and gives the clock's text. The boards are compared after each `every`. */
async function step(page, count, every = 1) {
  const { boards, clock } = await page.evaluate(
    async (count, every) => {
      const read = (tag) => textOf(tag) + findAll('input', find(tag)).map(({ value }) => value);
      const button = find('#step');
      let boards;
      for (let done = 1; done <= count; done++) {
        button.click();
        if (done % every && done < count) continue;
        await new Promise((resolve) => setTimeout(resolve));
        boards = ['airport-board', 'lit-airport-board'].map(read);
        if (boards[0] !== boards[1]) break;
      }
      return { boards, clock: textOf('#clock') };
    },
    count,
    every,
  );
  assert.equal(boards[0], boards[1], `The boards differ at ${clock}.`);
  return clock;
}

/** Saves new values for the first flight through the editor. */
async function editFirst(page, { isCancelled, ...fields }) {
  await (await page.find('flight-row', 'button')).press('Enter');
  await page.until(() => find('dialog').open);
  for (const [name, text] of Object.entries(fields)) {
    await retype(await page.find(`[name=${name}]`), text);
  }
  if (isCancelled) await (await page.find('dialog', '[type=checkbox]')).click();
  await (await page.find('[name=gate]')).press('Enter');
  await page.until(() => !find('dialog').open);
}

/** For each list, a part of each row's text, in the order of the rows' positions on the screen. */
const onScreen = (page, prefix, selector) =>
  page.evaluate(
    (prefix, selector) =>
      findAll(`${prefix}flight-list`).map((list) =>
        findAll(`${prefix}flight-row`, list)
          .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
          .map((row) => findAll(selector, row)[0].textContent.trim()),
      ),
    prefix,
    selector,
  );

test('both boards follow every control', async (t) => {
  const page = await openDemo(t);
  const choose = (id, value) => async () => (await page.find(id)).select(value);
  const start = await act(page, () => {});
  assert.match(start.shown, /^ORD Chicago O'Hare International Terminal A/);

  const renamed = await act(page, async () => retype(await page.find('#name'), '<b>'));
  assert.match(renamed.shown, /^ORD <b> Terminal/);
  assert.deepEqual(renamed.renders, [0, 3]);

  const sorted = await act(page, choose('#sort', 'city'));
  assert.notEqual(sorted.shown, renamed.shown);
  assert.equal(sorted.renders[0], 0);

  const replayed = await act(page, async () => {
    await (await page.find('#play')).press('Enter');
    await page.until(() => textOf('#clock') >= 'Jan 1, 08:00');
    await page.keyboard.press('Enter');
  });
  assert.notEqual(replayed.shown, sorted.shown);
  assert.ok(replayed.renders[0] < replayed.renders[1]);

  await act(page, choose('#sort', 'time'));
  assert.equal(
    (await act(page, async () => (await page.find('#reset')).click())).shown,
    start.shown,
  );
  assert.match((await act(page, choose('#airport', 'ALL'))).shown, /^ALL All US flights/);
  await act(page, choose('#rows', '25'));
  assert.equal(await page.evaluate(() => findAll('flight-row').length), 150);
});

test('the boards agree at every step, past midnight and in every order', async (t) => {
  const page = await openDemo(t, { query: '?airport=ALL&first=lit' });
  assert.match(await page.text('airport-board'), /^ALL All US flights/);
  for (const order of ['city', 'delay', 'passengers', 'time']) {
    await act(page, async () => (await page.find('#sort')).select(order));
    await step(page, 20);
  }
  assert.equal(await page.text('#clock'), 'Jan 2, 08:40');
});

test('a step renders only the rows that it adds', async (t) => {
  const page = await openDemo(t, { query: '?airport=ALL&rows=25' });
  await page.evaluate(() => findAll('flight-row').forEach((row) => (row.isOld = true)));
  const { renders } = await act(page, () => step(page, 12));
  const added = await page.evaluate(() => findAll('flight-row').filter((row) => !row.isOld).length);
  assert.ok(added > 0);
  assert.equal(renders[0], added);
});

test('sorted rows are in order on the screen', async (t) => {
  const page = await openDemo(t, { query: '?rows=25' });
  const byTime = await onScreen(page, '', '.place');
  await act(page, async () => (await page.find('#sort')).select('city'));
  const byCity = await onScreen(page, '', '.place');
  const compareCities = (a, b) => a.slice(4).localeCompare(b.slice(4));
  assert.notDeepEqual(byCity, byTime);
  assert.deepEqual(
    byCity,
    byTime.map((places) => places.toSorted(compareCities)),
  );
  assert.deepEqual(await onScreen(page, 'lit-', '.place'), byCity);
  await act(page, async () => (await page.find('#sort')).select('time'));
  assert.deepEqual(await onScreen(page, '', '.place'), byTime);
});

test('edits hold and move flights on both boards', async (t) => {
  const page = await openDemo(t);
  const firstRow = () => page.text('flight-row');
  await act(page, () => editFirst(page, { gate: 'A77', delay: '1440' }));
  const delayed = await firstRow();
  assert.match(delayed, /A77 Late 1440 min/);
  await step(page, 72, 6);
  assert.equal(await firstRow(), delayed);

  await act(page, async () => (await page.find('#sort')).select('passengers'));
  await act(page, async () => retype(await page.find('flight-row', 'input'), '1'));
  await act(page, () => editFirst(page, { isCancelled: true }));
  assert.match(await firstRow(), /Cancelled/);
});

test('the clock wraps round after the last flight, and edits last until a reset', async (t) => {
  // Durango's flights end on 11 January.
  const page = await openDemo(t, { query: '?airport=DRO' });
  const { shown } = await act(page, () => editFirst(page, { delay: '33' }));
  assert.match(shown, /Late 33 min/);
  let clock = await step(page, 730, 10);
  assert.match(clock, /^Jan 11/);
  for (let left = 40; left && clock !== 'Jan 1, 06:00'; left--) clock = await step(page, 1);
  assert.equal(clock, 'Jan 1, 06:00');
  assert.equal((await act(page, () => {})).shown, shown);
  const reset = await act(page, async () => (await page.find('#reset')).click());
  assert.doesNotMatch(reset.shown, /Late 33 min/);
});

test('unknown values in the address give the default view', async (t) => {
  const page = await openDemo(t, { query: '?airport=constructor&rows=-1' });
  assert.match((await act(page, () => {})).shown, /^ORD /);
  assert.equal(await page.evaluate(() => findAll('flight-row').length), 30);
});

for (const board of ['airport-board', 'lit-airport-board']) {
  test(`a passenger count emptied in <${board}> is empty on both boards`, async (t) => {
    const page = await openDemo(t);
    const field = await page.find(board, 'input');
    await act(page, async () => {
      await retype(field, '7');
      await field.press('Backspace');
    });
    assert.equal(await field.evaluate(({ value }) => value), '');
  });

  test(`a passenger count typed into <${board}> reaches both totals`, async (t) => {
    const page = await openDemo(t);
    const field = await page.find(board, 'input');
    const others =
      number(await page.text('.total')) - (await field.evaluate(({ value }) => +value));
    const { renders } = await act(page, () => retype(field, '7'));
    assert.equal(number(await page.text('.total')), others + 7);
    assert.deepEqual(renders, [0, 4]);
  });
}

test('the editor validates, can stop a save, and saves, from the keyboard', async (t) => {
  const page = await openDemo(t);
  await (await page.find('flight-row', 'button')).press('Enter');
  await page.until(() => find('dialog').open);
  const gate = await page.find('[name=gate]');
  await retype(gate, 'Z');
  assert.equal(await page.text('#gate-error'), '');
  await gate.press('Tab');
  assert.equal(await page.text('#gate-error'), 'Enter a gate from A1 to A99.');
  assert.ok(await page.evaluate(() => find('dialog', '.primary').disabled));
  await retype(gate, 'A77\n');
  assert.equal(await page.text('dialog', 'footer'), 'Stop saving Saving…');
  await (await page.find('dialog', 'button')).press('Enter');
  assert.equal(await page.text('dialog', 'footer'), 'Close Save');
  assert.notEqual(await page.text('.gate'), 'A77');
  await gate.press('Enter');
  await page.until(() => !find('dialog').open);
  await idle(page);
  assert.deepEqual(
    [await page.text('.gate'), await page.text('lit-flight-row', '.gate')],
    ['A77', 'A77'],
  );
});

test('a narrow window does not scroll sideways', async (t) => {
  const page = await openDemo(t, { width: 360 });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test('the server-rendered board reads the same with JavaScript off, and updates in place with it on', async (t) => {
  const read = (page) =>
    page.evaluate(() => textOf('main') + findAll('input').map(({ value }) => value));
  const plain = await open(t, `${url}server`, { javaScript: false });
  const first = await read(plain);
  assert.match(first, /O'Hare.*Terminal C.*\d+,\d+,\d+$/);
  const later = await read(await open(t, `${url}server?hours=6`, { javaScript: false }));
  const page = await open(t, `${url}server`);
  await page.until(() => find('flight-row').hasUpdated);
  assert.equal(await read(page), first);
  const board = await page.find('airport-board');
  await page.click('#later');
  await page.until(() => location.search);
  assert.equal(await read(page), later);
  assert.ok(await board.evaluate(({ isConnected }) => isConnected));
});

test('a page uses the elements by their tags alone', async (t) => {
  const page = await open(t, `${url}tags.html`);
  await page.until(() => find('input'));
  await retype(await page.find('input'), '2');
  assert.equal(await page.text('.total'), '290');
});
