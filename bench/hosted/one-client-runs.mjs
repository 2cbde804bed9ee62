// Measures what one client makes a host store and hold.
import { sizesOf } from '../plan.mjs';
import { withProcesses } from './tasks.mjs';

const inFreshProcess = (...task) =>
  withProcesses('one-client-process.mjs', 'advanced', 1, (ask) => ask(...task));

export async function measureOneClient(results) {
  const sizes = sizesOf('hosted', results.sizes);
  for (let round = 0; round < results.rounds; round++) {
    for (const rows of sizes) {
      results.add('advanced', 'hosted', rows, await inFreshProcess('press', rows));
    }
  }
  const heaps = [];
  for (const member of await inFreshProcess('members')) {
    for (const field of ['text', 'list']) heaps.push(await inFreshProcess('fill', member, field));
  }
  results.add('advanced', 'hosted', sizes[0], { held: Math.max(...heaps) });
}
