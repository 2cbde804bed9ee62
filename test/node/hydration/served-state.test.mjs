/* global  settled, textOf, updateRoots */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { html } from 'lit';
import {
  from,
  makeReactive,
  ObservableMap,
  ObservableSet,
  resource,
  toViewModel,
} from 'advanced-element';
import { beginRendering, renderToStream, renderToString, root } from 'advanced-element/server';
import { side } from '../fixtures/elements.mjs';
import { Broken, Lookup, Memo } from '../fixtures/site-elements.mjs';
import { activate, openActive, openServed, renderPage } from '../support/served-pages.mjs';

const textIn = (markup) => markup.replace(/<script.*?<\/script>|<[^>]*>/g, '').trim();
const lookup = (query) =>
  root('city-lookup', { key: 1, viewModel: Object.assign(new Lookup(), { query }) });

test('every way of rendering waits for a resource, and for one that depends on it, and loads each once', async () => {
  const ways = [
    renderToString,
    async (page) => (await renderToStream(page).toArray()).join(''),
    (page) => beginRendering(page).final,
  ];
  for (const render of ways) {
    side.loads.length = 0;
    assert.deepEqual(
      [textIn(await render(lookup('a'))), side.loads],
      ['server a: 8', ['a', 'length']],
    );
  }
  const outside = resource(
    () => 1,
    async () => 'loaded',
  );
  assert.equal(textIn(await renderToString(html`${from(outside, 'value')}`)), 'loaded');
});

test('a resource is waited for behind a cached getter, by two renderings at once', async () => {
  const hits = resource(
    () => 1,
    async () => 'loaded',
  );
  const model = makeReactive({
    get text() {
      return hits.value ?? 'none';
    },
  });
  assert.equal(model.text, 'none');
  const pages = await Promise.all([1, 2].map(() => renderToString(html`${from(model, 'text')}`)));
  assert.deepEqual(pages.map(textIn), ['loaded', 'loaded']);
});

test('a resource that never answers is named by the timeout, and aborted', async () => {
  let signal;
  const never = resource(
    () => 1,
    (_, own) => new Promise(() => (signal = own)),
  );
  await assert.rejects(
    renderToString(html`${from(never, 'value')}`, { timeout: 20 }),
    /waiting for a resource/,
  );
  await null;
  assert.equal(signal.aborted, true);
});

test('a served answer is not loaded again, but the next one is, and a newer page brings its own', async (t) => {
  const page = await openActive(t, lookup('a'));
  const state = () =>
    page.evaluate(
      async () => (await settled(), [textOf('city-lookup'), ...globalThis.side.loads.splice(0)]),
    );
  assert.deepEqual(await state(), ['server a: 8']);
  await page.evaluate((markup) => updateRoots(markup), await renderPage(lookup('abc')));
  assert.deepEqual(await state(), ['server abc: 10']);
  await page.evaluate(() => void (find('city-lookup').viewModel.query = 'b'));
  assert.deepEqual(await state(), ['browser b: 9', 'b', 'length']);
});

test('a failure that the page shows is served with no more than it shows, unless its class matters', async (t) => {
  const pageFor = (tag) => root(tag, { viewModel: new Broken() });
  assert.doesNotMatch(await renderPage(pageFor('broken-item')), /secret/);
  const page = await openActive(t, pageFor('broken-item'));
  const loads = (one) => one.evaluate(() => globalThis.side.loads);
  assert.deepEqual([await page.text('broken-item'), await loads(page)], ['404 Not found', []]);
  const other = await openActive(t, pageFor('broken-kind'));
  assert.deepEqual([await other.text('broken-kind'), await loads(other)], ['true', ['item']]);
});

test("an element's own resource is served, and follows its property afterwards", async (t) => {
  const page = await openActive(t, root('user-cards', { viewModel: toViewModel({ ids: [1, 2] }) }));
  const state = () =>
    page.evaluate(async () => (await settled(), [textOf('user-cards'), ...globalThis.side.loads]));
  assert.deepEqual(await state(), ['server 1server 2']);
  await page.evaluate(() => find('user-cards').viewModel.ids.set(0, 3));
  assert.deepEqual(await state(), ['browser 3server 2', 3]);
});

test('a served form is clean, with nothing to undo, and so is what a newer page changes', async (t) => {
  const memo = (text) =>
    root('memo-form', { key: 1, viewModel: Object.assign(new Memo(), { text }) });
  const page = await openActive(t, memo('one'));
  const cancel = () =>
    page.evaluate(() => {
      const { viewModel } = find('memo-form');
      const { canUndo, revert } = viewModel.edits();
      revert();
      return [textOf('memo-form'), canUndo, viewModel.text];
    });
  assert.deepEqual(await cancel(), ['Saved', false, 'one']);
  await page.evaluate((markup) => updateRoots(markup), await renderPage(memo('two')));
  assert.deepEqual(await cancel(), ['Saved', false, 'two']);
});

test("a newer page leaves the user's edits dirty, and is part of what a slow save accepts", async (t) => {
  const memo = (b) => {
    const viewModel = new Memo();
    viewModel.marks.set('b', (side.edition = b));
    return root('memo-form', { key: 1, viewModel });
  };
  t.after(() => delete side.edition);
  const page = await openActive(t, memo(1));
  const states = await page.evaluate(
    async (markup) => {
      const { viewModel } = find('memo-form');
      const edits = viewModel.edits();
      const state = async () => (
        await settled(),
        [textOf('memo-form'), ...viewModel.marks.values()]
      );
      const { promise, resolve } = Promise.withResolvers();
      viewModel.marks.set('a', 5);
      const saving = edits.acceptAfter(promise);
      await updateRoots(markup);
      const during = await state();
      resolve();
      await saving;
      edits.revert();
      return [during, await state(), find('memo-form').viewModel === viewModel];
    },
    await renderPage(memo(2)),
  );
  assert.deepEqual(states, [['Unsaved2', 5, 2], ['Saved2', 5, 2], true]);
});

test("a tick in a library's checkbox, made before its root woke, reaches the model", async (t) => {
  const viewModel = toViewModel({ isNew: false, isKept: true });
  const page = await openServed(t, await renderPage(root('library-boxes', { viewModel })));
  await page.evaluate(() => {
    customElements.define(
      'library-box',
      class extends HTMLElement {
        checked = false;
        checkValidity() {}
      },
    );
    find('library-box').checked = true;
  });
  await activate(page);
  assert.deepEqual(await page.evaluate(() => ({ ...find('library-boxes').viewModel })), {
    isNew: true,
    isKept: true,
  });
});

test('a failed load that the page does not show is tried again in the browser', async (t) => {
  const page = await openActive(t, lookup('server'));
  await page.evaluate(() => settled());
  assert.equal(await page.text('city-lookup'), 'browser server: 14');
});

test('maps and sets are served, stay observable, and are updated in place', async (t) => {
  const tagged = (tags, seats) =>
    root('tag-list', {
      key: 1,
      viewModel: toViewModel({ tags: new ObservableSet(tags), seats: new ObservableMap(seats) }),
    });
  const page = await openActive(t, tagged(['a'], [['x', 1]]));
  await page.evaluate(() => (globalThis.first = find('tag-list').viewModel.tags).add('b').size);
  assert.equal(await page.text('tag-list'), 'ab x1');
  await page.evaluate(
    (markup) => updateRoots(markup),
    await renderPage(
      tagged(
        ['c', 'a'],
        [
          ['y', 2],
          ['x', 3],
        ],
      ),
    ),
  );
  await page.evaluate(() => globalThis.first.add('d').size);
  assert.equal(await page.text('tag-list'), 'cad y2x3');
});
