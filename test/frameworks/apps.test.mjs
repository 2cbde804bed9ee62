/* global devtools, textOf */
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { APPS, bundle, contentOf } from '../../demo/frameworks/build.mjs';
import { open, serve } from '../node/support/browser.mjs';

const fromText = (contents) =>
  bundle({ stdin: { contents, resolveDir: resolve('demo/frameworks/shared') } });

const files = {
  '/devtools.js': await fromText(
    `import * as devtools from 'advanced-element/devtools'; globalThis.devtools = devtools;`,
  ),
  '/proxies': '<script type="module" src="proxies.js"></script>',
  '/proxies.js': await fromText(`
    import * as library from 'advanced-element';
    import { html, render } from 'lit';
    import { reactive, ref } from 'vue';
    import { proxy } from 'svelte/internal/client';
    import { Flight } from './seat-picker.ts';
    const holders = { reactive, ref: (value) => ref(value).value, $state: proxy };
    Object.assign(globalThis, { library, html, render, Flight, holders });`),
};
const origin = await serve(async (path) => {
  const content = files[path] ?? (await contentOf(path));
  return path.includes('.')
    ? content
    : content.replace('<script', '<script type="module" src="devtools.js"></script>$&');
});

for (const [name, { title }] of Object.entries(APPS)) {
  test(`${title} passes a view model and rich data, hears an event, writes back, and leaks nothing`, async (t) => {
    const page = await open(t, origin + name);
    const shows = (text) => page.until((expected) => find('p') && textOf('p') === expected, text);
    await shows('120 in Economy');
    assert.match(await page.text('seat-picker'), /AA 1542.*Economy, 150 seatsBusiness, 16 seats/);
    const picker = await page.find('seat-picker');
    const renders = () => picker.evaluate((element) => devtools.renderStats(element).renders);
    const subscriptions = () =>
      picker.evaluate(({ viewModel }) => devtools.subscriptionCount(viewModel));
    assert.equal(await subscriptions(), 3);

    for (let click = 0; click < 3; click++) await page.click('#board');
    await shows('123 in Economy');
    assert.equal(await page.evaluate(() => find('input').value), '123');
    await (await page.find('input')).press('ArrowUp');
    await shows('124 in Economy');
    assert.equal(await renders(), 1);

    await (await page.find('select')).select('Business');
    await shows('124 in Business');
    assert.equal(await renders(), 2);

    await page.click('#toggle');
    await page.until(() => !find('seat-picker'));
    await page.until(({ viewModel }) => devtools.subscriptionCount(viewModel) === 0, picker);
    await page.click('#toggle');
    await shows('124 in Economy');
    assert.equal(await subscriptions(), 3);
  });
}

for (const holder of ['reactive', 'ref', '$state']) {
  test(`every kind of view model reads, writes and notifies inside ${holder}()`, async (t) => {
    const page = await open(t, `${origin}proxies`);
    const shown = await page.evaluate(async (name) => {
      const { library, html, render, Flight, holders } = globalThis;
      const { each, from, makeReactive, ObservableCollection, settled, toViewModel } = library;
      const literal = makeReactive({
        n: 1,
        get double() {
          return this.n * 2;
        },
      });
      const [first, second] = [new Flight(), new Flight()];
      const state = holders[name]({
        first,
        second,
        literal,
        data: toViewModel({ gate: { name: 'A' } }),
        list: new ObservableCollection([first]),
      });
      const view = (s) =>
        html`${from(s.literal, 'double')} ${from(s.data, 'gate.name')} ${each(s.list, (flight) => flight.passengers)};`;
      render([view(state), view({ ...state, literal })], document.body);
      state.literal.n = 2;
      state.data.gate.name = 'B';
      state.list.push(state.second);
      state.list.remove(state.first);
      state.second.passengers = 7;
      await settled();
      return [
        textOf('body'),
        state.literal.double,
        state.list.includes(second),
        JSON.stringify(state.second),
      ];
    }, holder);
    assert.deepEqual(shown, ['4 B 7;4 B 7;', 4, true, '{"code":"AA 1542","passengers":7}']);
  });
}
