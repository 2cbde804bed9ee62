// One side of a measurement with one host.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { flights } from '../flights.mjs';
import { SUBJECTS } from './subjects.mjs';
import { ARRIVAL_TASKS, hear, heap, now, obey } from './tasks.mjs';

const subject = SUBJECTS[process.argv[2]];
const sockets = [];
let change;
let mirror;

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
  heap,
  async mirror(url) {
    mirror = await subject.mirror(url);
    mirror.socket.on('message', hear);
  },
  async listen(url, name, count) {
    while (count--) sockets.push((await subject.listen(url, name)).on('message', hear));
  },
  ...ARRIVAL_TASKS,
  delayAt: (index) => mirror.delayAt(index),
};

obey(TASKS);
