import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { open } from '../node/support/browser.mjs';
import { codeOf } from '../node/support/manual.mjs';
import { install, run, scratch, tarball } from './scratch.mjs';

const project = join(scratch, 'my-app');
run(
  scratch,
  'npm',
  'create',
  '--yes',
  'vite@9',
  'my-app',
  '--',
  '--template',
  'lit-ts',
  '--no-interactive',
);
install(project, tarball);
writeFileSync(join(project, 'src/my-element.ts'), codeOf('docs/getting-started.md'));

/** Builds the project, and tries the example in the build and in the development server. */
async function tryExample(t) {
  run(project, 'npm', 'run', 'build');
  for (const mode of ['preview', 'dev']) {
    const args = ['node_modules/vite/bin/vite.js', mode, '--host', '127.0.0.1'];
    const vite = spawn(process.execPath, args, {
      cwd: project,
      env: { ...process.env, NO_COLOR: '1' },
    });
    t.after(() => vite.kill());
    let output = '';
    while (!/http:\S+\s/.test(output)) output += await once(vite.stdout, 'data');
    const page = await open(t, /http:\S+/.exec(output)[0]);
    await page.until(() => find('gate-panel', 'button'));
    await (await page.find('button')).click();
    await (await page.find('input')).press('ArrowUp');
    assert.equal(await page.text('gate-panel'), '1 passengers AA 1 Add a flight');
    assert.deepEqual(
      page.takeProblems().filter((problem) => !problem.startsWith('Lit is in dev mode')),
      [],
    );
    await page.goto('about:blank');
  }
}

test("Getting started works on Vite's untouched lit-ts template", tryExample);

test('it works with standard decorators too', async (t) => {
  const config = join(project, 'tsconfig.json');
  const text = readFileSync(config, 'utf8');
  assert.match(text, /experimentalDecorators/);
  writeFileSync(
    config,
    text.replace(/.*"(experimentalDecorators|useDefineForClassFields)".*\n/g, ''),
  );
  cpSync('test/package/vite', project, { recursive: true });
  install(project, '--save-dev', 'esbuild');
  await tryExample(t);
});
