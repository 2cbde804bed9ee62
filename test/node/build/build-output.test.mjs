import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { apiReport } from '../../../scripts/api-report.mjs';
import { manifest } from '../../../scripts/manifest.mjs';
import { CLIENT_CEILING, measure, measureClient, SIZES } from '../../../scripts/sizes.mjs';

test('the public API is the one in api-report.md (if a change is meant, run `npm run api`)', async () => {
  assert.equal(await apiReport(), readFileSync('api-report.md', 'utf8'));
});

test("the demo's manifest is current (`npm run build:demo`), and has its four tags", () => {
  assert.equal(manifest(), readFileSync('demo/custom-elements.json', 'utf8'));
  const tags = JSON.parse(manifest()).modules[0].declarations.map(({ tagName }) => tagName);
  assert.deepEqual(tags, ['flight-row', 'flight-list', 'terminal-panel', 'airport-board']);
});

test('importing only from pulls in no forms, elements or server code', async () => {
  const { modules } = await measure('{ from }');
  assert.ok(modules.includes('dist/binding/from.js'));
  assert.deepEqual(
    modules.filter((path) =>
      /forms|validate|command|elements|each|server|hydration|devtools/.test(path),
    ),
    [],
  );
});

test('the main entry ships no devtools, hydration, remote or server code', async () => {
  const { modules } = await measure('*');
  assert.deepEqual(
    modules.filter((path) => /^dist\/(devtools|hydration|remote|server)|node_modules/.test(path)),
    [],
  );
});

test('the development condition alone brings the checks of bindings', async () => {
  const hasChecks = async (conditions) =>
    (await measure('{ from }', { conditions })).modules.includes(
      'dist/devtools/misused-bindings.js',
    );
  assert.deepEqual([await hasChecks(['development']), await hasChecks([])], [true, false]);
});

test("the standalone file holds Lit's production build", () => {
  assert.doesNotMatch(
    readFileSync('dist/advanced-element.min.js', 'utf8'),
    /Lit is in dev mode|\bimport\s*[{"*]/,
  );
});

test(`the client of hosted view models adds no more than ${CLIENT_CEILING} bytes to the core`, async () => {
  const bytes = await measureClient();
  assert.ok(bytes <= CLIENT_CEILING, `It adds ${bytes}.`);
});

test('the core has no application state, and a host has no Lit and no packages', async () => {
  const { modules } = await measure(SIZES[0].names);
  assert.deepEqual(
    modules.filter((path) => /resource|state\/|observable-(map|set)|command/.test(path)),
    [],
  );
  const stdin = { contents: `export * from 'advanced-element/host';`, resolveDir: process.cwd() };
  const host = await measure('', { stdin, external: ['signal-polyfill'] });
  assert.deepEqual(
    host.modules.filter((path) => /node_modules/.test(path)),
    [],
  );
});

for (const { names, ceiling } of SIZES) {
  test(`${names} stays within ${ceiling} bytes`, async () => {
    const { bytes } = await measure(names);
    assert.ok(bytes <= ceiling, `It is ${bytes}.`);
  });
}
