// A folder outside the checkout, with the packed package in it.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';

export const scratch = mkdtempSync(join(tmpdir(), 'advanced-element-package-'));
after(() => rmSync(scratch, { recursive: true }));

export function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

export const install = (project, ...packages) =>
  run(project, 'npm', 'install', '--no-audit', '--no-fund', ...packages);

export const tarball = join(
  scratch,
  run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch).trim().split('\n').at(-1),
);
