import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import fc from 'fast-check';
import { subscriptionCount } from 'advanced-element/devtools';
import {
  command,
  makeReactive,
  ObservableCollection,
  toPlain,
  toViewModel,
} from 'advanced-element/view-model';
import { Board } from '../fixtures/hosted-models.mjs';
import {
  answered,
  clientOf,
  hostOf,
  Line,
  memoryStore,
  mirrored,
  moveTo,
  OldLine,
  quiet,
  until,
} from '../support/hosting.mjs';

test('an array from a getter travels as edits, whether it has view models or data that is made afresh', async (t) => {
  const all = toViewModel(Array.from({ length: 5000 }, (_, id) => ({ id })));
  const { mirror, line } = await mirrored(
    t,
    makeReactive({
      get rows() {
        return all.filter(({ id }) => id % 7);
      },
      get labels() {
        return all.map(({ id }) => ({ text: `row ${id}` }));
      },
    }),
  );
  const [before, [label]] = [mirror.rows, mirror.labels];
  mirror.rows.reverse();
  line.log.length = 0;
  all.push(toViewModel({ id: 5001 }));
  await quiet();
  assert.deepEqual(
    [
      line.heard.length < 250,
      mirror.rows !== before,
      mirror.rows[0].id,
      mirror.rows.at(-1).id,
      mirror.labels[0] === label,
      mirror.labels.at(-1),
    ],
    [true, true, 1, 5001, true, { text: 'row 5001' }],
  );
});

test('whatever an array becomes, a client and an older one have the same, and what has left it is let go', async (t) => {
  const rows = Array.from({ length: 6 }, (_, id) => toViewModel({ id }));
  const model = makeReactive({ list: [] });
  const { mirror, host } = await mirrored(t, model);
  const oldLine = new OldLine(host);
  const old = await clientOf(t, oldLine).open('model');
  const member = fc.oneof(
    fc.constantFrom(...rows),
    fc.constantFrom(0, -0, '0', null, undefined, [1, 2]),
    fc.constantFrom(...rows).map((row) => ({ row })),
  );
  const holds = async (list) => {
    model.list = list;
    await quiet();
    const held = list?.flatMap((one) => one?.row ?? one) ?? [];
    assert.deepEqual([toPlain(mirror), toPlain(old)], [toPlain(model), toPlain(model)]);
    assert.deepEqual(
      rows.map((row) => subscriptionCount(row) > 0),
      rows.map((row) => held.includes(row)),
    );
  };
  await fc.assert(
    fc.asyncProperty(fc.option(fc.array(member, { maxLength: 30, size: 'max' })), holds),
    { seed: 20, numRuns: 300 },
  );
  assert.doesNotMatch(oldLine.heard, /"list",\d/);
});

test('a list that factories give to everybody is neither stored nor retained for each client', async (t) => {
  const rows = new ObservableCollection(
    Array.from({ length: 1000 }, (_, id) => ({ id, text: 'x'.repeat(80) })),
  );
  const store = memoryStore();
  const host = hostOf(t, { page: () => makeReactive({ rows }) }, { store });
  const lines = [0, 1, 2].map(() => new Line(host));
  await Promise.all(lines.map((line) => clientOf(t, line).open('page')));
  await until(() => store.entries.size === 3);
  const set = t.mock.method(store, 'set');
  rows.push({ id: -1 });
  await pause(600);
  for (const line of lines) line.far.dispatchEvent(new Event('close'));
  await until(() => !host.stats().open);
  assert.deepEqual([set.mock.callCount(), host.stats().retainedSize < 3000], [0, true]);
});

test("a connection's writes, parameters and running commands are held to maxHeldSize together", async (t) => {
  const data = Array(1000).fill({});
  const store = memoryStore();
  const finishes = [];
  const board = () =>
    Object.assign(new Board(), {
      wait: command(() => new Promise((resolve) => finishes.push(resolve)), {
        concurrency: 'restart',
      }),
    });
  const hosts = [0, 1].map(() => hostOf(t, { board }, { maxHeldSize: 100_000, store }));
  const line = new Line(hosts[0]);
  const connection = clientOf(t, line);
  const [first, second] = [await connection.open('board'), await connection.open('board')];
  async function isAccepted(mirror, value) {
    mirror.data = value;
    await answered(line);
    return !/100000 bytes of maxHeldSize/.test(connection.errors.splice(0));
  }
  assert.deepEqual(
    [
      await isAccepted(first, data),
      await isAccepted(first, [...data, 1]),
      await isAccepted(second, data),
    ],
    [true, true, false],
  );
  await assert.rejects(connection.open('board', data), /maxHeldSize/);
  await assert.rejects(second.wait.execute(data), /maxHeldSize/);
  await moveTo(line, hosts[1]);
  await Promise.all([first, second].map(({ count }) => count.execute()));
  assert.deepEqual([await isAccepted(second, data), await isAccepted(first, null)], [false, true]);

  // A command goes on when its view model has been closed.
  const controller = new AbortController();
  (await connection.open('board', null, controller)).wait.execute(data).catch(() => {});
  await until(() => finishes.length);
  controller.abort();
  assert.equal(await isAccepted(second, data), false);
  finishes[0]();
  await quiet();
  assert.equal(await isAccepted(second, data), true);
});
