import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createHost } from 'advanced-element/host';
import { command, makeReactive, ObservableCollection } from 'advanced-element/view-model';
import { clientOf, hostOf, Line, memoryStore, moveTo } from '../support/hosting.mjs';

class Row {
  #owner;
  name = '';
  owner = command(() => this.#owner);
  constructor(owner) {
    this.#owner = owner;
    makeReactive(this);
  }
}

class List {
  static types = { rows: Row };
  rows = new ObservableCollection();
  add = command((name) => void this.rows.push(Object.assign(new Row('first'), { name })));
  constructor() {
    makeReactive(this);
  }
}

async function resumedWith(t, create) {
  const options = { store: memoryStore(), identify: ({ id }) => id, create };
  const [one, two] = [1, 2].map(() => hostOf(t, { list: () => new List() }, options));
  const line = new Line(one, { id: 'user 1' });
  const connection = clientOf(t, line);
  const mirror = await connection.open('list');
  await mirror.add.execute('a');
  await moveTo(line, two);
  return { mirror, host: two, connection };
}

test("a resume makes later objects with the host's create, for the client's context", async (t) => {
  const { mirror, host } = await resumedWith(t, (Class, user) => new Class(user.id));
  const [row] = mirror.rows;
  assert.deepEqual([row.name, await row.owner.execute(), host.errors], ['a', 'user 1', []]);
});

test('a create that gives the wrong thing is reported on both sides', async (t) => {
  const { host, connection } = await resumedWith(t, () => ({}));
  assert.match(host.errors.join(), /create\(Row\) must give a Row/);
  assert.equal(connection.errors.length, 1);
  assert.throws(() => createHost({}, { create: {} }), /create must be a function/);
});
