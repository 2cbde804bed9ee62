import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';
import fc from 'fast-check';
import { WebSocket } from 'ws';
import { subscriptionCount } from 'advanced-element/devtools';
import { createHost } from 'advanced-element/host';
import { toPlain, whenAnyValue } from 'advanced-element/view-model';
import { Board, Flight } from '../fixtures/hosted-models.mjs';
import {
  clientOf,
  hostOf,
  Line,
  listen,
  mirrored,
  quiet,
  relay,
  until,
} from '../support/hosting.mjs';

/** A client that writes its own messages. `ask` gives the host's last answer. */
async function rawClient(host, context, opening = ['open', 1, 'model', [], null]) {
  const line = new Line(host, context);
  let serial = 0;
  async function say(...messages) {
    for (const message of messages) {
      line.postMessage(typeof message === 'string' ? message : JSON.stringify(message));
    }
    await quiet();
    return JSON.parse(line.heard.split('\n').at(-1));
  }
  const state = await say(['hello', 1], opening);
  const definitions = state[4] ?? [];
  const field = (id, name) =>
    definitions.find(([one]) => one === id)[2].find(([one]) => one === name)[1][1];
  const ask = async (type, ...rest) => {
    const [outcome, , , value] = await say([type, 1, ++serial, ...rest]);
    return outcome === 'failed' ? value[1] : outcome;
  };
  return { line, say, ask, state, top: definitions[0]?.[0], field, definitions };
}

test('a client can write only what is writable, and call only commands', async (t) => {
  const { model, host } = await mirrored(t, new Board());
  const { ask, top, field } = await rawClient(host);
  const before = toPlain(model);
  for (const name of [
    'runs',
    'seats',
    'secret',
    'flights',
    'wipe',
    'add',
    '__proto__',
    'constructor',
    'toString',
  ]) {
    assert.match(await ask('assign', top, name, 1), /not writable/);
    assert.match(await ask('call', top, name, []), /Only a command/);
  }
  assert.match(await ask('assign', field(top, 'flights'), null, ['']), /not writable/);
  assert.match(await ask('assign', top, null, ['']), /not writable/);
  assert.match(await ask('assign', field(top, 'add'), 'isExecuting', true), /not writable/);
  assert.match(await ask('call', field(top, 'add'), 'constructor', []), /Only a command/);
  assert.match(await ask('assign', top, 'data', ['@', top]), /Only data/);
  assert.match(await ask('assign', top, 'tags', 5), /needs members/);
  assert.match(
    await ask('assign', top, 'data', JSON.parse('{"a":{"__proto__":{"x":1}}}')),
    /__proto__/,
  );
  for (const data of [
    ['Uint8Array', 2e9],
    ['Uint8Array', { length: 2e9 }],
    ['Function', 'x'],
    ['bigint', `0x${'f'.repeat(2000)}`],
    ['Error', 'x', {}],
    [['', 'Map']],
    ['Temporal.Now', ''],
  ]) {
    assert.match(await ask('assign', top, 'data', data), /damaged/);
  }
  assert.deepEqual([toPlain(model), host.errors], [before, []]);
});

test('a client cannot reach what it was not sent or no longer sees, even in a cycle', async (t) => {
  const boards = [];
  const host = hostOf(t, { model: () => boards[boards.push(new Board()) - 1] });
  const [mine, theirs] = [await rawClient(host), await rawClient(host)];
  const select = mine.field(mine.top, 'select');
  assert.match(
    await mine.ask('assign', theirs.top, 'title', 'x'),
    /not one that this client can see/,
  );
  assert.match(
    await mine.ask('call', select, 'execute', ['', ['@', theirs.top]]),
    /not one that this client can see/,
  );
  const id = mine.definitions.find(([, kind]) => kind === 'collection')[2][0][1];
  const flight = boards[0].flights.at(0);
  flight.code = new Flight('partner');
  flight.code.code = flight;
  await quiet();
  boards[0].flights.shift();
  flight.seats = 'secret';
  assert.match(await mine.ask('assign', id, 'seats', 1), /not one that this client can see/);
  assert.match(
    await mine.ask('call', select, 'execute', ['@', id]),
    /not one that this client can see/,
  );
  assert.deepEqual(
    [/secret/.test(mine.line.heard), subscriptionCount(flight), boards[1].title],
    [false, 0, ''],
  );
});

test('a client cannot open what is not registered, repeat a call, or resume for another user or name', async (t) => {
  const host = hostOf(t, { model: () => new Board(), other: () => new Board() });
  for (const name of ['nothing', 'constructor', '__proto__', 'toString']) {
    assert.match(
      (await rawClient(host, 1, ['open', 1, name, [], null])).state[3][1],
      /no view model named/,
    );
  }
  const ann = await rawClient(host, { user: 'Ann' });
  await ann.ask('assign', ann.top, 'title', 'private');
  const call = ['call', 1, 2, ann.field(ann.top, 'count'), 'execute', []];
  assert.deepEqual(
    [(await ann.say(call))[0], (await ann.say(call))[3][1]],
    ['done', 'A call cannot be repeated.'],
  );
  const token = ann.state[2];
  const resume = async (context, name, token) =>
    /private/.test((await rawClient(host, context, ['open', 1, name, [], token])).line.heard);
  assert.deepEqual(
    [
      await resume({ user: 'Bo' }, 'model', token),
      await resume({ user: 'Ann' }, 'other', token),
      await resume({ user: 'Ann' }, 'model', 'guess'),
      await resume({ user: 'Ann' }, 'model', token),
    ],
    [false, false, false, true],
  );
  assert.match(ann.line.heard, /resumed on another connection/);
});

test('each limit gives a refusal that names it', async (t) => {
  const limits = { maxMessageSize: 500, maxDepth: 3, maxOpen: 2, maxRate: 30 };
  const { mirror, connection, host, model } = await mirrored(t, new Board(), limits);
  mirror.title = 'x'.repeat(600);
  mirror.data = [[[[1]]]];
  await quiet();
  assert.match(connection.errors.join(), /500 characters of maxMessageSize.*3 levels of maxDepth/);
  assert.deepEqual([mirror.title, mirror.data], ['', null]);
  await connection.open('model');
  await assert.rejects(connection.open('model'), /2 view models of maxOpen/);
  assert.match(
    (await (await rawClient(host)).say(`["pong"${' '.repeat(600)}]`))[1],
    /maxMessageSize/,
  );
  const flood = await rawClient(host);
  await flood.say(...Array(40).fill(['pong']));
  assert.match(flood.line.heard, /30 messages a second of maxRate/);
  // Our client keeps to the rate by itself.
  for (let n = 1; n <= 28; n++) mirror.flights.at(n % 2).seats = n;
  await until(() => model.seats === 55);
  assert.equal(connection.errors.length, 2);
  assert.throws(() => createHost({}, { maxOpen: 0 }), /maxOpen must be a positive number/);
});

test('a connection has 100 view models by default, and 100 commands at once', async (t) => {
  const { connection, mirror } = await mirrored(t, new Board());
  const refusals = async (run) =>
    (await Promise.allSettled(Array.from({ length: 101 }, run))).filter(({ reason }) => reason)
      .length;
  assert.deepEqual(
    [await refusals(() => connection.open('model')), await refusals(() => mirror.count.execute(1))],
    [2, 1],
  );
});

test('retained state is limited in size and in time, and its client is told', async (t) => {
  for (const options of [{ maxRetainedSize: 2000 }, { retainFor: 1 }]) {
    const line = new Line(hostOf(t, { model: () => new Board() }, options));
    const connection = clientOf(t, line);
    const mirror = await connection.open('model');
    mirror.title = 'x'.repeat(2000);
    await quiet();
    line.cut();
    await until(() => connection.errors.length);
    assert.deepEqual(
      [connection.errors, mirror.title],
      [['"model" could not be resumed, and has started afresh.'], ''],
    );
  }
});

test('an unknown version is told to reload, and does not try again', async (t) => {
  const line = new Line(hostOf(t, {}));
  line.postMessage = (text) => line.carry(line.up, text.replace('"hello",1', '"hello",2,"more"'));
  const connection = clientOf(t, line);
  await assert.rejects(connection.open('model'), /Reload the page/);
  assert.equal(connection.state, 'closed');
});

test('no message, however damaged, throws, changes what is not writable, or disturbs another connection', async (t) => {
  const { model, mirror, host, connection } = await mirrored(t, new Board());
  const { top, definitions } = await rawClient(host);
  const ids = fc.constantFrom(
    top,
    top,
    ...definitions.filter(([, kind]) => kind !== 'command').map(([id]) => id),
  );
  const word = fc.constantFrom(
    '',
    '@',
    'Map',
    'Set',
    'Date',
    'URL',
    'RegExp',
    'bigint',
    'number',
    'Uint8Array',
    'Error',
    '__proto__',
    'data',
    'title',
    'tags',
    'runs',
    'execute',
    'reload',
    null,
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      word,
      ids,
      fc.jsonValue({ maxDepth: 1 }),
      fc.tuple(word, tie('value')),
      fc.array(tie('value'), { maxLength: 3 }),
    ),
  }));
  const type = fc.constantFrom('hello', 'open', 'assign', 'call', 'close', 'pong', 'bye', 'state');
  const wellFormed = fc
    .tuple(
      fc.constantFrom('assign', 'assign', 'call'),
      fc.constant(1),
      fc.integer({ min: 1 }),
      ids,
      word,
      value,
    )
    .map((message) => JSON.stringify(message));
  const damaged = fc
    .tuple(wellFormed, fc.nat(), fc.string({ maxLength: 2 }))
    .map(
      ([text, at, other]) =>
        text.slice(0, at % text.length) + other + text.slice((at % text.length) + 1),
    );
  const message = fc.oneof(
    { arbitrary: wellFormed, weight: 6 },
    damaged,
    fc.string(),
    fc
      .tuple(type, fc.array(value, { maxLength: 5 }))
      .map(([one, rest]) => JSON.stringify([one, ...rest])),
  );
  const outcomes = new Set();
  const holds = async (messages) => {
    const raw = await rawClient(host);
    for (const text of messages) outcomes.add((await raw.say(text))[0]);
    await raw.say(['bye']);
    assert.deepEqual(
      [
        model.runs,
        model.selected,
        model.flights.length,
        model.byCode.size,
        {}.x,
        Object.getPrototypeOf(model),
      ],
      [0, null, 2, 0, undefined, Board.prototype],
    );
  };
  await fc.assert(fc.asyncProperty(fc.array(message, { minLength: 1, maxLength: 6 }), holds), {
    seed: 15,
    numRuns: 1500,
  });
  mirror.title = 'alive';
  assert.deepEqual(
    [await mirror.count.execute(), connection.errors, host.errors],
    ['alive', [], []],
  );
  assert.deepEqual(
    ['done', 'failed', 'bye'].filter((outcome) => !outcomes.has(outcome)),
    [],
  );
});

test('attach refuses other origins and whom authorize does not know, each time', async (t) => {
  const host = hostOf(t, { model: (_, user) => Object.assign(new Board(), { title: user }) });
  let user = 'Ann';
  const port = await listen(t, host, {
    path: '/live',
    origins: ['https://friend.example'],
    authorize: async () => user,
  });
  const url = `ws://127.0.0.1:${port}/live`;
  async function statusFor(address, origin) {
    const socket = new WebSocket(address, { origin });
    return once(socket, 'open').then(
      () => (socket.close(), 101),
      ({ message }) => Number(/\d+/.exec(message)),
    );
  }
  const origins = [
    `http://127.0.0.1:${port}`,
    'https://friend.example',
    'https://other.example',
    'http://127.0.0.1:1',
    'null',
  ];
  assert.deepEqual(
    await Promise.all([...origins.map((origin) => statusFor(url, origin)), statusFor(`${url}s`)]),
    [101, 101, 403, 403, 403, 404],
  );
  const connection = clientOf(t, url.replace('ws', 'http'));
  assert.equal((await connection.open('model')).title, 'Ann');
  user = undefined;
  assert.equal(await statusFor(url), 403);
  await assert.rejects(clientOf(t, url).open('model'), /not authorized/);
});

test('a client that stops reading is dropped, and a binary message closes its own socket', async (t) => {
  const model = new Board();
  const port = await listen(t, hostOf(t, { model: () => model }, { maxBufferedSize: 100_000 }));
  async function opened() {
    const socket = new WebSocket(`ws://127.0.0.1:${port}/`).on('error', () => {});
    t.after(() => socket.terminate());
    await once(socket, 'open');
    for (const text of ['["hello",1]', '["open",1,"model",[],null]']) socket.send(text);
    return socket;
  }
  const [stalled, binary] = [await opened(), await opened()];
  binary.send(Buffer.from('["pong"]'));
  await once(binary, 'close');
  stalled.pause();
  let sent = 0;
  assert.ok(subscriptionCount(model) > 0);
  await until(() => ((model.title = `${sent++}`.padEnd(500_000)), !subscriptionCount(model)));
  assert.ok(sent < 100);
});

test('several large states are sent one after another, to a client that is slow to read', async (t) => {
  const port = await listen(
    t,
    hostOf(
      t,
      { model: () => Object.assign(new Board(), { title: 'x'.repeat(2e6) }) },
      { maxBufferedSize: 100_000 },
    ),
  );
  const connection = clientOf(t, `ws://127.0.0.1:${port}/`);
  const states = [];
  whenAnyValue(connection, 'state', (state) => states.push(state));
  await Promise.all(Array.from({ length: 15 }, () => connection.open('model')));
  assert.deepEqual(states, ['connecting', 'open']);
});

test('heartbeats find a dead link from both ends, and the client comes back', async (t) => {
  const model = new Board();
  const route = { port: await listen(t, hostOf(t, { model: () => model }, { heartbeat: 100 })) };
  const connection = clientOf(t, await relay(t, route));
  const mirror = await connection.open('model');
  route.isSilent = true;
  mirror.title = 'waiting';
  await until(() => connection.state === 'reconnecting' && !subscriptionCount(model));
  route.isSilent = false;
  await until(() => model.title === 'waiting' && connection.state === 'open');
});

test('a process ends by itself once its connections have closed, with state retained and stored', () => {
  const script = `
    import { createHost } from 'advanced-element/host';
    import { connect } from 'advanced-element/remote';
    import { Board } from './test/node/fixtures/hosted-models.mjs';
    import { Line, memoryStore } from './test/node/support/hosting.mjs';
    const line = new Line(createHost({ board: () => new Board() }, { store: memoryStore() }));
    const connection = connect(line);
    await (await connection.open('board')).add.execute('c');
    line.cut();
    connection.close();`;
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    encoding: 'utf8',
    timeout: 10_000,
  });
  assert.deepEqual([status, stderr], [0, '']);
});
