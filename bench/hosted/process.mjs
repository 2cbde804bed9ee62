// One side of a measurement. It does what its parent asks, and times are on a clock that all processes share.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { flights } from '../flights.mjs';
import { SUBJECTS } from './subjects.mjs';

const subject = SUBJECTS[process.argv[2]];
const now = () => Number(process.hrtime.bigint()) / 1e6;
const sockets = [];
let change;
let mirror;
/** The messages that are still to come, and what to call after the last. */
let expected;

function hear(data) {
  if (expected && !--expected.count) expected.resolve({ time: now(), bytes: data.length });
}

const TASKS = {
  async serve(rows) {
    const server = createServer();
    change = subject.serve(server, flights.slice(0, rows));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return `ws://127.0.0.1:${server.address().port}/`;
  },
  change(index, delay) {
    const time = now();
    change(index, delay);
    return time;
  },
  heap: () => (globalThis.gc(), globalThis.gc(), process.memoryUsage().heapUsed),
  async mirror(url) {
    mirror = await subject.mirror(url);
    mirror.socket.on('message', hear);
  },
  async listen(url, name, count) {
    while (count--) sockets.push((await subject.listen(url, name)).on('message', hear));
  },
  expect(count) {
    expected = { count };
    expected.arrival = new Promise((resolve) => (expected.resolve = resolve));
  },
  arrival: () => expected.arrival,
  delayAt: (index) => mirror.delayAt(index),
};

process.on('message', async ([task, ...args]) => process.send([await TASKS[task](...args)]));
