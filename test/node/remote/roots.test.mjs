/* global activateRoots, connection, defineElements, findAll, textOf, updateRoots */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { html } from 'lit';
import { subscriptionCount } from 'advanced-element/devtools';
import { root } from 'advanced-element/server';
import { interaction } from 'advanced-element/view-model';
import { Board } from '../fixtures/hosted-models.mjs';
import { hostOf, listen, until } from '../support/hosting.mjs';
import { openServed, renderPage } from '../support/served-pages.mjs';

const place = (params, options) =>
  root('hosted-board', {
    hosted: { name: 'board', params },
    viewModel: new Board(params),
    ...options,
  });

/** Serves some roots and a host. The page is activated by `activate`, with a promise that it settles for the local code. */
async function site(t, content, makeBoard = (codes) => new Board(codes)) {
  const boards = [];
  const host = hostOf(t, {
    board: async (codes) => boards[boards.push(await makeBoard(codes)) - 1],
  });
  const markup = await renderPage(content);
  const page = await openServed(t, markup);
  let connections = 0;
  const port = await listen(t, host, {
    origins: [new URL(page.url()).origin],
    authorize: () => (connections++, true),
  });
  const activate = (hasLocal) =>
    page.evaluate(
      async (port, hasLocal) => {
        globalThis.connection = globalThis.connect(`ws://127.0.0.1:${port}/`);
        const loading = new Promise((resolve, reject) =>
          Object.assign(globalThis, { resolve, reject }),
        );
        await Promise.all([
          defineElements(),
          activateRoots({ connection, local: hasLocal ? { board: () => loading } : undefined }),
        ]);
      },
      port,
      hasLocal,
    );
  return { page, markup, boards, activate, connections: () => connections };
}

const isAwake = () => findAll('hosted-board').length && !find('[defer-hydration]');

test("a hosted root keeps the server's nodes and early input, and the page has only what would travel", async (t) => {
  const { page, markup, boards, activate } = await site(t, place(['</script>"']), (codes) =>
    Object.assign(new Board(codes), { runs: 5 }),
  );
  assert.doesNotMatch(markup, /secret/);
  const [row, input] = [await page.find('i'), await page.find('input')];
  await input.type('early');
  await activate();
  await until(() => boards[0]?.title === 'early');
  assert.deepEqual(
    [await page.text('hosted-board'), await row.evaluate((one) => one.isConnected)],
    ['5 </script>"', true],
  );
});

test('the connection opens with the first hosted root and closes with the last, and a click waits for the mirror', async (t) => {
  const roots = [
    place(['a'], { mode: 'interaction' }),
    root('a-greeting', { mode: 'static' }),
    place(['b'], { mode: 'interaction' }),
  ];
  const { page, boards, activate, connections } = await site(t, roots);
  await activate();
  assert.deepEqual(
    [
      await page.evaluate(
        () => new Promise((resolve) => setTimeout(() => resolve(connection.state), 50)),
      ),
      connections(),
    ],
    ['closed', 0],
  );
  for (const position of ['first', 'last']) {
    await (await page.find(`hosted-board:${position}-of-type`, 'button')).click();
    await page.until(
      (position) => textOf(`hosted-board:${position}-of-type`, 'b') === '1',
      position,
    );
  }
  const remove = () => page.evaluate(() => (globalThis.removed = find('hosted-board')).remove());
  await remove();
  await until(() => !subscriptionCount(boards[0]));
  assert.equal(await page.evaluate(() => connection.state), 'open');
  await remove();
  await page.until(() => connection.state === 'closed');
  await page.evaluate(() => document.body.append(globalThis.removed));
  await page.until(() => textOf('hosted-board') === '0 b');
  assert.equal(connections(), 2);
});

test('a click and early input reach their own rows, although the list has changed on the host', async (t) => {
  const { page, boards, activate } = await site(
    t,
    place(['milk', 'bread', 'mint'], { mode: 'interaction' }),
    () => new Board(['bread', 'mint', 'eggs']),
  );
  await (await page.find('i:nth-of-type(3)', 'input')).type('7');
  await activate();
  await (await page.find('i:nth-of-type(2)', 'button')).click();
  await page.until(() => textOf('hosted-board') === '0 minteggs');
  assert.deepEqual(
    boards[0].flights.map(({ code, seats }) => code + seats),
    ['mint70', 'eggs0'],
  );
});

test('a newer page keeps a hosted root that has the same parameters, and replaces one that has others', async (t) => {
  const { page, boards, activate } = await site(t, place(['a'], { key: 1 }));
  await activate();
  await page.until(isAwake);
  for (const codes of [['a'], ['b']]) {
    await page.evaluate(
      (markup) => updateRoots(markup),
      await renderPage(place(codes, { key: 1 })),
    );
  }
  await page.until(isAwake);
  await until(() => !subscriptionCount(boards[0]));
  assert.deepEqual([boards.length, await page.text('hosted-board')], [2, '0 b']);
});

test('a root moves into the page only when no command is running', async (t) => {
  const { page, boards, activate } = await site(t, place(['a', 'b']));
  await activate(true);
  await page.until(isAwake);
  await (await page.find('input')).type('kept');
  const wasHosted = await page.evaluate(async () => {
    const mirror = find('hosted-board').viewModel;
    const running = mirror.count.execute(400);
    globalThis.resolve(new globalThis.Board([]));
    await running;
    return find('hosted-board').viewModel === mirror;
  });
  await page.until(() => connection.state === 'closed');
  await (await page.find('button')).click();
  assert.deepEqual(
    [
      wasHosted,
      await page.text('hosted-board'),
      await page.evaluate(() => find('hosted-board').viewModel.title),
      boards[0].runs,
    ],
    [true, '2 ab', 'kept', 1],
  );
});

test('a root stays hosted if its code does not load, and stays as served if it cannot be opened', async (t) => {
  const { page, activate } = await site(t, [
    place(['a']),
    root('hosted-board', { hosted: { name: 'other' }, viewModel: new Board(['z']) }),
  ]);
  await activate(true);
  await page.until(() => find('hosted-board').viewModel);
  await page.evaluate(() => globalThis.reject(new Error('Offline')));
  await (await page.find('button')).click();
  await page.until(() => textOf('main') === '1 a0 z');
  assert.match(page.takeProblems().join(), /no view model named "other".*Offline/s);
});

test('a root that cannot be hosted says why', async () => {
  assert.throws(() => place([], { mode: 'static' }), /static, so it cannot be hosted/);
  assert.throws(() => root('hosted-board', { hosted: {} }), /needs a name/);
  assert.throws(
    () => root('hosted-board', { hosted: { name: 'board', params: html } }),
    /Only data/,
  );
});

test('a root with an interaction is served, and does not move into the page while a question is open', async (t) => {
  const makeBoard = (codes) => Object.assign(new Board(codes), { confirm: interaction() });
  const { page, boards, activate } = await site(
    t,
    place(['a'], { viewModel: makeBoard(['a']) }),
    makeBoard,
  );
  await activate(true);
  await until(() => boards.length);
  const answer = boards[0].confirm.ask('Sure?');
  await page.until(() => find('hosted-board').viewModel?.confirm.request === 'Sure?');
  await page.evaluate(async () => {
    globalThis.resolve(new globalThis.Board(['a']));
    await new Promise((resolve) => setTimeout(resolve, 300));
    await find('hosted-board').viewModel.confirm.answer.execute(true);
  });
  assert.equal(await answer, true);
  await page.until(() => find('hosted-board').viewModel instanceof globalThis.Board);
});
