import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { command, makeReactive } from 'advanced-element/view-model';
import { clientOf, hostOf, Line, memoryStore, moveTo, quiet, until } from '../support/hosting.mjs';

/** Two users of one command, whose runs end when they are let go or aborted. */
async function twoUsers(t, options) {
  const runs = [];
  const model = makeReactive({ isOpen: true });
  const action = (_, signal, user) =>
    new Promise((resolve, reject) => {
      runs.push({ user, signal, finish: () => resolve(user) });
      signal.addEventListener('abort', () => reject(signal.reason));
    });
  model.act = command(action, { canExecute: () => model.isOpen, ...options });
  const host = hostOf(t, { model: () => model });
  const [ann, bob] = await Promise.all(
    ['ann', 'bob'].map(async (user) => (await clientOf(t, new Line(host, user)).open('model')).act),
  );
  const outcomeOf = (act) => act.execute().catch(({ message }) => message);
  return { model, runs, ann, bob, outcomeOf };
}

test("a call that another user's run would drop, or that cannot run, rejects", async (t) => {
  const { model, runs, ann, bob, outcomeOf } = await twoUsers(t);
  const first = outcomeOf(ann);
  assert.match(await outcomeOf(bob), /has not run, since it is busy/);
  runs[0].finish();
  assert.equal(await first, 'ann');
  model.isOpen = false;
  assert.match(await outcomeOf(bob), /has not run/);
});

test('a run that another user restarts rejects, and one that its own user restarts does not', async (t) => {
  const { runs, ann, bob, outcomeOf } = await twoUsers(t, { concurrency: 'restart' });
  const outcomes = [outcomeOf(ann), outcomeOf(ann)];
  await until(() => runs.length === 2);
  outcomes.push(outcomeOf(bob));
  await until(() => runs.length === 3);
  runs[2].finish();
  assert.deepEqual(await Promise.all(outcomes), [
    undefined,
    'The command was aborted by another call, or by the host.',
    'bob',
  ]);
});

test('a cancel reaches only its own runs, whether they wait or are in progress', async (t) => {
  const { runs, ann, bob, outcomeOf } = await twoUsers(t, { concurrency: 'queue' });
  const first = outcomeOf(ann);
  await until(() => runs.length);
  const waiting = outcomeOf(bob);
  bob.cancel();
  assert.deepEqual([await waiting, runs[0].signal.aborted], [undefined, false]);
  const rest = [outcomeOf(ann), outcomeOf(bob)];
  await quiet();
  ann.cancel();
  await until(() => runs.length === 2);
  runs[1].finish();
  assert.deepEqual(await Promise.all([first, ...rest]), [undefined, undefined, 'bob']);
});

test('closing lets a command finish and answers it, refuses new ones, and stores what it has changed', async (t) => {
  class Order {
    static writable = ['note'];
    note = '';
    step = 'new';
    pay = command(async () => {
      this.step = 'charged';
      await pause(200);
      return (this.step = 'recorded');
    });
    other = command(() => {});
    constructor() {
      makeReactive(this);
    }
  }
  const store = memoryStore();
  const hosts = [0, 1].map(() => hostOf(t, { order: () => new Order() }, { store }));
  const line = new Line(hosts[0]);
  const connection = clientOf(t, line);
  const mirror = await connection.open('order');
  const paying = mirror.pay.execute();
  await until(() => mirror.step === 'charged');
  const closing = hosts[0].close();
  mirror.note = 'typed meanwhile';
  await assert.rejects(mirror.other.execute(), /closing, so the command has not run/);
  await closing;
  assert.equal(await paying, 'recorded');
  await moveTo(line, hosts[1]);
  assert.deepEqual(
    [mirror.step, mirror.note, connection.errors],
    ['recorded', 'typed meanwhile', []],
  );
});

test('closing aborts the commands that take too long, and does not wait for one that ignores that', async (t) => {
  const model = makeReactive({});
  model.polite = command((_, signal) => once(signal, 'abort'));
  model.deaf = command(() => new Promise(() => {}));
  const host = hostOf(t, { model: () => model });
  const mirror = await clientOf(t, new Line(host)).open('model');
  const outcomes = [
    assert.rejects(mirror.polite.execute(), /has aborted the command/),
    assert.rejects(mirror.deaf.execute(), /outcome is unknown/),
  ];
  await until(() => model.deaf.isExecuting);
  await Promise.all([host.close(), ...outcomes]);
});

test('a view model that is made afresh in the same process has what a running command goes on to do', async (t) => {
  function order() {
    const model = makeReactive({ step: 'new' });
    model.pay = command(async () => {
      model.step = 'paying';
      await pause(400);
      model.step = 'paid';
    });
    return model;
  }
  const host = hostOf(t, { order });
  const mirror = await clientOf(t, new Line(host, 'ann')).open('order');
  const paying = assert.rejects(mirror.pay.execute(), /outcome is unknown/);
  await until(() => mirror.step === 'paying');
  await Promise.all([host.disconnect('ann'), paying]);
  await until(() => mirror.step === 'paid');
});

test('a resume that fails while its host is closing goes on at the next', async (t) => {
  let failure;
  const slow = () => Object.assign(makeReactive({}), { run: command(() => pause(300)) });
  const failing = () => new Promise((_, reject) => (failure = () => reject(new Error('Down'))));
  const [first, second] = [slow, failing].map((page) => hostOf(t, { page, slow }));
  const line = new Line(first);
  const connection = clientOf(t, line);
  const mirror = await connection.open('page');
  const running = (await clientOf(t, new Line(second)).open('slow')).run.execute();
  line.cut(second);
  await until(() => failure);
  const closing = second.close();
  failure();
  await Promise.all([closing, running]);
  await moveTo(line, first);
  assert.deepEqual([await mirror.run.execute(), connection.errors], [undefined, []]);
});
