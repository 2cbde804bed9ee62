import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort, runRedis } from '../../../scripts/redis-server.mjs';

/** Outside CI, a test that lacks a program is skipped. */
const skipping = (t, program) => (error) => {
  if (error.code !== 'ENOENT' || process.env.CI) throw error;
  t.skip(`${program} is not installed`);
};

/** A folder that is removed after the test. */
export function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), 'advanced-element-'));
  t.after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** A Redis for one test. Gives nothing if the test is skipped. */
export async function startRedis(t, ...options) {
  const redis = await runRedis(...options).catch(skipping(t, 'redis-server'));
  if (redis) t.after(() => redis.stop());
  return redis;
}

/** An nginx that takes turns among some ports of this machine. Gives its address, unless the test is skipped. */
export async function startProxy(t, ports) {
  const [folder, port] = [scratchFolder(t), await freePort()];
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; events {}
    http {
      access_log off;
      ${temporary.map((name) => `${name}_temp_path ${name};`).join(' ')}
      upstream pages { ${ports.map((one) => `server 127.0.0.1:${one};`).join(' ')} }
      upstream sockets { ${ports.map((one) => `server 127.0.0.1:${one};`).join(' ')} }
      server {
        listen 127.0.0.1:${port};
        proxy_http_version 1.1;
        location / { proxy_pass http://pages; proxy_set_header Host $http_host; }
        location /live {
          proxy_pass http://sockets;
          proxy_set_header Host $http_host;
          proxy_set_header Upgrade $http_upgrade;
          proxy_set_header Connection upgrade;
        }
      }
    }`,
  );
  const nginx = spawn('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'error.log'], {
    stdio: 'inherit',
  });
  if (!(await once(nginx, 'spawn').catch(skipping(t, 'nginx')))) return undefined;
  t.after(() => nginx.kill('SIGKILL'));
  return `http://127.0.0.1:${port}/`;
}
