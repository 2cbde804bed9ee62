/* global findAll, textOf */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startDemo } from '../../../demo/serve.mjs';
import { closeAfterwards, open } from '../support/browser.mjs';

const { server, url } = await startDemo(0);
closeAfterwards(server);

const statusIs = (page, text) =>
  page.until(
    (text) =>
      find('flight-finder', '[role=status]') &&
      textOf('flight-finder', '[role=status]').startsWith(text),
    text,
  );
const click = async (page, ...selectors) => (await page.find(...selectors)).click();

async function openPlanner(t) {
  const page = await open(t, `${url}planner.html`);
  await statusIs(page, '20,000 flights');
  await page.until(() => find('.route'));
  return page;
}

test('the planner scrolls through all the flights with few rows, and a tick stays with its flight', async (t) => {
  const page = await openPlanner(t);
  const scrollTo = async (top, date) => {
    await page.evaluate((top) => find('lit-virtualizer').scrollTo({ top }), top);
    await page.until((date) => textOf('lit-virtualizer').includes(date), date);
    return page.evaluate(() => [findAll('.route').length < 150, findAll('.check :checked').length]);
  };
  await click(page, '.route');
  assert.deepEqual(await scrollTo(1e7, '2001/03/31 22:27'), [true, 0]);
  assert.deepEqual(await scrollTo(0, '2001/01/01 00:47'), [true, 1]);
});

test('its search asks once for a burst of typing, and recovers from a failure', async (t) => {
  const page = await openPlanner(t);
  const asked = [];
  await page.setRequestInterception(true);
  page.on('request', (request) =>
    asked.push(request.url()) === 1 ? request.respond({ status: 502 }) : request.continue(),
  );
  await page.evaluate(() => {
    find('input').focus();
    for (const key of 'chi lax') document.execCommand('insertText', false, key);
  });
  await statusIs(page, 'The search failed.');
  assert.match(page.takeProblems().join(), /502/);
  await click(page, 'flight-finder', '[role=status] button');
  await page.until(() =>
    findAll('.route').every(
      ({ textContent }) => /Chicago/.test(textContent) && /LAX/.test(textContent),
    ),
  );
  assert.deepEqual(asked, [`${url}search?query=chi+lax`, `${url}search?query=chi+lax`]);
});

test('its trip is edited, undone and reverted, across a reload', async (t) => {
  const stateOf = (page) =>
    page.evaluate(() => [
      textOf('#state'),
      ...findAll('input', find('form')).map(({ value }) => value),
    ]);
  const page = await openPlanner(t);
  await click(page, '.route');
  await click(page, '.check:nth-of-type(2)');
  await click(page, '#add');
  await click(page, '#save');
  await page.until(() => textOf('#state') === 'No changes');
  await (await page.find('li input')).press('ArrowUp');
  await click(page, 'li:last-child button');
  assert.deepEqual(await stateOf(page), ['Unsaved changes', 'My trip', '2']);
  await click(page, '#undo');
  const again = await openPlanner(t);
  assert.deepEqual(await stateOf(again), ['Unsaved changes', 'My trip', '2', '1']);
  await click(again, '#revert');
  assert.deepEqual(await stateOf(again), ['No changes', 'My trip', '1', '1']);
  await again.evaluate(() => localStorage.setItem('draft', '{"legs":5}'));
  assert.match(await (await openPlanner(t)).text('[role=alert]'), /legs needs an array/);
});

test("its messages wait until they are due, and the server's stays with its row", async (t) => {
  const page = await open(t, `${url}planner.html`, { isPrivate: true });
  await page.until(() => find('.route'));
  const messages = () =>
    page.evaluate(() => findAll('.error').map(({ textContent }) => textContent));
  await click(page, '.route');
  await click(page, '.check:nth-of-type(2)');
  await click(page, '#add');
  const second = await page.find('li:last-child input');
  await second.press('End');
  await second.type('0');
  assert.deepEqual(await messages(), ['', '', '', '']);
  await second.press('Tab');
  assert.deepEqual(await messages(), ['', '', 'Enter 1 to 9 seats.', '']);
  await second.click({ count: 3, offset: { x: 12, y: 15 } });
  await second.type('9\n');
  await page.until(() => textOf('li:last-child .error').startsWith('Only'));
  await click(page, 'li:last-child .up');
  assert.deepEqual(await messages(), ['', 'Only 3 seats are left.', '', '']);
  assert.equal(await page.text('#state'), 'Unsaved changes');
  await second.press('ArrowDown');
  assert.deepEqual(await messages(), ['', '', '', '']);
});
