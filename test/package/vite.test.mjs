import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { open } from '../node/support/browser.mjs';
import { codeOf } from '../node/support/manual.mjs';
import { problemsOf, runVite, tryEdits } from '../node/support/vite.mjs';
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
const template = readFileSync(join(project, 'tsconfig.json'), 'utf8');
assert.match(template, /experimentalDecorators/);

/** Builds the project, and gives the text of its scripts. */
function build() {
  run(project, 'npm', 'run', 'build');
  const assets = join(project, 'dist/assets');
  const scripts = readdirSync(assets).filter((name) => name.endsWith('.js'));
  return scripts.map((name) => readFileSync(join(assets, name), 'utf8')).join('');
}

/** Tries the example of Getting started, in a build and in the dev server. */
async function tryExample(t) {
  writeFileSync(join(project, 'src/my-element.ts'), codeOf('docs/getting-started.md'));
  const built = build();
  for (const mode of ['preview', 'dev']) {
    const page = await open(t, await runVite(t, project, mode));
    await page.until(() => find('gate-panel', 'button'));
    await (await page.find('button')).click();
    await (await page.find('input')).press('ArrowUp');
    assert.equal(await page.text('gate-panel'), '1 passengers AA 1 Add a flight');
    assert.deepEqual(problemsOf(page), []);
    await page.goto('about:blank');
  }
  return built;
}

test("Vite's untouched lit-ts template works, and the plugin adds nothing to its build", async (t) => {
  const without = await tryExample(t);
  cpSync('test/package/vite', project, { recursive: true });
  assert.equal(build(), without);
});

for (const [kind, removed] of [
  ['experimental decorators', /^$/],
  ['standard decorators', /.*"(experimentalDecorators|useDefineForClassFields)".*\n/g],
  ['standard decorators and assigned fields', /.*"experimentalDecorators".*\n/g],
]) {
  test(`with the plugin and ${kind}, the template builds, and keeps its state through edits`, async (t) => {
    writeFileSync(join(project, 'tsconfig.json'), template.replace(removed, ''));
    await t.test('the example', tryExample);
    cpSync('test/node/fixtures/hot-app', join(project, 'src'), { recursive: true });
    await t.test('edits', (inner) => tryEdits(inner, project));
  });
}
