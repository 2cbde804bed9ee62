import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import KeyvRedis from '@keyv/redis';
import Keyv from 'keyv';
import { createClient } from 'redis';
import { createHost, redisBus } from 'advanced-element/host';
import {
  command,
  makeReactive,
  ObservableCollection,
  ObservableMap,
  toViewModel,
  trackEdits,
} from 'advanced-element/view-model';
import {
  answered,
  clientOf,
  hostOf,
  Line,
  memoryBus,
  memoryStore,
  moveTo,
  quiet,
  until,
} from '../support/hosting.mjs';
import { startRedis } from '../support/services.mjs';

class Message {
  #secret;
  constructor({ id, text }, room) {
    Object.assign(this, { id, text });
    this.#secret = `secret ${id}`;
    makeReactive(this);
    this.room = room;
  }
  get secret() {
    return this.#secret;
  }
}

class Room {
  constructor(id, rows) {
    this.id = id;
    this.lines = new ObservableCollection(rows.map((row) => new Message(row, this)));
    makeReactive(this);
  }
}

class Chat {
  static writable = ['draft'];
  draft = '';
  picked = null;
  constructor(host, room) {
    this.room = room;
    this.people = host.present('room', room.id);
    this.pick = command((line) => void (this.picked = line));
    this.enter = command(async (id) => {
      Object.assign(this, {
        room: await host.shared('room', id),
        people: host.present('room', id),
      });
    });
    makeReactive(this);
  }
}

/** Hosts with one database, one store and one bus. */
function site(t, { count = 2, factories, ...options } = {}) {
  const db = {
    a: [
      { id: 1n, text: 'one' },
      { id: 2n, text: 'two' },
    ],
    b: [],
  };
  const [store, bus, loads] = [memoryStore(), memoryBus(), []];
  const hooks = { beforeLoad() {} };
  const hosts = Array.from({ length: count }, (_, index) => {
    async function room(id, signal) {
      loads.push(index);
      const rows = structuredClone(db[id]);
      await hooks.beforeLoad(signal);
      if (!rows) throw Object.assign(new Error('No such room.'), { expose: true });
      return new Room(id, rows);
    }
    const chat = async (id) => new Chat(host, await host.shared('room', id));
    const host = hostOf(
      t,
      { chat, ...factories?.(() => host) },
      { identify: ({ id }) => id, shared: { room }, store, bus, ...options, ...options.each?.() },
    );
    return host;
  });
  async function join(id, index = 0, name = 'chat', key = 'a') {
    const line = new Line(hosts[index], { id });
    const connection = clientOf(t, line);
    return { line, connection, mirror: await connection.open(name, key) };
  }
  return { db, store, bus, loads, hooks, hosts, join };
}

const textsOf = (room) => room.lines.map(({ text }) => text).join();
const sorted = (people) => [...people].sort().join();

test('a change is loaded once by each process that holds it, and clients get only the difference', async (t) => {
  const { db, store, loads, hosts, join } = site(t, { count: 3 });
  const clients = await Promise.all([join('ann'), join('bob'), join('cy', 1)]);
  const [first] = clients[2].mirror.room.lines;
  await until(
    () => store.entries.size === 3 && clients.every(({ mirror }) => mirror.people.size === 3),
  );
  assert.deepEqual(loads.splice(0), [0, 1]);
  const set = t.mock.method(store, 'set');
  clients[2].line.log.length = 0;
  db.a.push({ id: 3n, text: 'three' });
  await Promise.all(Array.from({ length: 20 }, () => hosts[0].changed('room', 'a')));
  const room = await hosts[0].shared('room', 'a');
  assert.deepEqual(
    [textsOf(room), room.lines.at(2).secret, room.lines.at(2).room === room],
    ['one,two,three', 'secret 3', true],
  );
  await until(() => clients.every(({ mirror }) => textsOf(mirror.room) === 'one,two,three'));
  await pause(600);
  assert.deepEqual(
    [loads, set.mock.callCount(), clients[2].mirror.room.lines.at(0) === first],
    [[0, 1], 0, true],
  );
  assert.doesNotMatch(clients[2].line.heard, /one|two/);
});

test('a reload keeps equal data and matched objects, wherever they are', async (t) => {
  let n = 0;
  const load = () => {
    const rows = [n, n + 1].map((id) => toViewModel({ id: new Date(id), n }));
    const data = {
      rows: new ObservableCollection([{ n }, { n: n + 1 }]),
      array: rows,
      top: rows[1],
      nested: { rows },
      map: new ObservableMap([['k', toViewModel({ n })]]),
    };
    return Object.assign(makeReactive(data), {
      settings: toViewModel({ n }),
      members: new Set([n]),
    });
  };
  const host = hostOf(t, {}, { shared: { one: load } });
  const one = await host.shared('one');
  const before = [one.rows.at(1), one.array[1], one.map.get('k'), one.settings];
  n++;
  await host.changed('one');
  assert.deepEqual(
    [one.rows.at(0), one.array[0], one.map.get('k'), one.settings].map(
      (now, index) => now === before[index],
    ),
    [true, true, true, true],
  );
  assert.deepEqual(
    [
      one.top === one.array[1],
      one.nested.rows[0] === one.array[0],
      one.array[0].n,
      one.map.get('k').n,
      one.settings.n,
      [...one.members],
    ],
    [true, true, 1, 1, 1, [1]],
  );
});

test('a row that moves to another list stays the same object, through a reload and a resume', async (t) => {
  let columns = { todo: [1, 2] };
  const board = () =>
    new ObservableCollection(
      Object.entries(columns).map(
        ([id, ids]) =>
          new Room(
            id,
            ids.map((id) => ({ id, text: '' })),
          ),
      ),
    );
  const factories = (host) => ({
    async board() {
      const page = makeReactive({ columns: await host().shared('board'), picked: null });
      return Object.assign(page, { pick: command((card) => void (page.picked = card)) });
    },
  });
  const { hosts, join } = site(t, { shared: { board }, factories });
  const { mirror, line } = await join('ann', 0, 'board');
  await mirror.pick.execute(mirror.columns.at(0).lines.at(1));
  columns = { todo: [1], doing: [2] };
  await hosts[0].changed('board');
  await until(() => mirror.columns.length === 2);
  assert.ok(mirror.picked === mirror.columns.at(1).lines.at(0));
  columns = { done: [2, 1] };
  await moveTo(line, hosts[1]);
  assert.ok(mirror.picked === mirror.columns.at(0).lines.at(0));
});

test("a client's tracked edits leave what is shared alone, and stay accepted after a move", async (t) => {
  const carts = [];
  const factories = (host) => ({
    async cart() {
      const cart = new Chat(host(), await host().shared('room', 'a'));
      cart.edits = trackEdits(cart);
      return Object.assign(cart, {
        save: command(cart.edits.accept),
        onActivated: () => void carts.push(cart),
      });
    },
  });
  const { db, hosts, join } = site(t, { factories });
  const { mirror, line } = await join('ann', 0, 'cart');
  mirror.draft = 'saved';
  await mirror.pick.execute(mirror.room.lines.at(0));
  await mirror.save.execute();
  await join('bob');
  db.a[0].text = 'new';
  await hosts[0].changed('room', 'a');
  assert.equal(carts[0].edits.dirty, false);
  carts[0].edits.revert();
  assert.deepEqual([textsOf(carts[0].room), sorted(carts[0].people)], ['new,two', 'ann,bob']);
  await moveTo(line, hosts[1]);
  carts[1].edits.revert();
  assert.equal(carts[1].draft, 'saved');
});

test('a write to a shared instance that has not been saved is told of, at a reload or a move', async (t) => {
  let saved = '';
  class Sign {
    static writable = ['text'];
    text = saved;
    constructor() {
      makeReactive(this);
    }
  }
  const { hosts, join } = site(t, {
    shared: { sign: () => new Sign() },
    factories: (host) => ({ sign: () => host().shared('sign') }),
  });
  const { mirror, line, connection } = await join('ann', 0, 'sign');
  const write = (text) => ((mirror.text = text), answered(line));
  await write((saved = 'saved'));
  await hosts[0].changed('sign');
  saved = "another user's";
  await hosts[0].changed('sign');
  await until(() => mirror.text === saved);
  assert.deepEqual(connection.errors, []);
  await write('unsaved');
  await hosts[0].changed('sign');
  await until(() => connection.errors.length);
  await write('unsaved again');
  await moveTo(line, hosts[1]);
  assert.deepEqual(connection.errors, [
    'A reload has replaced the write to "text".',
    '"sign" has been resumed without the changes to text.',
  ]);
});

test('a client whose command has led to an instance that is then deleted is told, and has what the factory gives', async (t) => {
  const { db, hosts, join } = site(t);
  const { mirror, connection } = await join('ann');
  await mirror.enter.execute('b');
  delete db.b;
  await hosts[1].changed('room', 'b');
  await until(() => mirror.room.id === 'a' && mirror.people.has('ann'));
  assert.deepEqual(connection.errors, [
    '"chat" has been resumed without the changes to room, people.',
  ]);
});

test('a later load wins, over a slow one and one that never ends', async (t) => {
  const {
    db,
    hooks,
    hosts: [host],
  } = site(t, { count: 1 });
  const room = await host.shared('room', 'a');
  for (const delay of [50, 700]) {
    let slow;
    hooks.beforeLoad = (signal) => ((hooks.beforeLoad = () => {}), (slow = signal), pause(delay));
    db.a[0].text = 'early';
    const early = host.changed('room', 'a');
    await until(() => slow);
    db.a[0].text = `late ${delay}`;
    await Promise.all([early, host.changed('room', 'a')]);
    await pause(300);
    assert.deepEqual([textsOf(room), slow.aborted], [`late ${delay},two`, delay > 500]);
  }
});

test('a load that fails is reported and tried again, and a first one rejects and is not kept', async (t) => {
  const {
    db,
    hooks,
    hosts: [host],
  } = site(t, { count: 1 });
  await assert.rejects(host.shared('room', 'c'), /No such room/);
  db.c = [];
  const room = await host.shared('room', 'c');
  let failures = 2;
  hooks.beforeLoad = () => assert.ok(failures-- <= 0, new Error('Down'));
  db.c.push({ id: 1, text: 'new' });
  await host.changed('room', 'c');
  assert.deepEqual(
    [textsOf(room), host.errors],
    ['new', ['Loading the shared "room" failed: Down']],
  );
  delete db.c;
  await host.changed('room', 'c');
  assert.match(host.errors[1], /No such room/);
});

test('what the bus refuses, drops or leaves a gap in still arrives', async (t) => {
  const { db, bus, hosts, join } = site(t, { heartbeat: 200 });
  const [, { mirror, connection }] = [await join('ann'), await join('bob', 1)];
  await until(() => mirror.people.size === 2);
  for (const fault of ['isDown', 'isDropping']) {
    bus[fault] = true;
    db.a[0].text = fault;
    await hosts[0].changed('room', 'a');
    bus[fault] = false;
    await until(() => textsOf(mirror.room) === `${fault},two`);
  }
  db.a.pop();
  bus.gap();
  await until(() => mirror.room.lines.length === 1);
  assert.deepEqual(
    [hosts[0].errors, connection.errors, connection.state],
    [['The bus failed: Down'], [], 'open'],
  );
});

test('a subscription that fails is tried again, and what happened meanwhile is loaded', async (t) => {
  const { db, bus, hosts } = site(t);
  t.mock.method(bus, 'subscribe', () => Promise.reject(new Error('Down')), { times: 1 });
  const room = await hosts[1].shared('room', 'a');
  db.a.pop();
  await hosts[0].changed('room', 'a');
  await until(() => room.lines.length === 1);
  assert.deepEqual(hosts[1].errors, ['The bus failed: Down']);
});

test('a stored state refers to a shared row by its id, and a row that has gone is null', async (t) => {
  const { db, store, hosts, join } = site(t);
  const { mirror, line, connection } = await join('ann', 0, 'chat', 'b');
  await mirror.enter.execute('a');
  const [, row] = mirror.room.lines;
  await mirror.pick.execute(row);
  assert.doesNotMatch([...store.entries.values()].join(), /"one"|"two"/);
  db.a.unshift({ id: 0n, text: 'zero' });
  db.a[2].text = 'edited';
  await moveTo(line, hosts[1]);
  assert.deepEqual(
    [mirror.picked === row, mirror.room.lines.at(2) === row, row.text],
    [true, true, 'edited'],
  );
  await until(() => sorted(mirror.people) === 'ann');
  db.a.pop();
  await hosts[0].changed('room', 'a');
  await moveTo(line, hosts[0]);
  assert.deepEqual(
    [mirror.picked, textsOf(mirror.room), connection.errors],
    [null, 'zero,one', []],
  );
});

test('a user whom the factory now gives another instance keeps nothing of the former', async (t) => {
  for (const index of [0, 1]) {
    let team = 'a';
    const factories = (host) => ({
      team: async () => new Chat(host(), await host().shared('room', team)),
    });
    const { hosts, join } = site(t, { factories });
    const { mirror, line } = await join('ann', 0, 'team');
    await mirror.pick.execute(mirror.room.lines.at(0));
    team = 'b';
    await moveTo(line, hosts[index]);
    assert.deepEqual([mirror.room.id, mirror.picked], ['b', null]);
  }
});

test('an instance that its loader now refuses is taken from its clients, and given to no more', async (t) => {
  const { db, hosts, join } = site(t);
  const { connection } = await join('ann', 1);
  delete db.a;
  await hosts[0].changed('room', 'a');
  await until(() => connection.errors.length);
  await assert.rejects(join('bob', 1), /No such room/);
  db.a = [];
  await hosts[1].changed('room', 'a');
  assert.deepEqual(
    [connection.errors, textsOf((await join('bob', 1)).mirror.room)],
    [['No such room.'], ''],
  );
});

test('a change during a slow first load is not lost when its own load fails', async (t) => {
  const {
    db,
    hooks,
    hosts: [host],
    loads,
  } = site(t, { count: 1 });
  hooks.beforeLoad = () => (loads.length === 1 ? pause(700) : assert.notEqual(loads.length, 2));
  const loading = host.shared('room', 'a');
  await until(() => loads.length);
  db.a.pop();
  await host.changed('room', 'a');
  assert.equal(textsOf(await loading), 'one');
});

test('commands that only look at instances keep few of them in use', async (t) => {
  const factories = (host) => ({
    peeker: () =>
      makeReactive({ peek: command(async (id) => (await host().shared('room', id)).id) }),
  });
  const {
    db,
    hosts: [host],
    join,
  } = site(t, { count: 1, retainFor: 50, factories });
  const { mirror } = await join('ann', 0, 'peeker');
  for (let id = 0; id < 40; id++) await mirror.peek.execute(((db[id] = []), id));
  await until(() => host.stats().shared === 16);
});

test("a shared command's error reaches its caller alone, and a disconnected user's waiting calls do not start", async (t) => {
  const started = [];
  const till = () =>
    makeReactive({
      pay: command(
        async (wait, _, { id }) => {
          started.push(id);
          await pause(wait);
          throw Object.assign(new Error(`Card of ${id}`), { expose: true });
        },
        { concurrency: 'queue' },
      ),
    });
  const {
    hosts: [host],
    join,
  } = site(t, {
    count: 1,
    shared: { till },
    factories: (host) => ({ till: () => host().shared('till') }),
  });
  const [ann, bob] = [await join('ann', 0, 'till'), await join('bob', 0, 'till')];
  await assert.rejects(ann.mirror.pay.execute(0), /Card of ann/);
  assert.deepEqual(
    [ann.mirror.pay.error.message, bob.mirror.pay.error, /Card/.test(bob.line.heard)],
    ['Card of ann', undefined, false],
  );
  for (const wait of [50, 0]) ann.mirror.pay.execute(wait).catch(() => {});
  await until(() => started.length === 2);
  await host.disconnect('ann');
  await assert.rejects(bob.mirror.pay.execute(0));
  assert.deepEqual(started, ['ann', 'ann', 'bob']);
});

test('presence follows view models: tabs, rooms, drops and a process that dies', async (t) => {
  const { bus, hosts, join } = site(t, { heartbeat: 200 });
  const [ann, tab, bob] = [await join('ann'), await join('ann'), await join('bob', 1)];
  await until(() => [ann, bob].every(({ mirror }) => sorted(mirror.people) === 'ann,bob'));
  tab.connection.close();
  await bob.mirror.enter.execute('b');
  await until(
    () => sorted(ann.mirror.people) === 'ann' && sorted(hosts[0].present('room', 'b')) === 'bob',
  );
  await bob.mirror.enter.execute('a');
  await pause(700);
  assert.equal(sorted(bob.mirror.people), 'ann,bob');
  bus.isDropping = true;
  await until(() => sorted(bob.mirror.people) === 'bob');
});

test('an instance is let go when nothing leads to it, but not while a private field holds it', async (t) => {
  class Counter {
    #room;
    constructor(room) {
      this.#room = room;
      this.ask = command(() => this.#room.lines.length);
      makeReactive(this);
    }
  }
  class Shown {
    #room;
    constructor(room) {
      this.#room = room;
      makeReactive(this);
    }
    get count() {
      return this.#room.lines.length;
    }
  }
  const factories = (host) => ({
    counter: async (id) => new Counter(await host().shared('room', id)),
    shown: async (id) => new Shown(await host().shared('room', id)),
  });
  const {
    db,
    bus,
    hosts: [host],
    join,
    loads,
  } = site(t, { count: 1, retainFor: 100, factories });
  const [chat, counter] = await Promise.all([join('ann'), join('bob', 0, 'counter', 'b')]);
  const stale = await host.shared('room', 'a');
  assert.deepEqual(host.stats(), { connections: 2, open: 2, shared: 2, retainedSize: 0 });
  chat.connection.close();
  await until(() => host.stats().shared === 1);
  await pause(300);
  loads.length = 0;
  db.b.push({ id: 1, text: '' });
  db.a.pop();
  await Promise.all([host.changed('room', 'a'), host.changed('room', 'b')]);
  assert.deepEqual(
    [await counter.mirror.ask.execute(), loads.length, stale.lines.length],
    [1, 1, 2],
  );
  const shown = await join('cy', 0, 'shown', 'b');
  await until(() => sorted(host.present('room', 'b')) === 'cy');
  for (const { connection } of [counter, shown]) connection.close();
  await until(() => !host.stats().shared && bus.listeners.size === 1);
});

test('an instance that has been let go, and that a factory gives after all, is current again', async (t) => {
  let room;
  const {
    db,
    hosts: [host],
    join,
  } = site(t, { count: 1, retainFor: 50, factories: () => ({ kept: () => room }) });
  room = await host.shared('room', 'a');
  await until(() => !host.stats().shared);
  db.a.pop();
  const { mirror } = await join('ann', 0, 'kept');
  await until(() => textsOf(mirror) === 'one');
  db.a.pop();
  await host.changed('room', 'a');
  assert.equal(room.lines.length, 0);
});

test('disconnect drops one user everywhere, who has to pass the factory again, even after a gap in the bus', async (t) => {
  for (const hasGap of [false, true]) {
    const roles = { 7: 'admin', 8: 'admin', 9: 'admin' };
    class Panel {
      static writable = ['draft'];
      draft = '';
      constructor(role) {
        assert.ok(role, Object.assign(new Error('Not a member.'), { expose: true }));
        this.role = role;
        makeReactive(this);
      }
    }
    const { bus, hosts, join } = site(t, {
      factories: () => ({ panel: (_, { id }) => new Panel(roles[id]) }),
    });
    const clients = await Promise.all(
      [
        [7, 0],
        [7, 1],
        [8, 1],
        [9, 1],
      ].map(([id, index]) => join(id, index, 'panel')),
    );
    for (const { mirror } of clients) mirror.draft = 'mine';
    await Promise.all(clients.map(({ line }) => answered(line)));
    Object.assign(roles, { 7: 'guest', 8: undefined });
    bus.isDropping = hasGap;
    await Promise.all([hosts[0].disconnect('7'), hosts[0].disconnect(8)]);
    if (hasGap) bus.gap();
    await until(
      () =>
        clients.slice(0, 2).every(({ mirror }) => mirror.role === 'guest') &&
        clients[2].connection.errors.length,
    );
    assert.deepEqual(
      clients.map(({ mirror, connection, line }) => [
        mirror.draft,
        connection.errors,
        /bye/.test(line.heard),
      ]),
      [
        ['mine', [], true],
        ['mine', [], true],
        ['mine', ['Not a member.'], true],
        ['mine', [], false],
      ],
    );
  }
});

test('what is shared counts against no client that has gone', async (t) => {
  const { db, hosts, join } = site(t);
  db.a = Array.from({ length: 1000 }, (_, id) => ({ id, text: 'x'.repeat(100) }));
  const { line } = await join('ann');
  await moveTo(line, hosts[1]);
  assert.ok(hosts[0].stats().retainedSize > 0 && hosts[0].stats().retainedSize < 2000);
});

test('misuse is an error that names the cause, and a context is not shown for an identity', async (t) => {
  const {
    hosts: [host],
    join,
  } = site(t, { count: 1, identify: undefined });
  await assert.rejects(host.shared('rooms', 1), /no loader named "rooms"/);
  await assert.rejects(host.changed('rooms', 1), /no loader named "rooms"/);
  assert.throws(() => host.present('room', () => {}), /key of "room" must be data/);
  await assert.rejects(host.disconnect(undefined), /needs an identity/);
  const { mirror } = await join('ann');
  await quiet();
  assert.deepEqual(
    [mirror.people.size, host.errors],
    [0, ['present() failed: It needs the option identify.']],
  );
  await assert.rejects(host.disconnect('ann'), /needs the option identify/);
  await assert.rejects(
    hostOf(t, {}, { shared: { plain: () => ({}) } }).shared('plain'),
    /must give a view model/,
  );
  assert.throws(() => createHost({}, { bus: {} }), /publish of a bus/);
  assert.throws(() => createHost({}, { shared: { room: 1 } }), /loader "room"/);
  assert.throws(() => redisBus({}), /client of node-redis/);
});

for (const [name, socket] of [
  ['waits', {}],
  ['gives up', { reconnectStrategy: false }],
]) {
  test(`over Redis, changes and presence arrive, also after a restart in which the client ${name}`, async (t) => {
    const redis = await startRedis(t);
    if (!redis) return;
    const clients = [];
    const each = () => ({
      bus: redisBus(clients[clients.push(createClient({ url: redis.url, socket })) - 1]),
    });
    const { db, hosts, join } = site(t, { each, heartbeat: 3000 });
    const [ann, bob] = [await join('ann'), await join('bob', 1)];
    db.a.pop();
    await hosts[0].changed('room', 'a');
    await until(
      () => textsOf(bob.mirror.room) === 'one' && sorted(ann.mirror.people) === 'ann,bob',
    );
    await redis.stop();
    db.a.pop();
    await hosts[0].changed('room', 'a');
    assert.match(hosts[0].errors.join(), /The bus failed/);
    await redis.start();
    await until(() => !bob.mirror.room.lines.length);
    // Once this has arrived, the first host is listening again too, and will hear the other leave.
    db.a.push({ id: 3n, text: 'back' });
    await hosts[1].changed('room', 'a');
    await until(() => textsOf(ann.mirror.room) === 'back');
    await hosts[1].close();
    await until(() => !clients[1].isOpen);
    await until(() => sorted(ann.mirror.people) === 'ann');
  });
}

test('a Redis that refuses to store is reported, although Keyv does not reject', async (t) => {
  const redis = await startRedis(t, '--maxmemory', '1');
  if (!redis) return;
  const store = new Keyv(new KeyvRedis(redis.url));
  const { hosts, join } = site(t, { count: 1, store });
  await join('ann');
  await until(() => /The store failed: OOM/.test(hosts[0].errors));
  await hosts[0].close();
  await store.disconnect();
});
