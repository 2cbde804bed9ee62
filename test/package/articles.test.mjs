/* global findAll, textOf */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { open } from '../node/support/browser.mjs';
import { problemsOf, runVite } from '../node/support/vite.mjs';
import { runTool } from '../../scripts/run.mjs';

const PROJECT = 'examples/articles';

/** Runs the README's command, and gives the address that it prints. */
async function start(t) {
  const env = { ...process.env, NO_COLOR: '1' };
  const child = spawn('npm', ['run', 'start:articles'], { env, detached: true });
  t.after(() => process.kill(-child.pid));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  for (;;) {
    const [, url] = /Local:\s+(http:\S+)\s/.exec(output) ?? [];
    if (url) return url;
    assert.equal(child.exitCode, null, output);
    await pause(100);
  }
}

/** Opens a page with helpers that act as a user does, and refuses any problem but the API's refusals. */
async function visit(t, url, options) {
  const page = await open(t, url, { isPrivate: true, ...options });
  const named = (selector, text) =>
    page.until(
      (s, t) => findAll(s).find((one) => one.textContent.includes(t) && one.checkVisibility()),
      selector,
      text,
    );
  return Object.assign(page, {
    press: async (selector, text) => (await named(selector, text)).click(),
    async fill(label, text, index = 0) {
      const field = await page.until(
        (l, i) => findAll(`[label="${l}"]`)[i]?.shadowRoot?.querySelector('input, textarea'),
        label,
        index,
      );
      await field.click({ count: 3 });
      await field.type(text);
    },
    lists: (...words) =>
      page.until(
        (w) =>
          findAll('h2')
            .map((h) => h.textContent.split(' ')[0])
            .join() === w,
        words.join(),
      ),
    async signIn(name) {
      await page.press('a', 'Sign in');
      await page.fill('Name', `${name}\n`);
      await page.until(() => find('feed-page', 'h2'));
    },
    done: () =>
      assert.deepEqual(
        problemsOf(page).filter((one) => !/status of 4\d\d/.test(one)),
        [],
      ),
  });
}

const valuesOf = (page) =>
  page.evaluate(() => findAll('wa-input, wa-textarea').map(({ value }) => value));

async function drive(t, url) {
  await t.test('filters live in the URL, and the list is animated', async (t) => {
    const page = await visit(t, url);
    await page.lists('Tomatoes', 'Mending', 'A');
    await page.until(() => !findAll('li').some((row) => row.getAnimations().length));
    await page.evaluate(() => {
      const { animate } = Element.prototype;
      globalThis.animated = new Set();
      Element.prototype.animate = function (...args) {
        if (this.localName === 'li') globalThis.animated.add(this);
        return animate.apply(this, args);
      };
    });
    await (await page.find('wa-select')).click();
    await page.press('wa-option', 'Most favorited');
    await page.lists('Mending', 'A', 'Tomatoes');
    await page.until(
      () =>
        globalThis.animated.size === 3 && !findAll('li').some((row) => row.getAnimations().length),
    );
    await page.fill('Search', 'toma');
    await page.lists('Tomatoes');
    assert.equal(new URL(page.url()).search, '?order=popular&search=toma');
    await page.reload();
    await page.lists('Tomatoes');
    assert.deepEqual(await valuesOf(page), ['toma']);
    await page.press('a', '#food');
    await page.lists('A');
    assert.deepEqual(await valuesOf(page), ['']);
    await page.goBack();
    await page.lists('Tomatoes');
    page.done();
  });

  await t.test('a favorite shows at once, and is taken back if the server refuses', async (t) => {
    const page = await visit(t, url);
    await page.lists('Tomatoes', 'Mending', 'A');
    assert.equal(await page.evaluate(() => find('article-card', 'button').disabled), true);
    await page.signIn('gardener');
    await page.setRequestInterception(true);
    const held = new Promise((resolve) =>
      page.on('request', (request) =>
        request.method() === 'PUT' ? resolve(request) : request.continue(),
      ),
    );
    await page.press('button', 'Favorite · 0');
    await page.until(() => textOf('article-card', 'button') === 'Favorite · 1');
    await (await held).continue();
    await page.until(() => textOf('article-card', 'button') === 'Favorite · 0');
    assert.match(await page.text('[role=alert]'), /your own article/);
    page.done();
  });

  await t.test(
    "the editor loads lazily, shows the server's errors, and guards its changes",
    async (t) => {
      const page = await visit(t, url);
      await page.signIn('baker');
      assert.equal(await page.evaluate(() => !!customElements.get('editor-page')), false);
      await page.press('a', 'Write');
      await page.fill('Title', 'Tomatoes on a north wall');
      await page.fill('Text', 'Costs $& more');
      for (const [index, address] of ['https://a.example', 'http://b.example'].entries()) {
        await page.press('wa-button', 'Add a link');
        await page.fill('Label', `Link ${index}`, index);
        await page.fill('Address', address, index);
      }
      await page.press('wa-button', 'Publish');
      const messages = (expected) =>
        page.until(
          (e) =>
            findAll('[slot=hint]')
              .map((one) => one.textContent)
              .join('|') === e,
          expected,
        );
      await messages('Another article has this title.|||||This site links only to https.');
      await page.press('wa-button', 'Remove');
      await messages('Another article has this title.|||This site links only to https.');

      const isClosed = () => !find('wa-dialog', 'dialog').open;
      const isOpen = () =>
        find('wa-dialog', 'dialog').open && !find('wa-dialog', 'dialog').getAnimations().length;
      await page.press('a', 'Articles');
      await page.until(isOpen);
      await page.press('wa-button', 'No');
      await page.until(isClosed);
      await page.evaluate(() => history.back());
      await page.until(isOpen);
      await page.evaluate(() => find('a').click());
      await page.keyboard.press('Escape');
      await page.until(isOpen);
      await page.keyboard.press('Escape');
      await page.until(isClosed);
      assert.equal(new URL(page.url()).pathname, '/editor');

      await page.fill('Title', 'Rye');
      await page.fill('Address', 'https://b.example');
      await page.press('wa-button', 'Publish');
      await page.lists('Rye');
      assert.equal(new URL(page.url()).pathname, '/article/4');
      await page.press('a', 'Edit');
      await page.fill('Title', 'Abandoned');
      await page.evaluate(() => history.back());
      await page.until(isOpen);
      await page.press('wa-button', 'Yes');
      await page.lists('Rye');
      page.done();
    },
  );

  await t.test('an address that leads nowhere says so', async (t) => {
    for (const [path, text] of [
      ['nowhere', 'There is no such page.'],
      ['article/99', 'There is no such article.'],
    ]) {
      const page = await visit(t, url + path);
      await page.until((expected) => find('h1')?.textContent === expected, text);
      page.done();
    }
  });

  await t.test('a page to share comes from the server, and wakes with its services', async (t) => {
    assert.match(await (await fetch(`${url}share/4`)).text(), /<h2>.*Rye.*Costs \$&amp; more/s);
    const page = await visit(t, url);
    await page.signIn('cyclist');
    await page.press('a', 'Rye');
    await page.press('a', 'Page to share');
    await page.until(() => location.pathname === '/share/4' && find('article-card')?.viewModel);
    await page.until(() => !find('article-card').viewModel.refresh.isExecuting);
    await page.press('button', 'Favorite · 0');
    await page.until(() => textOf('button') === 'Favorite · 1' && !find('button').disabled);
    await page.reload();
    await page.until(() => textOf('button') === 'Favorite · 1' && find('[aria-pressed=true]'));
    page.done();
  });
}

test('one command runs the example', async (t) => {
  const url = await start(t);
  await drive(t, url);
  await t.test('saving a file keeps a draft, with no question about leaving', async (t) => {
    const page = await visit(t, url);
    await page.signIn('baker');
    await page.goto(`${url}editor/4`);
    await page.press('wa-button', 'Add a link');
    await page.fill('Label', 'Second', 1);
    const path = `${PROJECT}/src/pages/editor-page.ts`;
    await Promise.all([page.waitForNavigation(), writeFileSync(path, readFileSync(path))]);
    await page.until(() => findAll('[label=Label]')[1]?.matches(':focus-within'));
    assert.deepEqual(await valuesOf(page), [
      'Rye',
      'Costs $& more',
      'Link 1',
      'https://b.example',
      'Second',
      '',
    ]);
    page.done();
  });
});

test('its build works too', async (t) => {
  assert.ok(runTool('npm', ['run', 'build', '--silent'], { cwd: PROJECT, stdio: 'pipe' }));
  await drive(t, await runVite(t, PROJECT, 'preview'));
});
