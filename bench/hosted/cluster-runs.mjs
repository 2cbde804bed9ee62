// Times a new row on its way to the clients of two processes.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { quantile } from '../../scripts/quantile.mjs';
import { runRedis } from '../../scripts/redis-server.mjs';
import { rotated, sizesOf } from '../plan.mjs';
import { withProcesses } from './tasks.mjs';

/** How many rows are added. The first half warm the code up. */
const TURNS = 80;

const measureRows = (name, url, file, count) =>
  withProcesses('cluster-process.mjs', name, 3, async (first, second, clients) => {
    const servers = [first, second];
    for (const server of servers) {
      await clients('listen', await server('serve', url, file, server === first), count / 2);
    }
    const loadsSoFar = async () => Math.max(await first('loads'), await second('loads'));
    const [before, times] = [await loadsSoFar(), []];
    let arrival;
    for (let turn = 0; turn < TURNS; turn++) {
      const text = `New line ${turn} of the conversation`;
      await clients('expect', count);
      const arriving = clients('arrival');
      const start = await servers[turn % 2]('add', text);
      arrival = await arriving;
      assert.ok(arrival.text.includes(text));
      times.push(arrival.time - start);
    }
    return {
      row: quantile(times.slice(TURNS / 2), 0.5),
      'row bytes': arrival.bytes + (arrival.bytes < 126 ? 2 : 4),
      'row loads': ((await loadsSoFar()) - before) / TURNS,
    };
  });

/** It is left out where `redis-server` is not installed. */
export async function measureCluster(results) {
  const [count] = sizesOf('hosted', results.sizes);
  const redis = await runRedis().catch((error) => assert.equal(error.code, 'ENOENT'));
  if (!redis) return;
  const folder = mkdtempSync(join(tmpdir(), 'advanced-element-'));
  try {
    for (let round = 0; round < results.rounds; round++) {
      for (const name of rotated(['advanced', 'ws'], round)) {
        console.error(`Round ${round + 1}: two processes, ${name}`);
        const file = join(folder, `${name}-${round}.db`);
        results.add(name, 'hosted', count, await measureRows(name, redis.url, file, count));
      }
    }
  } finally {
    await redis.stop();
    rmSync(folder, { recursive: true });
  }
}
