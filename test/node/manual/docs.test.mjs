/* global findAll, textOf */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { codeOf, deadLinksIn, EXCERPT, openExample } from '../support/manual.mjs';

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
  assert.deepEqual(PAGES.flatMap(deadLinksIn), []);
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

test('the tutorial runs', async (t) => {
  const page = await openExample(t, 'docs/tutorial.md');
  const press = async (text) =>
    (
      await page.until(
        (label) => findAll('button').find((one) => one.textContent === label && !one.disabled),
        text,
      )
    ).click();
  const shows = (heading, items) =>
    page.until(
      (h, i) => textOf('h1') === `${h} left to pack` && textOf('ul') === i,
      heading,
      items,
    );
  await (await page.find('form input')).type('A very large umbrella\n');
  assert.equal(await page.text('small'), 'Use at most 20 letters.');
  await (await page.find('form input')).click({ count: 3 });
  await (await page.find('form input')).type('Hat\nMap\n');
  await (await page.find('li input')).click();
  await shows(1, 'Hat Map');
  assert.equal(await page.text('small'), '');
  await press('Empty the bag');
  await page.keyboard.press('Escape');
  await press('Empty the bag');
  await press('Yes');
  await shows(0, '');
  await press('Undo');
  await press('Save');
  await page.reload();
  await shows(1, 'Hat Map');
  assert.deepEqual(await page.evaluate(() => findAll('p button').map(({ disabled }) => disabled)), [
    true,
    true,
    false,
  ]);
});

test('the example of Getting started runs', async (t) => {
  const page = await openExample(t, 'docs/getting-started.md');
  await (await page.find('button')).click();
  await (await page.find('input')).press('ArrowUp');
  assert.equal(await page.text('gate-panel'), '1 passengers AA 1 Add a flight');
});
