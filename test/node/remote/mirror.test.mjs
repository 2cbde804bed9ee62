import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Worker } from 'node:worker_threads';
import { z } from 'zod';
import { subscriptionCount } from 'advanced-element/devtools';
import {
  batch,
  command,
  makeReactive,
  ObservableCollection,
  reconcile,
  resource,
  toPlain,
  toViewModel,
  trackEdits,
  validate,
  whenAnyValue,
} from 'advanced-element/view-model';
import { Board, Flight } from '../fixtures/hosted-models.mjs';
import { OBJECTS } from '../fixtures/models.mjs';
import { clientOf, hostOf, Line, mirrored, quiet, until } from '../support/hosting.mjs';

test('a mirror has the reactive state, with shared references, and nothing else travels', async (t) => {
  const { model, mirror, line, host } = await mirrored(t, new Board());
  model.selected = model.flights.at(1);
  model.byCode.set('b', model.selected);
  model.data = { board: model, list: [model.selected] };
  model.selected.seats = 3;
  await quiet();
  const flight = mirror.flights.at(1);
  assert.deepEqual(
    [mirror.selected, mirror.byCode.get('b'), mirror.data.list[0]].map((one) => one === flight),
    [true, true, true],
  );
  assert.deepEqual(
    [mirror.data.board === mirror, mirror.seats, mirror.wipe, flight.id, host.errors],
    [true, 3, undefined, undefined, []],
  );
  assert.doesNotMatch(line.heard, /secret|wipe/);
});

for (const [name, make] of Object.entries(OBJECTS)) {
  test(`a view model made with ${name} is mirrored`, async (t) => {
    const { model, mirror } = await mirrored(t, make('one'));
    model.value = make('two');
    await quiet();
    assert.deepEqual(toPlain(mirror), { value: { value: 'two' } });
  });
}

test('values of every kind go both ways', async (t) => {
  const { model, mirror } = await mirrored(t, new Board());
  const values = [
    undefined,
    null,
    -0,
    NaN,
    -Infinity,
    10n ** 30n,
    '',
    '"\u2028\ud800',
    [],
    [[1, 2]],
    ['@', 'x'],
    { '@': [undefined] },
    new Date(5),
    /a\/b/gi,
    new URL('https://example.com/a'),
    new Map([[{}, new Set([1])]]),
    new Float64Array([NaN]),
    new BigInt64Array([1n]),
  ];
  mirror.data = values;
  await quiet();
  assert.deepEqual(model.data, values);
  model.data = { values };
  await quiet();
  assert.deepEqual(mirror.data, { values });
  assert.throws(() => (mirror.data = { run() {} }), /Only data can be sent, not function/);
  assert.throws(() => (mirror.data = mirror.flights.at(0)), /Only data/);
  assert.throws(() => (mirror.runs = 5), TypeError);
});

test('what cannot be sent, or read, is reported on the host, and the rest goes on', async (t) => {
  class Database {
    password = 'secret';
  }
  const cycle = {};
  cycle.self = cycle;
  const model = makeReactive({
    n: 1,
    db: new Database(),
    cycle,
    get broken() {
      throw new Error('secret');
    },
  });
  model.edits = trackEdits(model);
  const { mirror, host, line } = await mirrored(t, model);
  model.n++;
  await quiet();
  assert.deepEqual({ ...mirror }, { n: 2, db: undefined, cycle: undefined, broken: undefined });
  assert.deepEqual(
    host.errors.map((message) => /\w+ Object\.\w+/.exec(message)[0]),
    ['Reading Object.broken', 'Sending Object.db', 'Sending Object.cycle'],
  );
  assert.doesNotMatch(line.heard, /secret/);
});

test("a tick's changes go out as one message, which spells out only what is new", async (t) => {
  const { model, mirror, line } = await mirrored(
    t,
    toViewModel({ rows: Array.from({ length: 5000 }, (_, n) => ({ n })) }),
  );
  const [first, second] = mirror.rows;
  line.log.length = 0;
  model.rows.push(model.rows.shift(), toViewModel({ n: 'new' }));
  model.rows.at(0).n = 'x';
  model.rows.at(0).n = 'changed';
  await quiet();
  assert.deepEqual([line.log.length, line.heard.length < 250], [1, true]);
  assert.deepEqual(
    [mirror.rows.at(-2) === first, mirror.rows.at(0) === second, toPlain(mirror)],
    [true, true, toPlain(model)],
  );
});

test('keys that come and go, and data that is mutated and announced, are followed', async (t) => {
  const model = toViewModel({ a: 1, rows: [] });
  const { mirror } = await mirrored(t, model);
  let shown;
  whenAnyValue(
    mirror,
    (one) => [one.a, one.b],
    (now) => (shown = now),
  );
  reconcile(model, { b: 2, rows: [] });
  const row = { n: 1 };
  model.rows.push(row);
  await quiet();
  assert.deepEqual(
    [shown, Object.keys(mirror)],
    [
      [undefined, 2],
      ['rows', 'b'],
    ],
  );
  model.b = row;
  await quiet();
  row.n++;
  model.raisePropertyChanged('b');
  model.rows.set(0, row);
  await quiet();
  assert.deepEqual(toPlain(mirror), { rows: [{ n: 2 }], b: { n: 2 } });
});

test('a write shows at once, is not undone by the answer to an older one, and gives way to the host in the end', async (t) => {
  const { model, mirror, line } = await mirrored(t, new Board());
  whenAnyValue(model, 'title', (title) => (model.title = title.toUpperCase()));
  const shown = [];
  whenAnyValue(mirror, 'title', (title) => shown.push(title));
  line.isAutomatic = false;
  for (const title of ['a', 'ab', 'abc']) mirror.title = title;
  for (let answers = 0; answers < 3; answers++) {
    line.deliver(line.up, 1);
    await quiet();
    line.deliver(line.down);
  }
  assert.deepEqual(shown, ['', 'a', 'ab', 'abc', 'ABC']);
});

test('a writable set is edited in place, and an edit to another collection is taken back', async (t) => {
  const { model, mirror, connection } = await mirrored(t, new Board());
  const { tags } = model;
  mirror.tags.add('x').add('y');
  mirror.byCode.set('a', 1);
  mirror.flights.pop();
  await quiet();
  assert.deepEqual(
    [
      model.tags === tags,
      [...tags],
      mirror.byCode.size,
      mirror.flights.length,
      model.flights.length,
    ],
    [true, ['x', 'y'], 0, 2, 2],
  );
  assert.match(connection.errors.join(), /Only data.*not writable/);
  mirror.tags = ['z'];
  await quiet();
  assert.deepEqual([[...tags], mirror.tags.has('z')], [['z'], true]);
});

test('a schema checks and transforms a write, and a command waits for an async one', async (t) => {
  class Checked extends Board {
    static writable = {
      title: z
        .string()
        .trim()
        .max(3)
        .refine(async () => (await quiet(), true)),
    };
  }
  const { mirror, connection } = await mirrored(t, new Checked());
  mirror.title = ' ab ';
  assert.equal(await mirror.count.execute(), 'ab');
  mirror.title = 'long';
  await until(() => connection.errors.length);
  assert.deepEqual(
    [mirror.title, /"title" was refused. Too big/.test(connection.errors[0])],
    ['ab', true],
  );
});

test('commands take data or visible objects, show their state, and keep their errors on the host', async (t) => {
  const model = new Board();
  model.isOpen = toViewModel({ now: true });
  model.fail = command((error) => Promise.reject(Object.assign(new Error('secret'), error)), {
    argument: z.object({ message: z.string().optional(), expose: z.boolean(), code: z.number() }),
    canExecute: () => model.isOpen.now,
  });
  const { mirror, line, host } = await mirrored(t, model);
  assert.equal(await mirror.select.execute(mirror.flights.at(1)), mirror.flights.at(1));
  assert.equal(model.selected, model.flights.at(1));
  const { fill } = mirror.flights.at(0);
  const twice = [fill.execute(), fill.execute()];
  assert.deepEqual(
    [fill.isExecuting, fill.canExecute, await Promise.all(twice), fill.isExecuting, mirror.seats],
    [true, false, [100, undefined], false, 100],
  );
  await assert.rejects(mirror.fail.execute({ expose: false, code: 1 }), {
    message: 'It failed on the host.',
  });
  assert.deepEqual(
    [mirror.fail.error.message, /secret/.test(host.errors[0]), /secret/.test(line.heard)],
    ['It failed on the host.', true, false],
  );
  await assert.rejects(mirror.fail.execute({ expose: true, code: 7, message: 'Full' }), {
    message: 'Full',
    code: 7,
  });
  await assert.rejects(mirror.fail.execute('x'), /argument was refused/);
  model.isOpen.now = false;
  assert.deepEqual(
    [await mirror.fail.execute({ expose: true, code: 1 }), mirror.fail.canExecute],
    [undefined, false],
  );
});

test('only a client that has asked for a run can cancel it', async (t) => {
  const model = toViewModel({});
  model.wait = command(
    (_, signal) =>
      new Promise((resolve) => signal.addEventListener('abort', () => resolve('stopped'))),
  );
  const { mirror, host } = await mirrored(t, model);
  const other = await clientOf(t, new Line(host)).open('model');
  const result = mirror.wait.execute();
  await quiet();
  void other.wait.execute();
  other.wait.cancel();
  await quiet();
  assert.equal(other.wait.isExecuting, true);
  mirror.wait.cancel();
  assert.equal(await result, 'stopped');
});

test('resources and validations are mirrored', async (t) => {
  const model = new Board();
  let loads = 0;
  model.hits = resource(
    () => model.title || undefined,
    async (title) => (title === 'bad' ? Promise.reject('secret') : [new Flight(title + ++loads)]),
  );
  model.validation = validate(
    model,
    z.object({ flights: z.array(z.object({ seats: z.number().max(5, 'Too many') })) }),
  );
  const { mirror, line } = await mirrored(t, model);
  mirror.title = 'x';
  mirror.flights.at(1).seats = 9;
  await quiet();
  mirror.hits.reload();
  await quiet();
  assert.deepEqual(
    [mirror.hits.value[0].code, mirror.validation.valid, { ...mirror.validation.errors }],
    ['x2', false, { 'flights.1.seats': ['Too many'] }],
  );
  mirror.title = 'bad';
  await quiet();
  assert.deepEqual(
    [mirror.hits.error.message, mirror.hits.loading, /secret/.test(line.heard)],
    ['It failed on the host.', false, false],
  );
});

test('onActivated runs while any client has it open, and closing leaves no subscription', async (t) => {
  const model = new Board();
  const log = [];
  model.onActivated = (signal) => (
    log.push('on'),
    signal.addEventListener('abort', () => log.push('off'))
  );
  const { connection, host, mirror } = await mirrored(t, model);
  const controller = new AbortController();
  await clientOf(t, new Line(host)).open('model', undefined, controller);
  const removed = model.flights.pop();
  connection.close();
  await quiet();
  assert.deepEqual([log, connection.state, subscriptionCount(removed)], [['on'], 'closed', 0]);
  controller.abort();
  await quiet();
  assert.deepEqual(
    [
      log,
      ...[model, model.flights, model.tags, model.add, ...model.flights].map(subscriptionCount),
    ],
    [['on', 'off'], 0, 0, 0, 0, 0],
  );
  await assert.rejects(mirror.count.execute(), /closed/);
  await assert.rejects(connection.open('model'), /closed/);
});

test('a factory gets its parameters and the context, and its failure stays on the host', async (t) => {
  const host = hostOf(t, {
    echo: async (params, context) => toViewModel({ params, context }),
    broken: () => JSON.parse('secret'),
    plain: () => ({}),
    list: () => new ObservableCollection([1]),
  });
  const connection = clientOf(t, new Line(host, 'Ann'));
  assert.deepEqual(toPlain(await connection.open('echo', { at: new Date(1) })), {
    params: { at: new Date(1) },
    context: 'Ann',
  });
  assert.deepEqual([...(await connection.open('list'))], [1]);
  for (const name of ['broken', 'plain']) {
    await assert.rejects(connection.open(name), /^Error: It failed on the host.$/);
  }
  assert.match(host.errors[1], /must give a view model, not Object/);
  await assert.rejects(connection.open('echo', 1, { signal: AbortSignal.abort() }), {
    name: 'AbortError',
  });
});

test("a host runs in one of Node's workers", async (t) => {
  const worker = new Worker(new URL('../fixtures/host-worker.mjs', import.meta.url));
  t.after(() => worker.terminate());
  const mirror = await clientOf(t, worker).open('board');
  mirror.title = 'far';
  assert.equal(await mirror.count.execute(), 'far');
});

test("a schema's output is what a command gets, with its view models, and a refinement may throw", async (t) => {
  const model = new Board();
  const note = z
    .string()
    .trim()
    .refine(async (text) => !!new URL(text));
  model.annotate = command(({ flight, patch }) => [flight === model.flights.at(0), patch], {
    argument: z.object({ flight: z.object({ code: z.string() }), patch: z.object({ note }) }),
  });
  const { mirror } = await mirrored(t, model);
  const run = (patch) => mirror.annotate.execute({ flight: mirror.flights.at(0), patch });
  assert.deepEqual(await run({ note: ' a:b ', approved: true }), [true, { note: 'a:b' }]);
  await assert.rejects(run({ note: 'no' }), /failed on the host/);
});

test('an edit in a batch comes before a command in it, and a refused mutation is taken back', async (t) => {
  class Checked extends Board {
    static writable = { tags: true, data: z.array(z.string()).max(1) };
  }
  const model = Object.assign(new Checked(), { data: ['a'] });
  model.size = command(() => model.tags.size);
  const { mirror, connection } = await mirrored(t, model);
  let size;
  batch(() => void (mirror.tags.add(1), (size = mirror.size.execute())));
  assert.equal(await size, 1);
  const { data } = mirror;
  data.push('b');
  mirror.data = data;
  await until(() => connection.errors.length);
  assert.deepEqual(mirror.data, ['a']);
});

test('closing sends the writes that are waiting, through an async schema too, or says that it cannot', async (t) => {
  class Checked extends Board {
    static writable = { title: z.string().refine(async () => (await quiet(), true)) };
  }
  const { mirror, connection, model, host } = await mirrored(t, new Checked(), { maxRate: 20 });
  for (let n = 1; n <= 9; n++) mirror.flights.at(n % 2).seats = n;
  mirror.title = 'last';
  connection.close();
  await until(() => model.title === 'last' && model.seats === 17);
  const line = new Line(host);
  const other = clientOf(t, line);
  (await other.open('model')).title = 'lost';
  line.cut();
  other.close();
  assert.deepEqual(other.errors, ['The connection is closed.']);
});

test('what a validator or a load throws stays on the host, and getters that have no end are cut short', async (t) => {
  t.mock.method(console, 'error', () => {});
  const month = (n) =>
    makeReactive({
      n,
      get next() {
        return month(n + 1);
      },
    });
  const model = month(0);
  model.validation = validate(model, { '~standard': { validate: () => assert.fail('secret') } });
  model.hits = resource(
    () => 1,
    () => assert.fail('secret'),
  );
  const { mirror, line, host } = await mirrored(t, model);
  assert.deepEqual(
    [mirror.validation.errors[''], mirror.next.next.n, /secret/.test(line.heard)],
    [['It failed on the host.'], 2, false],
  );
  assert.match(
    host.errors.join(),
    /A resource failed: secret.*Sending Object.next failed: More than 12 getters/,
  );
});

test('a change to a great many fields goes out', async (t) => {
  const { model, mirror } = await mirrored(t, toViewModel({}));
  reconcile(model, Object.fromEntries(Array.from({ length: 135_000 }, (_, n) => [`k${n}`, n])));
  await quiet();
  assert.equal(mirror.k134999, 134_999);
});
