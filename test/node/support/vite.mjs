/* global textOf */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../../scripts/redis-server.mjs';
import { open } from './browser.mjs';

/** Runs a project's Vite until the test is over, and gives its address. */
export async function runVite(t, project, mode = 'dev') {
  const port = String(await freePort());
  const args = ['node_modules/vite/bin/vite.js', mode, '--host', '127.0.0.1', '--port', port];
  const vite = spawn(process.execPath, args, {
    cwd: project,
    env: { ...process.env, NO_COLOR: '1' },
  });
  t.after(() => vite.kill());
  let output = '';
  for (const stream of [vite.stdout, vite.stderr]) stream.on('data', (data) => (output += data));
  while (!output.includes(`:${port}`)) {
    await Promise.race([once(vite.stdout, 'data'), once(vite, 'exit')]);
    assert.equal(vite.exitCode, null, output);
  }
  return `http://127.0.0.1:${port}/`;
}

/** The problems of a page, other than Lit's notice that it is in development. */
export const problemsOf = (page) =>
  page.takeProblems().filter((problem) => !/^Lit is in dev mode|404 \(Not Found\)/.test(problem));

/** Opens a project that has the files of `fixtures/hot-app`. `edit` changes one, and waits for the reload. */
export async function openHotApp(t, project) {
  const page = await open(t, await runVite(t, project));
  await page.until(() => find('click-counter', 'button'));
  async function edit(file, before, after) {
    const path = join(project, 'src', file);
    const text = readFileSync(path, 'utf8');
    assert.ok(text.includes(before), `${file} lacks ${before}`);
    await Promise.all([
      page.waitForNavigation(),
      writeFileSync(path, text.replaceAll(before, after)),
    ]);
  }
  return Object.assign(page, { edit });
}

/** Edits a style, a template and a getter, and makes and mends a syntax error, with text in an input. */
export async function tryEdits(t, project) {
  const page = await openHotApp(t, project);
  await (await page.find('input')).type('you');
  await page.keyboard.press('ArrowLeft');
  await page.evaluate(() => (scrollTo(0, 30), (find('ul').scrollTop = 20)));
  const isAllThere = () => {
    const input = find('input');
    const isFocused = input?.getRootNode().activeElement === input && input.selectionStart === 2;
    return isFocused && input.value === 'you' && scrollY === 30 && find('ul').scrollTop === 20;
  };
  const waitForState = () => page.until(`find('input') && (${isAllThere})()`);

  await page.edit('my-element.ts', 'rgb(255, 0, 0)', 'rgb(0, 0, 255)');
  await waitForState();
  assert.equal(
    await page.evaluate(
      () => getComputedStyle(find('my-element').shadowRoot.firstElementChild).color,
    ),
    'rgb(0, 0, 255)',
  );
  await page.edit('my-element.ts', '<h2>Before</h2>', '<h2>After</h2>');
  await waitForState();
  assert.equal(await page.text('h2'), 'After');
  await page.edit('models.ts', 'Hello', 'Goodbye');
  await waitForState();
  assert.equal(await page.text('h1'), 'Goodbye you!');
  assert.deepEqual(problemsOf(page), []);

  await page.edit('models.ts', 'get greeting() {', 'get greeting() {{{');
  await page.until(() => find('vite-error-overlay'));
  await page.edit('models.ts', '{{{', '{{');
  await page.until(() => find('vite-error-overlay'));
  await page.mouse.click(5, 5);
  await page.mouse.click(5, 5);
  await page.edit('models.ts', '{{', '{');
  await waitForState();
  await page.until(() => textOf('h1') === 'Goodbye you!' && !find('vite-error-overlay'));
  assert.deepEqual(
    problemsOf(page).filter((problem) => problem.includes('[advanced-element]')),
    [],
  );
}
