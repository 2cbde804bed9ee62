import assert from 'node:assert/strict';
import { test } from 'node:test';
import { command, makeReactive } from 'advanced-element/view-model';
import {
  answered,
  clientOf,
  hostOf,
  Line,
  memoryStore,
  moveTo,
  OldLine,
  until,
} from '../support/hosting.mjs';

class Compose {
  static writable = ['text'];
  #posted;
  text = '';
  role;
  post = command((user) => void this.#posted.push([user, this.text]), {
    canExecute: () => this.role !== 'guest',
  });
  constructor(context, posted) {
    this.#posted = posted;
    this.role = context?.role;
    makeReactive(this);
  }
}

/** A client who has typed something, with two hosts that have one store. */
async function typed(t, context, { Link = Line, check = () => {}, ...options } = {}) {
  const [posted, made, store] = [[], [], memoryStore()];
  const factory = (_, user) => (check(user), made[made.push(new Compose(user, posted)) - 1]);
  const hosts = [0, 1].map(() => hostOf(t, { compose: factory }, { store, ...options }));
  const line = new Link(hosts[0], context);
  const connection = clientOf(t, line);
  const mirror = await connection.open('compose');
  mirror.text = 'secret';
  await answered(line);
  const returnAs = (other, index = 0) => ((line.context = other), moveTo(line, hosts[index]));
  return { hosts, line, connection, mirror, posted, made, returnAs };
}

class Hidden {
  #name;
  kind = 'user';
  constructor(name) {
    this.#name = name;
  }
  getName() {
    return this.#name;
  }
}
const withGetter = (id) =>
  new (class {
    get id() {
      return id;
    }
  })();
const service = new Hidden('database');
const key = Symbol();

const UNREADABLE = {
  'a class with a getter': [withGetter],
  'a class with a private field': [(name) => new Hidden(name)],
  'a map': [(id) => new Map([['id', id]])],
  'a function': [(id) => () => id],
  'a nested instance without an id': [(name) => ({ locale: 'en', user: new Hidden(name) })],
  'a nested instance whose id is one': [(name) => ({ user: withGetter(new Hidden(name)) })],
  'a closure': [(id) => ({ locale: 'en', user: () => id })],
  'a symbol as key': [(id) => ({ locale: 'en', [key]: id })],
  'a field that is not enumerable': [(value) => Object.defineProperty({}, 'id', { value })],
  'an identify that gives nothing': [(sub) => ({ sub }), (user) => user.id],
  'an identify that gives empty data': [(sub) => ({ sub }), ({ id }) => ({ id })],
  'an identify that gives empty text': [(sub) => ({ sub }), () => ''],
  'an identify that gives a set': [(id) => ({ id }), ({ id }) => new Set([id])],
};

for (const [name, [contextOf, identify]] of Object.entries(UNREADABLE)) {
  test(`${name} resumes nothing, and is reported`, async (t) => {
    for (const index of [0, 1]) {
      const { mirror, hosts, connection, returnAs } = await typed(t, contextOf('ann'), {
        identify,
      });
      await returnAs(contextOf('bob'), index);
      assert.deepEqual([mirror.text, connection.errors.length], ['', 1]);
      assert.match(hosts[index].errors.join(), /cannot be told from another user's/);
    }
  });
}

const READABLE = {
  text: [(id) => id],
  'deep data': [(id) => ({ a: { b: { c: { d: { e: { id } } } } } })],
  'a class of plain fields': [
    (name) =>
      new (class {
        name = name;
      })(),
  ],
  'an instance with an id': [(id) => Object.assign(new Hidden(), { id, db: new Hidden() })],
  'a nested instance with an id': [(id) => ({ user: withGetter(id) })],
  'data beside one service': [(id) => ({ id, service, at: new Date(Math.random() * 1e9) })],
  'an async identify': [(id) => new Map([['id', id]]), async (user) => user.get('id')],
  'an identify that gives a bigint': [(id) => ({ id }), ({ id }) => BigInt(id.charCodeAt(0))],
};

for (const [name, [contextOf, identify]] of Object.entries(READABLE)) {
  test(`${name} resumes for its own user alone`, async (t) => {
    const { mirror, returnAs, connection } = await typed(t, contextOf('ann'), { identify });
    await returnAs(contextOf('ann'), 0);
    await returnAs(contextOf('ann'), 1);
    assert.deepEqual([mirror.text, connection.errors], ['secret', []]);
    await returnAs(contextOf('bob'), 1);
    assert.equal(mirror.text, '');
  });
}

for (const Link of [Line, OldLine]) {
  const client = Link === Line ? 'a client' : 'an older client';

  test(`the waiting requests of ${client} are rejected when the user has changed, even if the state is gone`, async (t) => {
    for (const options of [{}, { store: undefined }]) {
      for (const index of [0, 1]) {
        const { mirror, line, posted, made, connection, returnAs } = await typed(t, 'ann', {
          Link,
          ...options,
        });
        const returning = returnAs('bob', index);
        mirror.text = "Ann's words";
        await assert.rejects(mirror.post.execute('ann'), /user has changed/);
        await returning;
        assert.deepEqual([posted, made.at(-1).text, mirror.text], [[], '', '']);
        assert.match(connection.errors.join(), /user has changed/);
        await answered(line);
        mirror.text = "Bob's words";
        await mirror.post.execute('bob');
        assert.deepEqual(posted, [['bob', "Bob's words"]]);
      }
    }
  });

  test(`the waiting requests of ${client} run for the same user, even if the state is gone`, async (t) => {
    const { mirror, posted, returnAs } = await typed(t, 'ann', { Link, store: undefined });
    const returning = returnAs('ann', 1);
    mirror.text = 'again';
    await Promise.all([mirror.post.execute('ann'), returning]);
    assert.deepEqual(posted, [['ann', 'again']]);
  });
}

test('waiting requests are rejected when an older host has lost the state, since it does not say whose that was', async (t) => {
  class ToOldHost extends Line {
    carry(queue, text) {
      super.carry(
        queue,
        text.startsWith('["state"') ? JSON.stringify(JSON.parse(text).slice(0, 5)) : text,
      );
    }
  }
  const { mirror, posted, returnAs } = await typed(t, 'ann', { Link: ToOldHost });
  const returning = returnAs('bob', 1);
  await Promise.all([assert.rejects(mirror.post.execute(), /user has changed/), returning]);
  assert.deepEqual(posted, []);
});

test('an older client with more waiting requests than it sends at once has none run for another user', async (t) => {
  const { mirror, line, hosts, made } = await typed(t, 'ann', { Link: OldLine, maxRate: 20 });
  line.context = 'bob';
  line.cut(hosts[1]);
  const calls = [];
  for (let n = 0; n < 12; n++) calls.push(((mirror.text = `${n}`), mirror.post.cancel()));
  await until(() => /Reload the page/.test(line.heard));
  assert.equal(made.at(-1).text, '');
});

test('a user whom the factory now refuses does not resume, in this process or another', async (t) => {
  for (const index of [0, 1]) {
    let isMember = true;
    const check = () =>
      assert.ok(isMember, Object.assign(new Error('Not a member.'), { expose: true }));
    const { mirror, made, connection, returnAs } = await typed(t, 'ann', { check });
    isMember = false;
    const returning = returnAs('ann', index);
    made[0].text = 'for members';
    await returning;
    assert.deepEqual([mirror.text, connection.errors], ['secret', ['Not a member.']]);
    await assert.rejects(mirror.post.execute(), /Not a member/);
  }
});

test('a demoted user keeps the draft and loses the role, in this process or another', async (t) => {
  class User {
    constructor(role) {
      Object.assign(this, { id: 'ann', role });
    }
  }
  const mutated = { id: 'ann' };
  const contexts = [
    (role) => ({ id: 'ann', role }),
    (role) => new User(role),
    (role) => Object.assign(mutated, { role }),
  ];
  for (const contextOf of contexts) {
    for (const index of [0, 1]) {
      const { mirror, posted, connection, returnAs } = await typed(t, contextOf('admin'), {
        identify: ({ id }) => id,
      });
      await returnAs(contextOf('guest'), index);
      await mirror.post.execute();
      assert.deepEqual(
        [mirror.role, mirror.text, posted, connection.errors],
        ['guest', 'secret', [], []],
      );
    }
  }
});

test('with an equal context the live view model is kept, after the factory has run', async (t) => {
  const { mirror, made, line, returnAs } = await typed(t, { id: 'ann', service });
  await returnAs({ id: 'ann', service });
  mirror.text = 'more';
  await answered(line);
  assert.deepEqual(
    made.map(({ text }) => text),
    ['more', ''],
  );
});

test('a date in the context that makes no difference to the factory keeps the live view model', async (t) => {
  const { mirror, made, returnAs } = await typed(
    t,
    { id: 'ann', at: new Date(1) },
    { identify: ({ id }) => id },
  );
  await returnAs({ id: 'ann', at: new Date(2) });
  assert.deepEqual([mirror.text, made.length], ['secret', 2]);
});

test('a factory that fails for a page with a remembered token rejects its opening', async (t) => {
  const { hosts } = await typed(t, 'ann', { check: (user) => assert.equal(user, 'ann') });
  const opening = clientOf(t, new Line(hosts[0], 'bob')).open('compose', 1, {
    remember: { getItem: () => 'token' },
  });
  await assert.rejects(opening, /failed on the host/);
});

test('a factory that fails during a resume is tried again, and one that asks for that at any time', async (t) => {
  const failures = [];
  const check = () => assert.ok(!failures.length, failures.shift());
  const { mirror, connection, hosts, returnAs } = await typed(t, 'ann', { check });
  failures.push(new Error('Starting'), new Error('Starting'));
  await returnAs('ann', 1);
  assert.deepEqual(
    [mirror.text, connection.errors, hosts[1].errors],
    ['secret', [], ['Opening "compose" failed: Starting']],
  );
  failures.push(Object.assign(new Error('Busy'), { retry: true, expose: true }));
  assert.equal((await connection.open('compose')).text, '');
  failures.push(new Error('Broken'));
  await assert.rejects(connection.open('compose'), /failed on the host/);
});
