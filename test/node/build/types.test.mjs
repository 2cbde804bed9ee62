import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';

test('a misspelt path fails to compile, and value types are inferred', () => {
  const tsc = ['node_modules/typescript/bin/tsc', '--project', 'test/types'];
  const { stdout, status } = spawnSync(process.execPath, tsc, { encoding: 'utf8' });
  assert.equal(status, 0, stdout);
});
