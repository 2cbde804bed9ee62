import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { test } from 'node:test';
import { codeOf, EXCERPT, openExample } from '../support/manual.mjs';

const read = (path) => readFileSync(path, 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

test("the manual's examples compile", () => {
  const folder = '.cache/examples';
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const page of PAGES) {
    writeFileSync(join(folder, `${basename(page)}.ts`), `${codeOf(page)}\nexport {};`);
  }
  const compilerOptions = {
    target: 'es2022',
    module: 'nodenext',
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    noUncheckedSideEffectImports: false,
    types: ['node'],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const { stdout, status } = spawnSync(
    process.execPath,
    ['node_modules/typescript/bin/tsc', '--project', folder],
    { encoding: 'utf8' },
  );
  assert.equal(status, 0, stdout);
});

test('excerpts are what the tested files say', () => {
  const excerpts = PAGES.flatMap((page) => [...read(page).matchAll(EXCERPT)]);
  const squeeze = (text) => text.replace(/\s+/g, '');
  assert.ok(excerpts.length > 0);
  for (const [, path, code] of excerpts) {
    assert.ok(squeeze(read(path)).includes(squeeze(code)), `${path} lacks:\n${code}`);
  }
});

test('links lead to files and headings that exist', () => {
  const anchorsOf = (path) =>
    Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const page of PAGES) {
    for (const [, file, anchor] of read(page)
      .replace(/```.*?^```/gms, '')
      .matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const path = file ? join(dirname(page), file) : page;
      assert.ok(
        existsSync(path) && (!anchor || anchorsOf(path).includes(anchor)),
        `${page} links to ${file}#${anchor}`,
      );
    }
  }
});

test('the API reference names every export', async () => {
  const entries = await Promise.all(
    ['', '/devtools', '/remote', '/host', '/hydrate', '/server'].map(
      (entry) => import(`advanced-element${entry}`),
    ),
  );
  assert.deepEqual(
    entries.flatMap(Object.keys).filter((name) => !read('docs/api.md').includes(`\`${name}\``)),
    [],
  );
});

test("the README's example runs", async (t) => {
  const page = await openExample(t, 'README.md');
  await (await page.find('input')).type('2');
  assert.equal(await page.text('flight-row'), 'Gate A12');
});

test('the example of Getting started runs', async (t) => {
  const page = await openExample(t, 'docs/getting-started.md');
  await (await page.find('button')).click();
  await (await page.find('input')).press('ArrowUp');
  assert.equal(await page.text('gate-panel'), '1 passengers AA 1 Add a flight');
});
