// Builds the chat, and runs it in one process or, with REDIS_URL, in several on one port.
import cluster from 'node:cluster';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const outdir = join(import.meta.dirname, 'dist');

/** Gives the path of the server's script. */
export async function buildChat() {
  const common = {
    absWorkingDir: import.meta.dirname,
    outdir,
    bundle: true,
    format: 'esm',
    target: 'es2022',
  };
  const external = ['lit', '@lit-labs/*', '@keyv/redis', 'keyv', 'libsql', 'redis', 'zod'];
  await build({ ...common, entryPoints: ['client.ts', 'page.css'], minify: true });
  await build({ ...common, entryPoints: ['server.ts'], platform: 'node', external });
  return join(outdir, 'server.js');
}

if (process.argv[1] === import.meta.filename) {
  const exec = await buildChat();
  const { REDIS_URL, PROCESSES = 2 } = process.env;
  process.env.CHAT_DATABASE ??= join(outdir, 'chat.db');
  if (!REDIS_URL) await import(pathToFileURL(exec));
  else {
    cluster.setupPrimary({ exec });
    for (let count = 0; count < PROCESSES; count++) cluster.fork();
    // Each worker closes its host before it ends.
    for (const signal of ['SIGINT', 'SIGTERM']) {
      process.on(signal, () => Object.values(cluster.workers).forEach((one) => one.process.kill()));
    }
  }
}
