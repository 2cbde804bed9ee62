// Runs a Redis of its own on this machine, for tests and the benchmark.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Rejects with the code ENOENT if `redis-server` is not installed. After `stop()`, `start()` uses the same port. */
export async function runRedis(...options) {
  const port = await freePort();
  let child;
  async function start() {
    child = spawn('redis-server', [
      '--bind',
      '127.0.0.1',
      '--port',
      `${port}`,
      '--save',
      '',
      ...options,
    ]);
    await once(child, 'spawn');
    for (let output = ''; !/Ready to accept/.test(output);) {
      output += await once(child.stdout, 'data');
    }
  }
  async function stop() {
    if (child.kill('SIGKILL')) await once(child, 'exit');
  }
  await start();
  return { url: `redis://127.0.0.1:${port}`, start, stop };
}
