/* global findAll, textOf */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startDemo } from '../../../demo/serve.mjs';
import { bundle, closeAfterwards, open } from '../support/browser.mjs';

const { server, url } = await startDemo(0);
closeAfterwards(server);

const PLACES = {
  '#in-page': 'this page',
  '#in-worker': 'a worker',
  '#on-server': 'the server',
  '#moving': 'the server',
};

async function openBoards(t) {
  const page = await open(t, `${url}hosted`);
  await page.until(() => findAll('.place').length === 4 && !findAll('[defer-hydration]').length);
  return page;
}

test('the same board works in four places, and one moves into the page with its state and its focus', async (t) => {
  const page = await openBoards(t);
  for (const [section, place] of Object.entries(PLACES).reverse()) {
    assert.equal(await page.text(section, '.place'), place);
    await (await page.find(section, '.depart')).click();
    await page.until((section) => /Phoenix/.test(textOf(section, 'li')), section);
    await (await page.find(section, 'li input')).press('ArrowUp');
    await page.until((section) => textOf(section, '.total') === '430', section);
  }
  await (await page.find('#moving', 'li input')).focus();
  await page.until(() => textOf('#moving', '.place') === 'this page');
  await page.keyboard.press('ArrowUp');
  assert.deepEqual(
    [await page.text('#moving', '.total'), await page.text('#moving', 'li span')],
    ['431', 'Jan 1, 07:48 Phoenix'],
  );
});

test('a worker that has been terminated closes its connection, and rejects its commands', async (t) => {
  const page = await open(t, `${url}plain.html`);
  const client = await bundle(
    `import { connect } from 'advanced-element/remote'; globalThis.connect = connect;`,
  );
  await page.addScriptTag({ content: client, type: 'module' });
  await page.until(() => globalThis.connect);
  const outcome = await page.evaluate(async () => {
    const worker = new Worker('hosted-worker.js', { type: 'module' });
    const connection = globalThis.connect(worker, { onError() {} });
    const board = await connection.open('board');
    await new Promise((resolve) => setTimeout(resolve, 300));
    const before = connection.state;
    worker.terminate();
    return [before, await board.sort.execute().catch(({ message }) => message), connection.state];
  });
  assert.deepEqual(outcome, [
    'open',
    "The connection was lost, and the command's outcome is unknown.",
    'closed',
  ]);
});

test('two tabs share the board on the server, over a slow link that drops', async (t) => {
  const [other, page] = [await openBoards(t), await openBoards(t)];
  await page.select('#latency', '300');
  const notice = await page.find('#on-server', '.notice');
  await notice.type('Boarding ', { delay: 50 });
  await page.evaluate(() => find('#drop').click());
  await page.until(() => textOf('#state') === 'reconnecting');
  await notice.type('at gate 7', { delay: 50 });
  await page.until(() => textOf('#state') === 'open');
  await other.bringToFront();
  await other.until(() => find('#on-server', '.notice').value === 'Boarding at gate 7');
  assert.deepEqual(await notice.evaluate(({ value, selectionStart }) => [value, selectionStart]), [
    'Boarding at gate 7',
    18,
  ]);
});
