import { spawnSync } from 'node:child_process';
import { delimiter, resolve } from 'node:path';

const PATH = `${resolve(import.meta.dirname, '../node_modules/.bin')}${delimiter}${process.env.PATH}`;

/** Runs a command, which may be one of the project's tools. Returns whether it succeeded. */
export function runTool(command, args = [], { env, ...options } = {}) {
  const { status, error } = spawnSync(command, args, {
    stdio: 'inherit',
    shell: process.platform === 'win32',
    env: { ...process.env, PATH, ...env },
    ...options,
  });
  if (error) console.error(`Could not run ${command} (${error.code}). Run \`npm ci\` first.`);
  return status === 0;
}
