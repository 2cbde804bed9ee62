import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import {
  command,
  makeReactive,
  ObservableCollection,
  ObservableMap,
  ObservableSet,
  resource,
  toPlain,
  whenAnyValue,
} from 'advanced-element/view-model';
import { SCENES } from '../fixtures/stored-scenes.mjs';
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

class Row {
  static writable = ['note'];
  constructor(id, name = '') {
    Object.assign(this, { id, name, note: '' });
    makeReactive(this);
  }
}

class Page {
  static types = { rows: Row };
  static writable = ['text'];
  text = '';
  selected = null;
  select = command((row) => void (this.selected = row));
  touch = command(() => {});
  constructor(fields) {
    Object.assign(this, fields);
    makeReactive(this);
  }
}

const rowsOf = (...ids) => ids.map((id) => new Row(id));
const listOf = (...ids) => new ObservableCollection(rowsOf(...ids));
const idsOf = (rows) => Array.from(rows, ({ id }) => id);

/** Opens what `first` makes, lets `change` at it, and resumes it where `second` is the factory. */
async function moved(t, first, change, second = first, Link = Line) {
  const store = memoryStore();
  const live = [];
  const hosts = [first, second].map((factory, index) => {
    const onActivated = function () {
      live[index] = this;
    };
    return hostOf(t, { page: () => Object.assign(factory(), { onActivated }) }, { store });
  });
  const line = new Link(hosts[0]);
  const connection = clientOf(t, line);
  const mirror = await connection.open('page');
  await change(live[0], mirror);
  await mirror.touch.execute();
  const [stored] = store.entries.values();
  await moveTo(line, hosts[1], false);
  return { page: live[1], mirror, errors: connection.errors, stored, line, hosts, live, store };
}

test('rows that nobody touched are the fresh ones, in a collection or an array', async (t) => {
  for (const wrap of [(rows) => new ObservableCollection(rows), (rows) => rows]) {
    const { page, errors } = await moved(
      t,
      () => new Page({ rows: wrap(rowsOf(1, 2, 3, 4)) }),
      (page) => {
        page.rows.at(1).note = 'mine';
        page.selected = page.rows.at(3);
        page.rows = wrap([...page.rows.filter(({ id }) => id !== 3), new Row('draft')]);
      },
      () => new Page({ rows: wrap([0, 2, 3, 5].map((id) => new Row(id, 'fresh'))) }),
    );
    assert.deepEqual(
      [page.rows.map(({ id, name, note }) => [id, name, note]), page.selected, errors],
      [
        [
          [0, 'fresh', ''],
          [2, 'fresh', 'mine'],
          [5, 'fresh', ''],
          ['draft', '', ''],
        ],
        null,
        [],
      ],
    );
  }
});

test('a row is found by an id of any type, and its mirror stays the same', async (t) => {
  class ObjectId {
    #text;
    constructor(n) {
      this.#text = `${n}`;
    }
    toString() {
      return this.#text;
    }
  }
  const hidden = (n) => Object.assign(makeReactive({ name: `${n}` }), { id: new ObjectId(n) });
  const kinds = [
    BigInt,
    String,
    (n) => new Date(n),
    (n) => ['a', n],
    (n) => ({ n }),
    (n) => Uint8Array.of(n),
  ];
  for (const make of [...kinds.map((toId) => (n) => new Row(toId(n), `${n}`)), hidden]) {
    const factory =
      (...ids) =>
      () =>
        new Page({ rows: new ObservableCollection(ids.map(make)) });
    let rows;
    const { page, mirror } = await moved(
      t,
      factory(1, 2, 3),
      (_, mirror) => mirror.select.execute((rows = [...mirror.rows])[1]),
      factory(0, 1, 2, 3),
    );
    assert.deepEqual(
      [
        page.selected === page.rows.at(2),
        mirror.rows.slice(1).map((row, index) => row === rows[index]),
      ],
      [true, [true, true, true]],
    );
  }
});

test('a deleted row does not come back, and the loss of an edit to it is told', async (t) => {
  const { page, errors } = await moved(
    t,
    () => new Page({ rows: listOf(1, 2) }),
    (_, mirror) => (mirror.rows.at(0).note = 'mine'),
    () => new Page({ rows: listOf(2) }),
  );
  assert.deepEqual(
    [toPlain(page.rows), errors],
    [
      [{ id: 2, name: '', note: '' }],
      ['"page" has been resumed without the changes to Row that has gone.'],
    ],
  );
});

test('a row that was added, and has been saved since, is there once with what was typed in it', async (t) => {
  const { page } = await moved(
    t,
    () => new Page({ rows: listOf(1), tags: new ObservableCollection(['a']) }),
    async (page, mirror) => {
      page.rows.push((page.selected = new Row(2, 'as saved')));
      page.tags.push('b', 'a');
      await until(() => mirror.selected);
      mirror.selected.note = 'typed';
    },
    () =>
      new Page({
        rows: new ObservableCollection([new Row(1), new Row(2, 'renamed'), new Row(3)]),
        tags: new ObservableCollection(['a', 'b']),
      }),
  );
  assert.deepEqual(
    [
      idsOf(page.rows),
      page.selected === page.rows.at(1),
      page.selected.name,
      page.selected.note,
      [...page.tags],
    ],
    [[1, 2, 3], true, 'renamed', 'typed', ['a', 'b', 'a']],
  );
});

test('a copy that is being edited stays a copy, and a row that has moved to another list keeps its edit', async (t) => {
  const { page } = await moved(
    t,
    () => new Page({ rows: listOf(1, 2), done: listOf() }),
    (page) => {
      page.selected = new Row(1, 'edited');
      page.rows.at(1).note = 'mine';
    },
    () => new Page({ rows: listOf(1), done: listOf(2) }),
  );
  assert.deepEqual(
    [page.selected.name, page.rows.at(0).name, page.done.at(0).note],
    ['edited', '', 'mine'],
  );
});

test("a deleted row's edit does not move to one with the same id in another list", async (t) => {
  const { page, errors } = await moved(
    t,
    () => new Page({ rows: listOf(1), done: listOf(1) }),
    (_, mirror) => ((mirror.rows.at(0).note = 'mine'), mirror.select.execute(mirror.rows.at(0))),
    () => new Page({ rows: listOf(), done: listOf(1) }),
  );
  assert.deepEqual([page.done.at(0).note, page.selected, errors.length], ['', null, 1]);
});

test('rows without an id go by their values, and rows with a random one by their place', async (t) => {
  const named =
    (...names) =>
    () =>
      new Page({ rows: new ObservableCollection(names.map((name) => new Row(undefined, name))) });
  const random = () => new Page({ rows: listOf(Math.random(), Math.random()) });
  const edit = (page) => (page.rows.at(1).note = 'mine');
  const notesOf = async (...args) => {
    const { page, errors } = await moved(t, ...args);
    return [page.rows.map(({ note }) => note), errors.length];
  };
  assert.deepEqual(await notesOf(named('a', 'b'), edit, named('x', 'a', 'b')), [
    ['', '', 'mine'],
    0,
  ]);
  assert.deepEqual(await notesOf(named('a', 'b'), edit, named('a', 'x')), [['', ''], 1]);
  assert.deepEqual(await notesOf(random, edit), [['', 'mine'], 0]);
});

test('plain data is merged by key and by id, and any other array is one value', async (t) => {
  const { page } = await moved(
    t,
    () =>
      new Page({
        user: { role: 'admin', theme: 'light' },
        size: [1, 2],
        rows: [
          { id: 1, n: 0 },
          { id: 2, n: 0 },
        ],
        map: new ObservableMap([
          ['a', 1],
          ['b', 1],
        ]),
      }),
    (page) => {
      page.user.theme = 'dark';
      page.size = [1, 3];
      page.rows = [{ id: 1, n: 5 }, page.rows[1]];
      page.map.set('a', 2).set('c', 2);
    },
    () =>
      new Page({
        user: { role: 'guest', theme: 'light' },
        size: [8, 9],
        rows: [
          { id: 0, n: 0 },
          { id: 1, n: 0 },
        ],
        map: new ObservableMap([
          ['a', 1],
          ['b', 7],
        ]),
      }),
  );
  assert.deepEqual(
    [page.user, page.size, page.rows, [...page.map]],
    [
      { role: 'guest', theme: 'dark' },
      [1, 3],
      [
        { id: 0, n: 0 },
        { id: 1, n: 5 },
      ],
      [
        ['a', 2],
        ['b', 7],
        ['c', 2],
      ],
    ],
  );
});

test("a resource's rows are loaded again, with the edits and the selection in them", async (t) => {
  const factory = (ids) => () => {
    const page = new Page({});
    page.hits = resource(
      () => page.text || undefined,
      async (text) => ids.map((id) => new Row(id, text)),
    );
    page.role = resource(
      () => 1,
      () => `role ${ids[0]}`,
    );
    return page;
  };
  const { page, mirror, errors, stored } = await moved(
    t,
    factory([1, 2, 'untouched']),
    async (_, mirror) => {
      mirror.text = 'query';
      await until(() => mirror.hits.value);
      mirror.hits.value[0].note = 'mine';
      await mirror.select.execute(mirror.hits.value[1]);
    },
    factory([0, 1, 2]),
  );
  assert.doesNotMatch(stored, /untouched/);
  assert.deepEqual(
    [
      page.hits.value.map(({ id, name, note }) => id + name + note),
      mirror.selected === mirror.hits.value[2],
      mirror.role.value,
      errors,
    ],
    [['0query', '1querymine', '2query'], true, 'role 0', []],
  );
});

test('an answer that is a single value is loaded again too', async (t) => {
  const factory = (role) => () => {
    const page = new Page({});
    return Object.assign(page, {
      role: resource(
        () => page.text || undefined,
        () => role,
      ),
    });
  };
  const { mirror } = await moved(
    t,
    factory('admin'),
    (_, mirror) => (mirror.text = 'project'),
    factory('guest'),
  );
  assert.equal(mirror.role.value, 'guest');
});

test('a resource that will not load holds a resume up for a while, and then costs its own rows alone', async (t) => {
  const factory = (load) => () => Object.assign(new Page({}), { hits: resource(() => 1, load) });
  const { setTimeout } = globalThis;
  t.mock.method(globalThis, 'setTimeout', (run, delay) =>
    setTimeout(run, delay < 5000 ? delay / 20 : delay),
  );
  const { page, errors } = await moved(
    t,
    factory(() => rowsOf(1)),
    (page) => Object.assign(page, { text: 'kept', selected: page.hits.value[0] }),
    factory(() => assert.fail('No such document')),
  );
  assert.deepEqual([page.text, page.selected], ['kept', null]);
  assert.match(errors.join(), /being tried again.*without the changes to a resource's answer/);
});

test('an edit stays with its row when the factory gives other rows each time', async (t) => {
  let next = 0;
  const queue = () =>
    new Page({ rows: new ObservableCollection([new Row(++next, `ticket ${next}`)]) });
  const { page, errors } = await moved(t, queue, (_, mirror) => (mirror.rows.at(0).note = 'mine'));
  assert.deepEqual([page.rows.at(0).note, errors.length], ['', 1]);
  const blank = () =>
    new Page({ rows: listOf(Math.random()), data: [{ id: Math.random(), n: 0 }] });
  const { live } = await moved(
    t,
    blank,
    (page) => (page.rows.at(0).note = page.data[0].n = 'mine'),
  );
  assert.deepEqual(...live.map(({ rows, data }) => toPlain([rows, data])));
});

test('a write that puts the first value back is restored over one that was saved in between', async (t) => {
  const { page } = await moved(
    t,
    () => new Page({}),
    async (_, mirror) => {
      mirror.text = 'saved';
      await mirror.touch.execute();
      mirror.text = '';
    },
    () => new Page({ text: 'saved' }),
  );
  assert.equal(page.text, '');
});

test("the host's change to a row gives way to a later one, and the client's does not", async (t) => {
  const { page, errors } = await moved(
    t,
    () =>
      new Page({
        rows: listOf(1, 2, 3),
        map: new Map([
          ['a', 1],
          ['b', 1],
        ]),
      }),
    (page, mirror) => {
      for (const row of page.rows) row.name = 'reloaded';
      page.map.set('a', 2);
      mirror.rows.at(0).note = 'mine';
    },
    () =>
      new Page({
        rows: new ObservableCollection([
          Object.assign(new Row(1, 'later'), { note: 'theirs' }),
          new Row(2),
        ]),
        map: new Map([
          ['a', 1],
          ['c', 1],
        ]),
      }),
  );
  assert.deepEqual(
    [page.rows.map(({ name, note }) => name + note), [...page.map].join(), errors],
    [['latermine', 'reloaded'], 'a,2,c,1', []],
  );
});

test('a removal that cannot be matched is told, unless the list has shrunk', async (t) => {
  const named =
    (...names) =>
    () =>
      new Page({ rows: new ObservableCollection(names.map((name) => new Row(undefined, name))) });
  const errorsWith = async (second) =>
    (await moved(t, named('a', 'b'), (page) => page.rows.pop(), second)).errors.length;
  assert.deepEqual([await errorsWith(named('a', 'B')), await errorsWith(named('a'))], [1, 0]);
});

test('a write to a view model that a getter makes is restored by its id, or its loss is told', async (t) => {
  class Editors extends Page {
    get editors() {
      return this.selected ? [new Row(this.selected), new Row()] : [];
    }
  }
  const { page, errors } = await moved(
    t,
    () => new Editors({}),
    async (_, mirror) => {
      await mirror.select.execute(7);
      for (const editor of mirror.editors) editor.note = 'mine';
    },
  );
  assert.deepEqual([page.editors.map(({ note }) => note), errors.length], [['mine', ''], 1]);
});

test('a listener does not take back a value that the user has set again', async (t) => {
  const factory = () => {
    const page = new Page({ city: 'any' });
    whenAnyValue(page, 'text', (text) => text && (page.city = ''));
    return page;
  };
  const { page } = await moved(t, factory, (page) =>
    Object.assign(page, { text: 'France', city: 'any' }),
  );
  assert.deepEqual([page.text, page.city], ['France', 'any']);
});

for (const Link of [Line, OldLine]) {
  test(`what a deploy has removed costs its own value alone, and ${Link === Line ? 'a' : 'an older'} client is told`, async (t) => {
    const Gone = class extends Row {};
    const { page, errors, hosts } = await moved(
      t,
      () => new Page({ old: '', list: '', rows: listOf() }),
      (page) => {
        Object.assign(page, { text: 'kept', old: 'lost', list: 'lost' });
        page.rows.push(new Row(1), new Gone(2));
      },
      () => new Page({ list: listOf(9), rows: listOf() }),
      Link,
    );
    assert.deepEqual(
      [page.text, 'old' in page, idsOf(page.list), idsOf(page.rows), errors.length],
      ['kept', false, [9], [1], 1],
    );
    assert.match(errors[0], Link === Line ? /changes to old, list, rows/ : /could not be resumed/);
    assert.match(hosts[1].errors.join(), /class Gone is unknown/);
  });
}

test('a write to a field that a deploy has removed throws, and one that was waiting is reported', async (t) => {
  const hosts = [() => new Page({}), () => makeReactive({ body: '' })].map((page) =>
    hostOf(t, { page }),
  );
  const line = new Line(hosts[0]);
  const connection = clientOf(t, line);
  const mirror = await connection.open('page');
  const moving = moveTo(line, hosts[1]);
  mirror.text = 'waiting';
  await moving;
  assert.match(connection.errors.join(), /"text" is not writable/);
  assert.throws(() => (mirror.text = 'later'), /"text" is not in static writable/);
  assert.deepEqual(Object.keys(mirror), ['body']);
});

test('a view model from a cache is not written over, and its client is told', async (t) => {
  const cached = () => {
    let page;
    return () => (page ??= new Page({}));
  };
  const { page, errors } = await moved(
    t,
    cached(),
    (_, mirror) => (mirror.text = 'mine'),
    cached(),
  );
  assert.deepEqual(
    [page.text, errors],
    ['', ['"page" has been resumed without the changes to text.']],
  );
});

test('a key press stores the same, however many rows are untouched', async (t) => {
  const sizes = [];
  for (const length of [20, 2000]) {
    const factory = () => new Page({ rows: listOf(...Array(length).keys()) });
    sizes.push((await moved(t, factory, (_, mirror) => (mirror.text = 'a'))).stored.length);
  }
  assert.equal(sizes[0], sizes[1]);
});

test('a write that was answered while the store was down, and is then lost, is reported', async (t) => {
  const { line, mirror, store, hosts, errors } = await moved(
    t,
    () => new Page({}),
    (_, mirror) => (mirror.text = 'stored'),
  );
  const { set } = store;
  store.set = () => false;
  mirror.text = 'not stored';
  await answered(line);
  store.set = set;
  await moveTo(line, hosts[0], false);
  assert.deepEqual(
    [mirror.text, errors],
    ['stored', ['"page" has been resumed without its latest changes.']],
  );
});

test('a read that fails, by rejecting or by an event, is reported and tried again', async (t) => {
  const store = Object.assign(new EventEmitter(), memoryStore());
  const hosts = [0, 1].map(() => hostOf(t, { page: () => new Page({}) }, { store }));
  const line = new Line(hosts[0]);
  const connection = clientOf(t, line);
  const mirror = await connection.open('page');
  const failures = [
    () => Promise.reject(new Error('Down')),
    () => void store.emit('error', new Error('Down')),
  ];
  for (const [index, failure] of failures.entries()) {
    mirror.text = `draft ${index}`;
    await answered(line);
    t.mock.method(store, 'get', failure, { times: 1 });
    await moveTo(line, hosts[1 - index]);
    assert.deepEqual(
      [mirror.text, connection.errors, hosts[1 - index].errors],
      [`draft ${index}`, [], ['The store failed: Down']],
    );
  }
});

test('a state is renewed for as long as its client stays', async (t) => {
  const store = memoryStore();
  const hosts = [0, 1].map(() =>
    hostOf(t, { page: () => new Page({}) }, { store, retainFor: 400 }),
  );
  const line = new Line(hosts[0]);
  const mirror = await clientOf(t, line).open('page');
  mirror.text = 'kept';
  const end = Date.now() + 1400;
  await until(() => Date.now() > end);
  await moveTo(line, hosts[1], false);
  assert.equal(mirror.text, 'kept');
});

test('whatever is done to a view model, the same factory gives it back, twice over', async (t) => {
  const factory = () => {
    const rows = [...rowsOf(1, 2, 3), new Row(), new Row()];
    return new Page({
      rows: new ObservableCollection(rows),
      array: rows.slice(2),
      set: new ObservableSet([1, rows[0]]),
      map: new ObservableMap([['a', rows[1]]]),
      data: { list: [{ id: 1 }, { id: 2 }], pair: [1, 1] },
    });
  };
  const at = (page, n) => page.rows.at(n % page.rows.length) ?? new Row();
  const STEPS = [
    (page, n) => page.rows.splice(n, 0, new Row(n % 2 ? n : undefined)),
    (page, n) => page.rows.splice(n % 5, 1),
    (page, n) => page.rows.push(at(page, n)),
    (page, n) =>
      page.rows.length && page.rows.set(n % page.rows.length, new Row(at(page, n).id, 'copy')),
    (page) => page.rows.reverse(),
    (page) => (page.rows = new ObservableCollection(page.rows)),
    (page, n) => (at(page, n).note = `${n}`),
    (page, n) => (at(page, n).id = n),
    (page, n) => (at(page, n).name = at(page, n + 1)),
    (page, n) => (page.selected = at(page, n)),
    (page, n) => (page.array = [at(page, n), ...page.array.slice(n % 2)]),
    (page, n) => page.set.delete(n % 2 ? n : at(page, n)) || page.set.add(n % 2 ? n : at(page, n)),
    (page, n) =>
      page.map.delete(n % 2 ? 'a' : at(page, n)) ||
      page.map.set(n % 2 ? 'a' : at(page, n), at(page, n + 1)),
    (page, n) => page.data.list.splice(n % 3, n % 2, { id: n % 4, row: at(page, n) }),
    (page, n) =>
      (page.data = {
        ...page.data,
        [n % 2 ? 'pair' : 'more']: [n, null, new Map([[n, at(page, n)]])],
      }),
  ];
  /** All the data, and which rows are the same one. */
  function describe(page) {
    const numbers = new Map();
    const of = (value) => {
      if (Object(value) !== value) return value;
      if (Symbol.iterator in value) return Array.from(value, of);
      if (numbers.has(value)) return numbers.get(value);
      if (value instanceof Row) numbers.set(value, numbers.size);
      return Object.keys(value)
        .sort()
        .map((key) => [key, of(value[key])]);
    };
    return of([page.rows, page.array, page.selected, page.set, page.map, page.data]);
  }
  const steps = fc.array(fc.tuple(fc.nat(STEPS.length - 1), fc.nat(9)), { maxLength: 12 });
  const holds = async (...rounds) => {
    const cleanUps = [];
    const run = (page, round) => round.forEach(([index, n]) => STEPS[index](page, n));
    const scope = { after: (cleanUp) => cleanUps.unshift(cleanUp) };
    try {
      const { live, line, hosts, mirror, errors } = await moved(scope, factory, (page) =>
        run(page, rounds[0]),
      );
      assert.deepEqual(describe(live[1]), describe(live[0]));
      run(live[1], rounds[1]);
      await mirror.touch.execute();
      await moveTo(line, hosts[0], false);
      assert.deepEqual([describe(live[0]), errors], [describe(live[1]), []]);
    } finally {
      for (const cleanUp of cleanUps) await cleanUp();
    }
  };
  // The client's pause before it tries again is not under test.
  const { setTimeout } = globalThis;
  t.mock.method(globalThis, 'setTimeout', (run, delay) => setTimeout(run, delay < 200 ? 0 : delay));
  await fc.assert(fc.asyncProperty(steps, steps, holds), {
    seed: 20,
    numRuns: Number(process.env.RUNS ?? 150),
  });
});

for (const version of [1, 2]) {
  const saved = JSON.parse(
    readFileSync(`test/node/fixtures/saved-states-v${version}.json`, 'utf8'),
  );
  for (const [name, { context, start, check }] of Object.entries(SCENES)) {
    if (!saved[name]) continue;
    test(`a state of version ${version} opens whole: ${name}`, async (t) => {
      const { token, key, state } = saved[name];
      const store = memoryStore();
      store.entries.set(key, JSON.stringify({ ...state, expires: Date.now() + 60_000 }));
      const { factory, options } = start(() => host);
      const made = [];
      const host = hostOf(
        t,
        { page: async () => made[made.push(await factory()) - 1] },
        { store, ...options },
      );
      const line = new Line(host, context);
      for (const message of [
        ['hello', 1],
        ['open', 1, 'page', [], token],
      ]) {
        line.postMessage(JSON.stringify(message));
      }
      await answered(line);
      assert.deepEqual(
        [state.version, host.errors, /"lost"/.test(line.heard)],
        [version, [], false],
      );
      check(made[0]);
    });
  }
}
