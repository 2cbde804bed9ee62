import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect as connectTcp, createServer as createTcpServer } from 'node:net';
import { test } from 'node:test';
import { Worker } from 'node:worker_threads';
import { WebSocket, WebSocketServer } from 'ws';
import { createHost } from 'advanced-element/host';
import { whenAnyValue } from 'advanced-element/view-model';
import { Board } from '../fixtures/hosted-models.mjs';
import {
  answered,
  clientOf,
  hostOf,
  Line,
  listen,
  memoryBus,
  memoryStore,
  until,
} from '../support/hosting.mjs';

async function listening(t, server) {
  t.after(() => server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `ws://127.0.0.1:${server.address().port}`;
}

/** Passes on about 200 kB a second in each direction. */
const slowLink = (t, port) =>
  listening(
    t,
    createTcpServer((near) => {
      const far = connectTcp(port, '127.0.0.1');
      for (const [from, to] of [
        [near, far],
        [far, near],
      ]) {
        let queue = Buffer.alloc(0);
        const timer = setInterval(() => {
          if (queue.length) to.write(queue.subarray(0, 2000));
          queue = queue.subarray(2000);
        }, 10);
        from.on('data', (data) => (queue = Buffer.concat([queue, data])));
        from.on('error', () => {}).on('close', () => (clearInterval(timer), to.destroy()));
      }
    }),
  );

function statesOf(connection) {
  const states = [];
  whenAnyValue(connection, 'state', (state) => states.push(state));
  return states;
}

test('a link that takes many heartbeats for one message, in either direction, is alive', async (t) => {
  const model = new Board();
  const port = await listen(t, hostOf(t, { model: () => model }, { heartbeat: 250 }));
  const connection = clientOf(t, await slowLink(t, port));
  const mirror = await connection.open('model');
  const states = statesOf(connection);
  model.title = '😀'.repeat(80_000) + 'x' + '😀'.repeat(10_000);
  await until(() => mirror.title === model.title);
  mirror.data = 'x'.repeat(250_000);
  await until(() => model.data);
  assert.deepEqual(states, ['open']);
});

test('a client survives one change that is larger than all that may wait', async (t) => {
  const model = new Board();
  const port = await listen(t, hostOf(t, { model: () => model }, { maxBufferedSize: 1000 }));
  const connection = clientOf(t, `ws://127.0.0.1:${port}`);
  const mirror = await connection.open('model');
  const states = statesOf(connection);
  model.title = 'x'.repeat(20e6);
  await null;
  model.runs = 5;
  await until(() => mirror.runs === 5);
  assert.deepEqual(states, ['open']);
});

test('a worker that has ended, or a port that has closed, closes the connection and rejects its commands', async (t) => {
  const worker = new Worker(new URL('../fixtures/host-worker.mjs', import.meta.url));
  const { port1, port2 } = new MessageChannel();
  hostOf(t, { board: () => new Board() }).accept(port2);
  for (const [target, end] of [
    [worker, () => worker.terminate()],
    [port1, () => port2.close()],
  ]) {
    const connection = clientOf(t, target);
    const mirror = await connection.open('board');
    const running = assert.rejects(mirror.count.execute(300), /outcome is unknown/);
    await until(() => mirror.runs);
    await Promise.all([end(), running]);
    assert.deepEqual(
      [connection.state, connection.errors],
      ['closed', ['The worker or the port has closed.']],
    );
    await assert.rejects(mirror.count.execute(), /has closed/);
  }
  await assert.rejects(clientOf(t, worker).open('board'), /has closed/);
});

const RIVALS = {
  'takes every path at once': (server) =>
    new WebSocketServer({ server }).on('connection', (socket) => socket.on('error', () => {})),
  'refuses every path but its own': (server) => new WebSocketServer({ server, path: '/other' }),
  'has answered first': (server) =>
    server.prependListener('upgrade', (_, socket) => {
      socket.write('HTTP/1.1 404 Not Found\r\n\r\n');
      process.nextTick(() => socket.destroy());
    }),
  'takes every path later': (server) => {
    const sockets = new WebSocketServer({ noServer: true });
    server.on('upgrade', (...args) =>
      setTimeout(
        () => sockets.handleUpgrade(...args, (socket) => socket.on('error', () => {})),
        100,
      ),
    );
  },
};

for (const [name, addRival] of Object.entries(RIVALS)) {
  test(`a listener that ${name} is reported, and leaks no socket`, async (t) => {
    const [server, host] = [
      createServer(),
      hostOf(t, { board: () => new Board() }, { heartbeat: 100 }),
    ];
    host.attach(server, { path: '/live' });
    addRival(server);
    const connection = clientOf(t, `${await listening(t, server)}/live`);
    await until(() => host.errors.length);
    connection.close();
    await until(
      () => new Promise((resolve) => server.getConnections((_, count) => resolve(!count))),
    );
    assert.match(
      host.errors.join('|'),
      /^Serving \/live failed: Another of the server's upgrade listeners[^|]*$/,
    );
  });
}

test('hosts and other listeners share a server by path, and a path that none takes is closed', async (t) => {
  const server = createServer();
  const hosts = ['a', 'b'].map((title) =>
    hostOf(t, { board: () => Object.assign(new Board(), { title }) }),
  );
  hosts[0].attach(server, { path: '/a' });
  hosts[1].attach(server, { path: '/b' });
  hosts[1].attach(server, { path: '/a' });
  const url = await listening(t, server);
  const refusal = () =>
    once(new WebSocket(`${url}/none`), 'error').then(([{ message }]) => message);
  assert.match(await refusal(), /404/);
  const others = new WebSocketServer({ noServer: true });
  server.on(
    'upgrade',
    (...args) => args[0].url === '/other' && others.handleUpgrade(...args, () => {}),
  );
  const other = new WebSocket(`${url}/other`);
  const mirrors = await Promise.all(
    ['a', 'b'].map((path) => clientOf(t, `${url}/${path}`).open('board')),
  );
  assert.match(await refusal(), /404/);
  mirrors[0].data = 'x'.repeat(500_000);
  assert.deepEqual(
    [
      await Promise.all(mirrors.map(({ count }) => count.execute())),
      other.readyState,
      hosts.flatMap(({ errors }) => errors),
    ],
    [['a', 'b'], WebSocket.OPEN, ['attach() failed: A host serves /a already.']],
  );
  other.terminate();
});

test('upgrade serves a request that the server has routed', async (t) => {
  const host = hostOf(t, { board: (_, title) => Object.assign(new Board(), { title }) });
  const server = createServer().on('upgrade', (...args) =>
    host.upgrade(...args, { authorize: ({ url }) => url.slice(1) }),
  );
  const url = await listening(t, server);
  assert.equal((await clientOf(t, `${url}/ann`).open('board')).title, 'ann');
  await assert.rejects(clientOf(t, url).open('board'), /not authorized/);
  assert.throws(() => host.upgrade({}), /arguments of a server's upgrade event/);
});

test('authorize can have a client try again, and a recheck finds a new role and a sign-out', async (t) => {
  const host = hostOf(
    t,
    { board: (_, { role }) => Object.assign(new Board(), { data: role }) },
    { identify: ({ id }) => id },
  );
  let [failures, checks, role] = [1, 0, 'admin'];
  function authorize() {
    checks++;
    if (failures-- > 0) throw Object.assign(new Error('Starting'), { retry: true });
    return role && { id: 'ann', role, at: new Date() };
  }
  const connection = clientOf(
    t,
    `ws://127.0.0.1:${await listen(t, host, { authorize, recheck: 20 })}`,
  );
  const mirror = await connection.open('board');
  const states = statesOf(connection);
  mirror.title = 'draft';
  [failures, checks] = [1, 0];
  await until(() => checks > 3);
  assert.deepEqual(states, ['open']);
  role = 'guest';
  await until(() => mirror.data === 'guest');
  assert.deepEqual([mirror.title, connection.errors], ['draft', []]);
  role = undefined;
  await until(() => connection.state === 'closed');
  assert.match(connection.errors.join(), /not authorized/);
  assert.throws(() => host.attach(createServer(), { recheck: 5 }), /recheck needs authorize/);
});

test('a recheck sees a change in a cached context, and in an instance inside one', async (t) => {
  class Claims {
    constructor(roles) {
      this.roles = roles;
    }
  }
  const cached = { id: 'ann' };
  for (const contextOf of [
    (role) => Object.assign(cached, { claims: { roles: [role] } }),
    (role) => ({ id: 'ann', claims: new Claims([role]) }),
  ]) {
    let role = 'admin';
    const host = hostOf(
      t,
      { board: (_, { claims }) => Object.assign(new Board(), { data: claims.roles[0] }) },
      { identify: ({ id }) => id },
    );
    const port = await listen(t, host, { authorize: () => contextOf(role), recheck: 20 });
    const mirror = await clientOf(t, `ws://127.0.0.1:${port}`).open('board');
    contextOf((role = 'guest'));
    await until(() => mirror.data === 'guest');
  }
});

test('a port that throws is dropped, and the others get the change', async (t) => {
  const model = new Board();
  const host = hostOf(t, { board: () => model });
  const lines = [new Line(host), new Line(host)];
  const [, mirror] = await Promise.all(lines.map((line) => clientOf(t, line).open('board')));
  lines[0].far.postMessage = () => assert.fail('Closed');
  model.title = 'news';
  await until(() => mirror.title === 'news');
  assert.equal(host.stats().connections, 1);
});

test('a user who is disconnected while authorize runs is asked about again', async (t) => {
  const host = hostOf(t, { board: () => new Board() });
  let user = 'ann';
  async function authorize() {
    const found = user;
    user = undefined;
    if (found) await host.disconnect('ann');
    return found;
  }
  await assert.rejects(
    clientOf(t, `ws://127.0.0.1:${await listen(t, host, { authorize })}`).open('board'),
    /not authorized/,
  );
});

test('a connection past maxConnections is told so, and gets in when there is room', async (t) => {
  const host = hostOf(t, { board: () => new Board() }, { maxConnections: 1 });
  const url = `ws://127.0.0.1:${await listen(t, host)}`;
  const first = clientOf(t, url);
  await first.open('board');
  for (const target of [url, new Line(host)]) {
    const waiting = clientOf(t, target);
    await until(() => /1 connections of maxConnections/.test(waiting.errors));
    waiting.close();
  }
  const second = clientOf(t, url);
  await until(() => second.errors.length);
  first.close();
  await second.open('board');
  assert.equal(host.stats().connections, 1);
});

test('making a host does nothing that workerd forbids while a module loads', (t) => {
  const bus = memoryBus();
  const spies = [
    [crypto, 'getRandomValues'],
    [globalThis, 'AbortController'],
    [globalThis, 'setTimeout'],
    [globalThis, 'setInterval'],
    [bus, 'subscribe'],
  ].map((member) => t.mock.method(...member));
  createHost(
    { board: () => new Board() },
    { bus, store: memoryStore(), shared: { board: () => new Board() } },
  );
  assert.deepEqual(
    spies.map(({ mock }) => mock.callCount()),
    [0, 0, 0, 0, 0],
  );
});

test('a remembered token gives a reloaded page its state, and a duplicated tab a copy', async (t) => {
  const storageOf = (entries) => ({
    entries,
    getItem: (key) => entries.get(key) ?? null,
    setItem: (key, text) => entries.set(key, text),
    removeItem: (key) => entries.delete(key),
  });
  const store = memoryStore();
  const hosts = [0, 1].map(() => hostOf(t, { board: () => new Board() }, { store }));
  async function tab(index, entries, user = 'ann') {
    const [line, remember] = [new Line(hosts[index], user), storageOf(new Map(entries))];
    const connection = clientOf(t, line);
    return {
      line,
      connection,
      entries: remember.entries,
      mirror: await connection.open('board', 1, { remember }),
    };
  }
  const first = await tab(0);
  first.mirror.title = 'draft';
  await answered(first.line);
  for (const index of [0, 1]) {
    const { mirror, connection } = await tab(index, first.entries);
    mirror.title += ' and more';
    assert.deepEqual(
      [await mirror.count.execute(), await first.mirror.count.execute(), connection.errors],
      ['draft and more', 'draft', []],
    );
  }
  const other = await tab(0, first.entries, 'bob');
  assert.deepEqual(
    [other.mirror.title, other.connection.errors, first.connection.errors],
    ['', [], []],
  );
  t.mock.method(store, 'set', () => false);
  first.mirror.title = 'not stored';
  await answered(first.line);
  assert.match(
    (await tab(1, first.entries)).connection.errors.join(),
    /without its latest changes/,
  );
  const [earlier, remember] = [new AbortController(), storageOf(first.entries)];
  await first.connection.open('board', 2, { remember, signal: earlier.signal });
  await first.connection.open('board', 2, { remember });
  earlier.abort();
  assert.equal(first.entries.size, 2);
  first.connection.close();
  assert.equal(first.entries.size, 0);
});
