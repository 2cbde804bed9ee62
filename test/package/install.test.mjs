import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { bundle, open, serve } from '../node/support/browser.mjs';
import { codeOf, deadLinksIn } from '../node/support/manual.mjs';
import { install, run, scratch, tarball } from './scratch.mjs';

/** A project outside the checkout, with the package installed from somewhere. */
function createProject(name, source) {
  const project = join(scratch, name);
  cpSync('test/package/fixtures', project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }');
  install(project, source);
  return project;
}

const project = createProject('packed', tarball);

test('publint and attw find nothing wrong with the tarball', () => {
  run('.', 'node_modules/.bin/publint', '--strict', tarball);
  run('.', 'node_modules/.bin/attw', '--profile', 'esm-only', tarball);
});

test("the tarball's README and manual have no dead links, and it has nothing that was installed or built in an example", () => {
  const folder = join(project, 'node_modules/advanced-element');
  const files = readdirSync(folder, { recursive: true });
  const pages = files.filter((path) => path.endsWith('.md')).map((path) => join(folder, path));
  assert.ok(files.includes('README.md'));
  assert.deepEqual(pages.flatMap(deadLinksIn), []);
  assert.deepEqual(
    files.filter((path) => /^examples.*(node_modules|dist)/.test(path)),
    [],
  );
});

test('a Node script runs from the tarball, which installs no server packages', () => {
  assert.equal(run(project, 'node', 'script.mjs'), 'A1\nB2\n1\n');
  assert.ok(!existsSync(join(project, 'node_modules/@lit-labs/ssr')));
});

test('a page runs from the tarball, with the standalone file and through a bundler', async (t) => {
  const libraries = [
    readFileSync(
      join(project, 'node_modules/advanced-element/dist/advanced-element.min.js'),
      'utf8',
    ),
    await bundle(`export * from 'advanced-element'; export { html } from 'lit';`, {
      absWorkingDir: project,
    }),
  ];
  for (const library of libraries) {
    const page = await open(
      t,
      await serve((path) =>
        path.endsWith('.js') ? library : readFileSync('demo/plain.html', 'utf8'),
      ),
    );
    await (await page.find('input')).type('B');
    assert.equal(await page.text('h1'), 'Gate A1B');
  }
});

test('a host runs on a port with no further package, bundles for a worker, and says that a server needs ws', async () => {
  assert.match(run(project, 'node', 'hosted.mjs'), /^B2\n.*npm install ws/);
  assert.match(
    await bundle(`export * from 'advanced-element/host';`, { absWorkingDir: project }),
    /createHost/,
  );
});

test('the server entry works once its optional peers are installed', () => {
  install(project, '@lit-labs/ssr', '@lit-labs/ssr-client', '@types/node@20');
  assert.match(run(project, 'node', 'script.mjs', '--server'), /<p>B2<\/p>/);
});

for (const major of [5, 6, 7]) {
  test(`the types check in a consumer on TypeScript ${major}`, () => {
    install(project, `typescript@${major}`);
    cpSync('test/types', project, { recursive: true });
    assert.match(
      run(project, 'node_modules/.bin/tsc', '--version'),
      new RegExp(`Version ${major}\\.`),
    );
    run(project, 'node_modules/.bin/tsc');
  });
}

test("lit-analyzer accepts the README's example, and still finds a mistake", () => {
  const folder = createProject('analysed', tarball);
  install(folder, 'lit-analyzer');
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const analyse = (more) => {
    writeFileSync(join(folder, 'example.ts'), codeOf('README.md') + more);
    return run(folder, 'node_modules/.bin/lit-analyzer', 'example.ts', '--strict');
  };
  assert.match(analyse(''), /Found 0 problems/);
  assert.throws(
    () => analyse('html`<input .value=${new ReactiveObject()} />`'),
    /'ReactiveObject' is not assignable/,
  );
});

test('the last commit installs from a git URL', () => {
  const fromGit = createProject('cloned', `git+${pathToFileURL(resolve('.'))}`);
  assert.equal(run(fromGit, 'node', 'script.mjs'), 'A1\nB2\n1\n');
});
