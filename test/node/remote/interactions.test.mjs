import assert from 'node:assert/strict';
import { test } from 'node:test';
import { z } from 'zod';
import { command, interaction, makeReactive, toPlain } from 'advanced-element/view-model';
import {
  answered,
  clientOf,
  hostOf,
  Line,
  memoryStore,
  mirrored,
  moveTo,
  until,
} from '../support/hosting.mjs';

class Files {
  removed = '';
  confirm = interaction({ answer: z.boolean() });
  remove = command(async (name, signal) => {
    if (await this.confirm.ask({ name }, signal)) this.removed = name;
    return this.removed;
  });
  constructor() {
    makeReactive(this);
  }
}

test("a mirror shows a hosted command's question, and answers it", async (t) => {
  const { mirror, host } = await mirrored(t, new Files());
  const { answer } = mirror.confirm;
  assert.deepEqual([mirror.confirm.request, answer.canExecute], [undefined, false]);
  const removing = mirror.remove.execute('a');
  await until(() => answer.canExecute);
  assert.deepEqual([mirror.confirm.request, toPlain(mirror)], [{ name: 'a' }, { removed: '' }]);
  await assert.rejects(answer.execute('yes'), /argument/);
  await answer.execute(true);
  assert.deepEqual([await removing, mirror.confirm.request, host.errors], ['a', undefined, []]);
  assert.throws(() => mirror.confirm.ask('?'), /Call ask\(\) on the host/);
});

test('an answer that crosses with a new question does not answer that one', async (t) => {
  const { mirror, model, line } = await mirrored(t, new Files());
  const first = new AbortController();
  void model.confirm.ask('Remove one?', first.signal);
  const second = model.confirm.ask('Remove all?');
  await until(() => mirror.confirm.request);
  const answering = mirror.confirm.answer.execute(true);
  first.abort();
  await answering;
  await answered(line);
  assert.equal(mirror.confirm.request, 'Remove all?');
  await mirror.confirm.answer.execute(false);
  assert.equal(await second, false);
});

test('a question outlasts a dropped link, and is not restored in another process', async (t) => {
  const store = memoryStore();
  const [one, two] = [1, 2].map(() => hostOf(t, { files: () => new Files() }, { store }));
  const line = new Line(one);
  const connection = clientOf(t, line);
  const mirror = await connection.open('files');
  mirror.remove.execute('a').catch(() => {});
  await until(() => mirror.confirm.request);
  await moveTo(line, one);
  await mirror.confirm.answer.execute(true);
  await until(() => mirror.removed === 'a');
  mirror.remove.execute('b').catch(() => {});
  await until(() => mirror.confirm.request);
  await mirror.confirm.answer.cancel();
  await answered(line);
  await moveTo(line, two, false);
  assert.deepEqual(
    [mirror.removed, mirror.confirm.request, mirror.confirm.answer.canExecute, two.errors],
    ['a', undefined, false, []],
  );
});
