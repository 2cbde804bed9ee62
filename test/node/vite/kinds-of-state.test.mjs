/* global act, see */
import assert from 'node:assert/strict';
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { build } from 'vite';
import { open } from '../support/browser.mjs';
import { until } from '../support/hosting.mjs';
import { problemsOf, runVite } from '../support/vite.mjs';
import { createProject } from './project.mjs';

const PREAMBLE = `
  import { AdvancedElement, each, from, ObservableCollection, reactive, ReactiveObject, trackEdits, whenAnyValue } from 'advanced-element';
  import { html } from 'lit';
  class Count extends ReactiveObject { @reactive accessor n = 0; }
  const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));`;

/** Each sets `act`, which changes the state, and `see`. A reload keeps what that gives, unless `after` says otherwise. */
const CASES = {
  'view models in all kinds of variable': {
    code: `
      class Single extends Count { static instance = new Single(); copy() { return new Single(); } }
      const { a, b: [b] } = { a: new Count(), b: [new Count()] };
      const nested = { list: [new Count()], map: new Map([['key', new Count()]]) };
      const services = new (class { count = new Count(); })();
      import unnamed from './unnamed.ts';
      const all = () => [Single.instance, a, b, nested.list[0], nested.map.get('key'), services.count, unnamed];
      globalThis.act = () => all().forEach((one, index) => (one.n = index + 1));
      globalThis.see = () => [Single.name, ...all().map(({ n }) => n)];`,
    before: ['Single', 1, 2, 3, 4, 5, 6, 7],
  },
  "a row element's own view model, after its list was reordered": {
    code: `
      const list = new ObservableCollection(['a', 'b', 'c']);
      customElements.define('my-row', class extends AdvancedElement { own = new Count(); });
      customElements.define('my-element', class extends AdvancedElement {
        render() { return each(list, (name) => html\`<my-row title=\${name}></my-row>\`); }
      });
      globalThis.act = () => ((find('my-row').own.n = 1), list.move(0, 2));
      globalThis.see = () => findAll('my-row').map(({ title, own }) => title + own.n);`,
    before: ['b0', 'c0', 'a1'],
  },
  'what a view model loads by itself, and edits to that': {
    code: `
      class Feed extends ReactiveObject {
        rows = new ObservableCollection();
        @reactive accessor title = '';
        async load() { await pause(200); this.rows.push(new Count()); this.title = 'loaded'; }
      }
      const feed = new Feed();
      const loading = feed.load();
      globalThis.ready = loading;
      globalThis.act = () => ((feed.rows.at(0).n = 1), (feed.title = 'edited'));
      globalThis.see = () => loading.then(() => [feed.title, ...feed.rows.map(({ n }) => n)]);`,
    before: ['edited', 1],
  },
  'a loaded list that was emptied, and a field that was set back, while the user types during the load':
    {
      code: `
      import { resource, settled } from 'advanced-element';
      class Bag extends Count {
        items = new ObservableCollection();
        load = resource(() => 1, async () => { await pause(400); this.items.push('a'); this.n = Number(sessionStorage.n ?? 0); });
      }
      const bag = new Bag();
      whenAnyValue(bag, 'load.loading', () => {});
      const loading = (globalThis.ready = settled());
      globalThis.act = () => (bag.items.clear(), (sessionStorage.n = bag.n = 1), (bag.n = 0));
      globalThis.see = () => loading.then(() => [bag.items.length, bag.n]);`,
      before: [0, 0],
      isHasty: true,
    },
  'references to plain data': {
    code: `
      const SIZES = [{ name: 'S' }, { name: 'M' }];
      class Shop extends ReactiveObject {
        @reactive accessor size = SIZES[0];
        @reactive accessor rows = [];
        @reactive accessor selected = null;
      }
      const shop = new Shop();
      globalThis.act = () => ((shop.size = SIZES[1]), (shop.rows = [{}, {}]), (shop.selected = shop.rows[1]));
      globalThis.see = () => [SIZES.indexOf(shop.size), shop.rows.indexOf(shop.selected)];`,
    before: [1, 1],
  },
  'a field that a listener clears, and edits that were accepted': {
    code: `
      class Address extends ReactiveObject {
        @reactive accessor country = '';
        @reactive accessor city = '';
        edits = trackEdits(this);
        stop = whenAnyValue(this, 'country', () => (this.city = ''));
      }
      const address = new Address();
      globalThis.act = () => (Object.assign(address, { country: 'FR', city: 'Paris' }), address.edits.accept());
      globalThis.see = () => [address.country, address.city, address.edits.dirty];`,
    before: ['FR', 'Paris', false],
  },
  'the edits to one record, when the page starts with another': {
    code: `
      const record = (id) => Object.assign(new Count(), { id });
      customElements.define('my-element', class extends AdvancedElement { model = record(1); });
      globalThis.act = async () => ((find('my-element').model = record(2)), await pause(0), find('my-element').model.n++);
      globalThis.see = () => [find('my-element').model.id, find('my-element').model.n];`,
    before: [2, 1],
    after: [1, 0],
    warning: /its Count with the id 2 has not come again/,
  },
  'rows that were constructed with a service, their list and data': {
    code: `
      const services = { api: { name: 'é 🙂' } };
      class Row extends ReactiveObject {
        #given;
        constructor(...given) { super(); this.#given = given; }
        get given() { return this.#given; }
      }
      class Special extends Row { constructor(list) { super(services.api, list, { size: 2 }); } }
      customElements.define('my-element', class extends AdvancedElement { rows = new ObservableCollection(); });
      const list = () => find('my-element').rows;
      globalThis.act = () => list().push(new Row(services.api, list(), { size: 1 }), new Special(list()));
      globalThis.see = () => list().map(({ given: [api, rows, { size }] }) => api === services.api && rows === list() && size);`,
    before: [1, 2],
  },
  'a row that was constructed with a closure': {
    code: `
      class Row extends ReactiveObject { constructor(onDone) { super(); this.onDone = onDone; } }
      const rows = new ObservableCollection();
      globalThis.act = () => rows.push(new Row(() => {}));
      globalThis.see = () => rows.length;`,
    before: 1,
    after: 0,
    warning: /Row could not be made again.*type function.*top level of a module/,
  },
  'a view model that only a private field holds, and an instance that was replaced': {
    code: `
      class Money {}
      class Cart extends Count { @reactive accessor total = new Money(); }
      const cart = new Cart();
      customElements.define('my-element', class extends AdvancedElement {
        #hidden = new Count();
        render() { return html\`<p @click=\${() => this.#hidden.n++}>\${from(this.#hidden, 'n')}</p>\`; }
      });
      globalThis.act = () => (find('p').click(), (cart.total = new Money()), cart.n++);
      globalThis.see = () => [textOf('p'), cart.n];`,
    before: ['1', 1],
    after: ['0', 1],
    warning: /Count was dropped.*Cart.total \(Money\)/s,
  },
};

for (const [subject, { code, before, after = before, warning = /^$/, isHasty }] of Object.entries(
  CASES,
)) {
  test(`a reload ${after === before ? 'keeps' : 'names what it cannot keep of'} ${subject}`, async (t) => {
    const project = createProject(t, {
      'my-element.ts': PREAMBLE + code,
      'unnamed.ts': `import { toViewModel } from 'advanced-element'; export default toViewModel({ n: 0 });`,
    });
    const page = await open(t, await runVite(t, project));
    await page.until(async () => (await globalThis.ready, globalThis.see));
    await page.mouse.click(600, 600);
    await page.evaluate(() => act());
    assert.deepEqual(await page.evaluate(() => see()), before);
    await Promise.all([
      page.waitForNavigation(),
      appendFileSync(join(project, 'src/my-element.ts'), '\n'),
    ]);
    await page.until(() => globalThis.see);
    if (isHasty) await page.keyboard.press('a');
    await until(async () => isDeepStrictEqual(await page.evaluate(() => see()), after));
    // Nothing that comes later changes it.
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 300)));
    await page.keyboard.press('a');
    assert.deepEqual(await page.evaluate(() => see()), after);
    assert.match(problemsOf(page).join('\n'), warning);
  });
}

test('edits to loaded rows outlast a page whose load has failed', async (t) => {
  const code = `
    import { reconcile, resource } from 'advanced-element';
    class Row extends Count { id = 0; }
    class Table extends ReactiveObject {
      static types = { rows: Row };
      rows = new ObservableCollection();
      load = resource(() => 1, async () => { await pause(20); /* fault */ reconcile(this, { rows: [{ id: 1 }] }); });
    }
    const table = (globalThis.table = new Table());
    whenAnyValue(table, 'load.loading', () => {});`;
  const project = createProject(t, { 'my-element.ts': PREAMBLE + code });
  const page = await open(t, await runVite(t, project));
  await page.until(() => globalThis.table?.rows.length);
  await page.mouse.click(600, 600);
  await page.evaluate(() => globalThis.table.rows.at(0).n++);
  for (const text of [code.replace('/* fault */', 'fault();'), code]) {
    await Promise.all([
      page.waitForNavigation(),
      writeFileSync(join(project, 'src/my-element.ts'), PREAMBLE + text),
    ]);
    await page.until(() => globalThis.table?.rows.at(0)?.n === 1);
  }
  assert.deepEqual(problemsOf(page), []);
});

test('a classic worker runs, and the decorators of a module worker are compiled in a build', async (t) => {
  const project = createProject(t, {
    'my-element.ts': `
      globalThis.heard = [];
      const hear = ({ data }) => heard.push(data);
      new Worker(new URL('./classic.ts', import.meta.url)).onmessage = hear;
      new Worker(new URL('./module.ts', import.meta.url), { type: 'module' }).onmessage = hear;`,
    'classic.ts': 'const n = 1; postMessage(n);',
    'module.ts':
      'const same = (it) => it; class A { @same accessor n = 1; } postMessage(new A().n);',
  });
  const page = await open(t, await runVite(t, project));
  await page.until(() => globalThis.heard?.length === 2);
  await build({ root: project, logLevel: 'silent' });
  const assets = join(project, 'dist/assets');
  const worker = readdirSync(assets).find((name) => name.startsWith('module'));
  assert.doesNotMatch(readFileSync(join(assets, worker), 'utf8'), /accessor n/);
  assert.deepEqual(problemsOf(page), []);
});
