// A measurement's processes do the tasks that their parent asks for. Times are on a clock that they share.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';

/** Runs a function with fresh processes of a script in this folder. It gets a function for asking each. */
export async function withProcesses(script, name, count, run) {
  const children = Array.from({ length: count }, () =>
    fork(new URL(script, import.meta.url), [name], { execArgv: ['--expose-gc'] }),
  );
  const askers = children.map((child) => {
    child.on('exit', (code) => assert.ok(!code, `A process of ${name} has failed.`));
    return async (...task) => (child.send(task), (await once(child, 'message'))[0][0]);
  });
  try {
    return await run(...askers);
  } finally {
    for (const child of children) child.kill();
  }
}

export const obey = (tasks) =>
  process.on('message', async ([task, ...args]) => process.send([await tasks[task](...args)]));

export const now = () => Number(process.hrtime.bigint()) / 1e6;

export const heap = () => (globalThis.gc(), globalThis.gc(), process.memoryUsage().heapUsed);

/** The messages that are still to come, and what to call after the last. */
let expected;

export function hear(data) {
  if (expected && !--expected.count) {
    expected.resolve({ time: now(), bytes: data.length, text: `${data}` });
  }
}

export const ARRIVAL_TASKS = {
  expect(count) {
    expected = { count };
    expected.arrival = new Promise((resolve) => (expected.resolve = resolve));
  },
  arrival: () => expected.arrival,
};
