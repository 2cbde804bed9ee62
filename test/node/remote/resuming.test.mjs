import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import {
  command,
  makeReactive,
  ObservableCollection,
  ReactiveObject,
  resource,
  toPlain,
  whenAnyValue,
} from 'advanced-element/view-model';
import { Board, Flight } from '../fixtures/hosted-models.mjs';
import { clientOf, hostOf, Line, memoryStore, quiet, relay, until } from '../support/hosting.mjs';
import { startRedis } from '../support/services.mjs';

/** Two hosts with one store, and a client of the first. `move` takes it to the second, as if the first had died. */
async function pair(t, factory, options = {}) {
  const store = options.store ?? memoryStore();
  const hosts = [0, 1].map((index) =>
    hostOf(t, { board: (_, context) => factory(index, context) }, { store, ...options }),
  );
  const line = new Line(hosts[0], { user: 'Ann' });
  const connection = clientOf(t, line);
  const mirror = await connection.open('board');
  async function move(to = 1) {
    line.cut(hosts[to], false);
    await mirror.count.execute();
  }
  return { store, hosts, line, connection, mirror, move };
}

test('after a drop the same objects catch up, waiting requests are sent in order, and one in doubt rejects', async (t) => {
  const model = new Board();
  const { line, connection, mirror } = await pair(t, () => model);
  const states = [];
  whenAnyValue(connection, 'state', (state) => states.push(state));
  const [a, b] = mirror.flights;
  const inDoubt = mirror.count.execute(30);
  await until(() => model.runs);
  line.cut();
  await assert.rejects(inDoubt, /outcome is unknown/);
  model.flights.reverse();
  model.flights.at(0).seats = 2;
  a.seats = 1;
  mirror.title = 'first';
  const result = mirror.flights.at(0).fill.execute();
  assert.deepEqual(
    [await result, model.title, model.runs, states],
    [101, 'first', 1, ['open', 'reconnecting', 'open']],
  );
  assert.deepEqual(
    [mirror.flights.at(0) === b, mirror.flights.at(1) === a, b.seats, connection.errors],
    [true, true, 2, []],
  );
});

test('another process restores classes and plain fields, loads answers again, and leaves what is shared or from the context', async (t) => {
  const shared = [new Flight('shared'), new Flight('shared')];
  const made = [];
  let loads = 0;
  const { mirror, move, hosts, connection, store } = await pair(t, (index) => {
    const board = Object.assign(new Board(), {
      selected: shared[index],
      role: `role ${index}`,
      next: 0,
    });
    board.hits = resource(
      () => board.title || undefined,
      async () => ++loads,
    );
    board.bump = command(() => board.next++);
    made[index] ??= board;
    return board;
  });
  mirror.title = 'kept';
  await Promise.all([
    mirror.add.execute('c'),
    mirror.cancel.execute(mirror.flights.at(0)),
    mirror.bump.execute(),
  ]);
  await mirror.count.execute();
  const objects = [...mirror.flights, mirror.selected, mirror.tags];
  mirror.selected.seats = 1;
  shared[1].code = 'newer';
  mirror.flights.at(1).seats = 7;
  await move();
  const board = made[1];
  assert.deepEqual(
    [board.title, board.role, board.next, board.hits.value, loads],
    ['kept', 'role 1', 1, 2, 2],
  );
  assert.deepEqual(
    board.flights.map((flight) => [
      flight.id,
      flight.secret,
      flight.seats,
      flight instanceof Flight,
    ]),
    [
      ['b', 'secret of b', 0, true],
      ['c', 'secret of c', 7, true],
    ],
  );
  assert.deepEqual(
    [board.selected === shared[1], shared[1].code, shared[1].seats],
    [true, 'newer', 1],
  );
  assert.ok(
    [...mirror.flights, mirror.selected, mirror.tags].every((one, index) => one === objects[index]),
  );
  assert.equal(await mirror.flights.at(1).fill.execute(), 107);
  await move(0);
  // The first process has its own copy of what is shared, which lacks the write.
  assert.deepEqual(
    [mirror.seats, shared[0].seats, connection.errors, hosts[1].errors],
    [107, 0, ['"board" has been resumed without the changes to seats.'], []],
  );
  connection.close();
  await until(() => !store.entries.size);
});

test("a view model that clients share is not written over, and its mirror's objects are recognised", async (t) => {
  const boards = [new Board(['a', 'b']), new Board(['b', 'x', 'a'])];
  const { mirror, move, connection } = await pair(t, (index) => boards[index]);
  const [a, b] = mirror.flights;
  mirror.title = 'only on the first';
  await mirror.count.execute();
  a.seats = 5;
  await move();
  assert.deepEqual(
    [
      mirror.title,
      mirror.flights.at(0) === b,
      mirror.flights.at(2) === a,
      boards[1].flights.at(2).seats,
      connection.errors,
    ],
    ['', true, true, 5, ['"board" has been resumed without the changes to title, runs.']],
  );
});

test('a later version, a damaged state and another class each start afresh, and are reported', async (t) => {
  const spoilers = {
    'version is 3': ['"version":2', '"version":3'],
    'is damaged': ['"objects"', '"things"'],
    'Resuming "board" failed': ['"fields":[', '"fields":[5,'],
    'that of a Plane, not of a Board': ['"Board"', '"Plane"'],
  };
  for (const [problem, change] of Object.entries(spoilers)) {
    const { mirror, store, move, connection, hosts } = await pair(t, () => new Board());
    mirror.title = 'private';
    await mirror.count.execute();
    store.entries.forEach((text, key) => store.entries.set(key, text.replace(...change)));
    await move();
    assert.deepEqual([mirror.title, connection.errors.length], ['', 1]);
    assert.match(hosts[1].errors[0], new RegExp(problem));
  }
});

test('a write is answered only once it is stored, and a store that fails is reported once and tried again', async (t) => {
  const store = memoryStore();
  const { mirror, hosts } = await pair(t, () => new Board(), { store });
  const { set } = store;
  const stored = () => [...store.entries.values()].join();
  store.set = (...args) => pause(30).then(() => set(...args));
  mirror.title = 'slow';
  await mirror.count.execute();
  assert.match(stored(), /slow/);
  store.set = () => Promise.reject(new Error('Down'));
  for (const title of ['one', 'two']) {
    mirror.title = title;
    assert.equal(await mirror.count.execute(), title);
  }
  assert.deepEqual(hosts[0].errors, ['The store failed: Down']);
  store.set = set;
  await until(() => /two/.test(stored()));
});

test('a waiting write reaches its row on coming back to the first process', async (t) => {
  const { mirror, move, line, connection } = await pair(t, () => new Board());
  const [flight] = mirror.flights;
  await move();
  flight.seats = 1;
  line.isAutomatic = false;
  line.deliver(line.up);
  await pause(30);
  line.isAutomatic = true;
  flight.seats = 12;
  await move(0);
  assert.deepEqual(
    [mirror.flights.at(0) === flight, mirror.seats, connection.errors],
    [true, 12, []],
  );
});

test('a restored state outlasts its listeners, keeps subclasses, and has the class that its holder names', async (t) => {
  const Namesake = class Flight extends ReactiveObject {};
  class Legs extends ObservableCollection {}
  class Trip extends Board {
    static types = { flights: Flight, data: Legs, other: Namesake };
    plan = command(() => void (this.data = new Legs([1])));
  }
  const made = [];
  const { mirror, move } = await pair(t, (index) => {
    const trip = new Trip([]);
    whenAnyValue(trip, 'title', () => trip.tags.clear());
    made[index] ??= trip;
    return trip;
  });
  mirror.title = 'France';
  mirror.tags.add('Paris');
  await Promise.all([mirror.plan.execute(), mirror.add.execute('a')]);
  await move();
  assert.deepEqual(
    [[...made[1].tags], made[1].data instanceof Legs, made[1].flights.at(0) instanceof Flight],
    [['Paris'], true, true],
  );
});

test('a shared collection is not stored for a second client, and what is picked from it stays shared', async (t) => {
  for (const isBehindGetter of [false, true]) {
    const lists = [0, 1].map(() => new Board(['a', 'b', 'unpicked']).flights);
    const made = [];
    const { hosts, store, connection } = await pair(t, (index) => {
      const holder = isBehindGetter
        ? makeReactive(
            Object.defineProperty(new Board([]), 'all', {
              get: () => lists[index],
              configurable: true,
            }),
          )
        : Object.assign(new Board([]), { all: lists[index] });
      made[index] ??= holder;
      return holder;
    });
    connection.close();
    await until(() => !store.entries.size);
    const line = new Line(hosts[0]);
    const mirror = await clientOf(t, line).open('board');
    await mirror.select.execute(mirror.all.at(1));
    assert.doesNotMatch([...store.entries.values()].join(), /unpicked/);
    line.cut(hosts[1]);
    await mirror.count.execute();
    assert.deepEqual(
      [made[1].selected === lists[1].at(1), lists[1].length, mirror.selected === mirror.all.at(1)],
      [true, 3, true],
    );
  }
});

test('a write that the store never answers does not hold up the next for good', async (t) => {
  const store = memoryStore();
  const { mirror } = await pair(t, () => new Board(), { store });
  await mirror.count.execute();
  t.mock.method(store, 'set', () => new Promise(() => {}), { times: 1 });
  mirror.title = 'later';
  await until(() => /later/.test([...store.entries.values()]));
});

test('closing a host stores what the host itself has changed, and sends its clients on', async (t) => {
  const made = [];
  const { mirror, hosts, line } = await pair(t, (index) => (made[index] = new Board()));
  await mirror.count.execute();
  made[0].title = 'by the host';
  await quiet();
  await hosts[0].close();
  line.cut(hosts[1]);
  assert.equal(await mirror.count.execute(), 'by the host');
});

test('the messages and the stored state of version 1 are understood', async (t) => {
  const {
    messages,
    entries,
    mirror: expected,
  } = JSON.parse(readFileSync('test/node/fixtures/saved-session-v1.json', 'utf8'));
  const from = (side) => messages.flatMap(([sender, text]) => (sender === side ? text : []));
  const line = new Line({ accept() {} }, undefined, false);
  const opened = clientOf(t, line).open('board', { gate: 1 });
  await until(() => line.up.length);
  line.down.push(...from('host'));
  line.deliver(line.down);
  assert.deepEqual(JSON.parse(JSON.stringify(toPlain(await opened))), expected);

  const store = memoryStore();
  for (const [key, text] of entries) {
    store.entries.set(key, JSON.stringify({ ...JSON.parse(text), expires: Date.now() + 60_000 }));
  }
  const token = from('host')
    .map((text) => JSON.parse(text))
    .find(([type]) => type === 'state')[2];
  const made = [];
  const raw = new Line(hostOf(t, { board: () => made[made.push(new Board()) - 1] }, { store }), {
    user: 'Ann',
  });
  const [hello, open, ...requests] = from('client');
  for (const text of [hello, open.replace(/null]$/, `"${token}"]`)]) raw.postMessage(text);
  await until(() => /"state"/.test(raw.heard));
  assert.deepEqual(
    [made[0].title, made[0].data, made[0].selected === made[0].flights.at(1), [...made[0].tags]],
    ['Saved', { at: new Date(5), tags: ['a'] }, true, ['x']],
  );
  // Later serials make them new requests.
  made[0].title = '';
  for (const text of requests) raw.postMessage(text.replace(/,1,(\d+),/, ',1,10$1,'));
  await until(() => made[0].title === 'Saved' && made[0].flights.length === 4);
  assert.doesNotMatch(raw.heard, /failed|bye/);
});

test('with two processes and Redis, killing one loses no write and repeats no command, and the other outlives Redis', async (t) => {
  const redis = await startRedis(t);
  if (!redis) return;
  const [first, second] = await Promise.all(
    [0, 1].map(async () => {
      const child = fork('test/node/fixtures/host-process.mjs', [redis.url]);
      t.after(() => child.kill('SIGKILL'));
      const [{ port: own }] = await once(child, 'message');
      const errors = [];
      return {
        child: child.on('message', ({ message }) => errors.push(message)),
        port: own,
        errors,
      };
    }),
  );
  const route = { port: first.port, delay: 5 };
  const connection = clientOf(t, await relay(t, route));
  const mirror = await connection.open('board');
  await mirror.add.execute('c');
  const flights = [...mirror.flights];
  flights[2].seats = 3;
  const inDoubt = assert.rejects(mirror.count.execute(60_000), /outcome is unknown/);
  const text = 'typed across a failure';
  for (const [index, key] of [...text].entries()) {
    mirror.title += key;
    if (index === 10) [route.port] = [second.port, first.child.kill('SIGKILL')];
    await pause(10);
  }
  await inDoubt;
  assert.deepEqual([await mirror.count.execute(), mirror.runs, mirror.seats], [text, 2, 3]);
  assert.deepEqual(
    [mirror.flights.map((one, index) => one === flights[index]), connection.errors, second.errors],
    [[true, true, true], [], []],
  );
  await redis.stop();
  mirror.title = 'alone';
  assert.equal(await mirror.count.execute(), 'alone');
  await until(() => /The store failed/.test(second.errors));
});
