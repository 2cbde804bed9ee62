import assert from 'node:assert/strict';
import { quantile } from '../../scripts/quantile.mjs';
import { rotated, sizesOf } from '../plan.mjs';
import { HOSTED_SUBJECTS } from '../workloads.mjs';
import { withProcesses } from './tasks.mjs';

/** How many changes are made. The first half warm the code up. */
const TURNS = { change: 2000, broadcast: 40 };
const BROADCAST_ROWS = 20;

/** The median time from a write until the last client has it, and the size of the last message. */
async function timeChanges(host, clients, { turns, count, index }) {
  const times = [];
  let bytes;
  for (let turn = 1; turn <= turns; turn++) {
    await clients('expect', count);
    const arriving = clients('arrival');
    const start = await host('change', index, 1000 + turn);
    const arrival = await arriving;
    times.push(arrival.time - start);
    ({ bytes } = arrival);
  }
  return { time: quantile(times.slice(turns / 2), 0.5), bytes };
}

const measureChange = (name, rows) =>
  withProcesses('process.mjs', name, 2, async (host, clients) => {
    await clients('mirror', await host('serve', rows));
    const index = rows - 1;
    const { time, bytes } = await timeChanges(host, clients, {
      turns: TURNS.change,
      count: 1,
      index,
    });
    assert.equal(await clients('delayAt', index), 1000 + TURNS.change);
    // A frame of this size has a header of two bytes.
    return { change: time, bytes: bytes + 2 };
  });

const measureCrowd = (name, count) =>
  withProcesses('process.mjs', name, 2, async (host, clients) => {
    const url = await host('serve', BROADCAST_ROWS);
    async function heapPerClient(state) {
      // The first loads the code.
      await clients('listen', url, state, 1);
      const before = await host('heap');
      await clients('listen', url, state, count - 1);
      return ((await host('heap')) - before) / (count - 1);
    }
    const shared = await heapPerClient('shared');
    const { time } = await timeChanges(host, clients, { turns: TURNS.broadcast, count, index: 0 });
    return { broadcast: time, 'heap, shared': shared, 'heap, own': await heapPerClient('own') };
  });

export async function measureHosted(results) {
  const sizes = sizesOf('hosted', results.sizes);
  for (let round = 0; round < results.rounds; round++) {
    for (const name of rotated(Object.keys(HOSTED_SUBJECTS), round)) {
      console.error(`Round ${round + 1}: hosted, ${name}`);
      for (const rows of sizes) results.add(name, 'hosted', rows, await measureChange(name, rows));
      results.add(name, 'hosted', sizes[0], await measureCrowd(name, sizes[0]));
    }
  }
}
