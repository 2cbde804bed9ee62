// A host with a store in memory, and one client on a port.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createHost } from 'advanced-element/host';
import { makeReactive, ObservableCollection } from 'advanced-element/view-model';
import { quantile } from '../../scripts/quantile.mjs';
import { flights } from '../flights.mjs';
import { heap, now, obey } from './tasks.mjs';

class Page {
  static writable = ['text', 'list'];
  text = '';
  list = new ObservableCollection();
  constructor(rows) {
    this.flights = new ObservableCollection(rows.map((row) => makeReactive({ ...row })));
    makeReactive(this);
  }
}

/** Gives a function that opens a page. The client keeps nothing, so the heap is the host's. */
async function connect(rows) {
  const stored = { size: 0 };
  const store = { get() {}, delete() {}, set: (_, text) => void (stored.size = text.length) };
  const { port1, port2 } = new MessageChannel();
  createHost({ page: () => new Page(flights.slice(0, rows)) }, { store, maxRate: 1e6 }).accept(
    port2,
  );
  async function ask(message, answer) {
    port1.postMessage(JSON.stringify(message));
    for (;;) {
      const [text] = await once(port1, 'message');
      if (answer.test(text.slice(0, 12))) return text;
    }
  }
  await ask(['hello', 1, true], /welcome/);
  let channels = 0;
  async function open() {
    const channel = ++channels;
    const top = JSON.parse(await ask(['open', channel, 'page', [], null], /state/))[4][0][0];
    let serial = 0;
    /** Gives whether the write was accepted. */
    return async (name, value) =>
      /^\["done/.test(await ask(['assign', channel, ++serial, top, name, value], /done|failed/));
  }
  return { open, stored };
}

/** Members that take much memory for their text, or for their weight. */
const MEMBERS = {
  object: {},
  number: 0.5,
  array: [''],
  map: ['Map', ['']],
  url: ['URL', 'a:b'],
  text: '€'.repeat(50),
};

obey({
  async press(rows) {
    const { open, stored } = await connect(rows);
    const write = await open();
    const times = [];
    for (let turn = 0; turn < 60; turn++) {
      const start = now();
      assert.ok(await write('text', 'ab'[turn % 2]));
      times.push(now() - start);
    }
    return { stored: stored.size, 'key press': quantile(times.slice(30), 0.5) };
  },
  /** Writes lists, each to another view model, until the host refuses. */
  async fill(member, name) {
    const { open } = await connect(0);
    const before = heap();
    const list = ['', ...Array(8000).fill(MEMBERS[member])];
    while (await (await open())(name, list));
    return heap() - before;
  },
  members: () => Object.keys(MEMBERS),
});
