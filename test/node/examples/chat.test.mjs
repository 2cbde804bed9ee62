/* global findAll, textOf */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { test } from 'node:test';
import { buildChat } from '../../../examples/chat/start.mjs';
import { freePort } from '../../../scripts/redis-server.mjs';
import { open } from '../support/browser.mjs';
import { until } from '../support/hosting.mjs';
import { scratchFolder, startProxy, startRedis } from '../support/services.mjs';

/** Runs a script on a free port, and resolves when this many processes serve there. */
async function run(t, script, env, count = 1) {
  const PORT = await freePort();
  const child = spawn(process.execPath, [script], {
    env: { ...process.env, REDIS_URL: '', PORT, ...env },
  });
  const output = { text: '', errors: '' };
  child.stdout.on('data', (data) => (output.text += data));
  child.stderr.on('data', (data) => (output.errors += data));
  t.after(() => child.kill());
  await until(() => output.text.split('serves the chat').length > count || output.errors);
  assert.equal(output.errors, '');
  return { child, output, port: PORT, url: `http://127.0.0.1:${PORT}/` };
}

const ready = (page) =>
  page.until(() => find('chat-room')?.viewModel && find('chat-room', 'input'));

async function signIn(t, url, name) {
  const page = await open(t, url, { isPrivate: true, width: 800 });
  await page.type('[name=name]', name);
  await Promise.all([page.waitForNavigation(), page.keyboard.press('Enter')]);
  await ready(page);
  return page;
}

const typeIn = async (page, text, options) =>
  (await page.find('chat-room', 'input')).type(text, options);
const draftOf = (page) => page.evaluate(() => find('chat-room', 'input').value);
const showing = (page, list, text) =>
  page.until(
    (list, text) =>
      findAll(`${list} li`)
        .map((item) => item.textContent)
        .sort()
        .join() === text,
    list,
    text,
  );

for (const count of [1, 2]) {
  test(`one command runs the chat in ${count > 1 ? 'several processes' : 'one process'}, and ends them`, async (t) => {
    const redis = count > 1 ? await startRedis(t) : { url: '' };
    if (!redis) return;
    const env = { CHAT_DATABASE: join(scratchFolder(t), 'chat.db'), REDIS_URL: redis.url };
    const { url, child, output } = await run(t, 'examples/chat/start.mjs', env, count);
    const [ann, bob] = [await signIn(t, url, '<i>Ann'), await signIn(t, url, 'Bob')];
    await typeIn(ann, '<b>Hello\n');
    await showing(bob, 'ol', '<i>Ann <b>Hello');
    await Promise.all([ann, bob].map((page) => page.goto('about:blank')));
    child.kill();
    assert.deepEqual([await once(child, 'exit'), output.errors], [[0, null], '']);
  });
}

test('behind a proxy, two users on two processes chat, and one loses nothing when its process is killed mid-edit', async (t) => {
  const redis = await startRedis(t);
  if (!redis) return;
  const env = { CHAT_DATABASE: join(scratchFolder(t), 'chat.db'), REDIS_URL: redis.url };
  const script = await buildChat();
  const servers = [await run(t, script, env), await run(t, script, env)];
  const url = await startProxy(
    t,
    servers.map(({ port }) => port),
  );
  if (!url) return;
  // The proxy takes turns, so Ann has the first process and Bob the second.
  const [ann, bob] = [await signIn(t, url, 'Ann'), await signIn(t, url, 'Bob')];
  await typeIn(bob, 'Hello\n');
  await showing(ann, 'ol', 'Bob Hello');
  await showing(ann, 'ul', 'Ann,Bob');

  await typeIn(ann, 'Typed before', { delay: 20 });
  await ann.evaluate(() => {
    globalThis.statuses = [];
    globalThis.row = find('ol li');
    new MutationObserver(() => globalThis.statuses.push(textOf('#status'))).observe(
      find('#status'),
      { childList: true },
    );
  });
  servers[0].child.kill('SIGKILL');
  await typeIn(ann, ' and after', { delay: 20 });
  await ann.until(() => globalThis.statuses.length && !textOf('#status'));
  assert.deepEqual(
    [
      await draftOf(ann),
      await draftOf(bob),
      await ann.evaluate(() => [globalThis.row.isConnected, globalThis.statuses]),
    ],
    ['Typed before and after', '', [true, ['Reconnecting. You can go on typing.', '']]],
  );
  await typeIn(ann, '\n');
  await showing(bob, 'ol', 'Ann Typed before and after,Bob Hello');
  await ann.until(() => !find('chat-room', 'input').value);

  // A draft belongs to its room, and outlasts the page.
  await (await ann.find('chat-room', 'input')).focus();
  await ann.keyboard.sendCharacter('Unsent');
  await ann.until(() => find('chat-room').viewModel.say.canExecute);
  await ann.goto(`${url}rooms/food`);
  await ready(ann);
  await showing(bob, 'ul', 'Bob');
  assert.deepEqual([await draftOf(ann), await ann.text('ol')], ['', '']);
  await ann.goto(`${url}rooms/general`);
  await ready(ann);
  assert.equal(await draftOf(ann), 'Unsent');

  // Signing out elsewhere ends this page's connection.
  await bob.evaluate(() => void fetch('/sign-out', { method: 'POST' }));
  await bob.until(() => find('[name=name]'));
  await showing(ann, 'ul', 'Ann');
  assert.equal(servers[1].output.errors, '');
});
