import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { LitElementRenderer } from '@lit-labs/ssr';
import { html } from 'lit';
import { AdvancedElement, each, from, ReactiveObject, toViewModel } from 'advanced-element';
import {
  beginRendering,
  registerViewModels,
  renderToStream,
  renderToString,
  root,
} from 'advanced-element/server';
import { seats, side } from '../fixtures/elements.mjs';
import '../fixtures/site-elements.mjs';

const textOf = (markup) =>
  markup
    .replace(/<script.*?<\/script>|<[^>]*>/g, '')
    .replace(/\s+/g, ' ')
    .trim();

let tags = 0;
function define(members) {
  class Element extends AdvancedElement {}
  Object.assign(Element.prototype, members);
  customElements.define(`grown-${++tags}`, Element);
  return `grown-${tags}`;
}
const place = (tag, viewModel, options) => root(tag, { viewModel, ...options });

test('siblings and cousins load together, once each, and give the HTML that a stream does', async () => {
  let [running, most] = [0, 0];
  const leaf = define({
    async onInitialized() {
      most = Math.max(most, ++running);
      await pause(10 - this.viewModel.n);
      running--;
      side.loads.push((this.text = this.viewModel.n));
    },
    render() {
      return this.text;
    },
  });
  const wrapper = define({
    render() {
      return place(leaf, { n: this.viewModel });
    },
  });
  const list = define({
    render: () => [1, 2, 3, 4].map((n) => (n % 2 ? place(wrapper, n) : place(leaf, { n }))),
  });
  side.loads.length = 0;
  const markup = await renderToString(place(list, undefined, { key: 1 }));
  assert.deepEqual([textOf(markup), most, side.loads.length], ['1234', 4, 4]);
  assert.equal(
    (await renderToStream(place(list, undefined, { key: 1 })).toArray()).join(''),
    markup,
  );
});

test('what comes after a loader shows what that has loaded, and may need it', async () => {
  for (const selector of [
    ({ label }) => label,
    ({ count }) => `${BigInt(25) / BigInt(count)} seats`,
  ]) {
    const model = seats(0);
    side.loads.length = 0;
    const markup = await renderToString(
      html`<model-loader .viewModel=${model}></model-loader> ${from(model, selector)}`,
    );
    assert.deepEqual([textOf(markup), side.loads], ['5 seats 5 seats', ['model']]);
  }
});

test('a hook that needs what an earlier sibling loads gets it, and iterators outlast the second rendering', async () => {
  for (const use of [(count) => count, (count) => BigInt(25) / BigInt(count)]) {
    const model = seats(0);
    const follower = define({
      async onInitialized() {
        this.text = await `${use(this.viewModel.count)} `;
      },
      render() {
        return this.text;
      },
    });
    const children = new Set(['b']).values();
    const page = html`<model-loader .viewModel=${model}></model-loader> ${place(follower, model, { children })}${[new Set(['c']).values()]}`;
    assert.equal(textOf(await renderToString(page)), '5 seats 5 bc');
  }
});

test('so does one whose element shows nothing else that has changed', async () => {
  const model = seats(0);
  const loader = define({
    async onInitialized() {
      model.count = await 5;
    },
  });
  const follower = define({
    async onInitialized() {
      this.text = await model.count;
    },
    render() {
      return this.text;
    },
  });
  assert.equal(textOf(await renderToString([place(loader), place(follower)])), '5');
});

test('context arrives before onInitialized, through a shadow root and through a slot', async (t) => {
  LitElementRenderer.renderOptions.push(() => ({ connectedCallback: true }));
  t.after(() => LitElementRenderer.renderOptions.pop());
  const page = () =>
    ['Ann', 'Bo'].map((name) =>
      root('user-provider', {
        attributes: { name },
        children: html`<user-greeting></user-greeting>`,
      }),
    );
  const expected = '[Hello Ann][Hello Ann][Hello Bo][Hello Bo]';
  assert.equal(textOf(await renderToString(page())), expected);
  assert.equal(textOf((await renderToStream(page()).toArray()).join('')), expected);
});

test('rows with a hook that lead to their list look at it a few times, not once each', async () => {
  const row = define({ onInitialized() {}, render: () => 'x' });
  const list = define({
    render() {
      return each(this.viewModel.rows, (one) => place(row, one));
    },
  });
  const looksFor = async (length, render) => {
    let looks = 0;
    const data = {};
    data.rows = Array.from({ length }, (_, id) => ({
      get id() {
        return (looks++, id);
      },
      parent: data,
    }));
    await render(place(list, data));
    return looks / length;
  };
  for (const render of [renderToString, (page) => beginRendering(page).final]) {
    assert.ok((await looksFor(2000, render)) <= 1.5 * (await looksFor(200, render)));
  }
});

test('a sparse array costs its members, not its length', async () => {
  const sparse = Object.assign([], { 4_000_000_000: 'last' });
  assert.match(await renderToString(place('a-greeting', { sparse })), /"last"/);
});

test('state that is too large or too deep is refused with its path, before anything is rendered', async () => {
  let renders = 0;
  const tag = define({ render: () => renders++ });
  const nested = (depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), {});
  await assert.rejects(
    renderToString(place(tag, { a: ['x'.repeat(5e7)] })),
    /viewModel\.a\.0 goes past the 20000000 characters of maxStateSize/,
  );
  await assert.rejects(
    renderToString(place(tag, nested(1e5))),
    /viewModel\.inner\.inner.*1000 levels of maxStateDepth/,
  );
  await assert.rejects(renderToString(place(tag, nested(5)), { maxStateDepth: 3 }), /3 levels/);
  customElements.get(tag).maxStateSize = 10;
  await assert.rejects(
    renderToString(place(tag, { text: 'more than ten' })),
    /viewModel\.text goes past the 10 /,
  );
  assert.equal(renders, 0);
  await renderToString([place(tag, nested(990)), place(tag, toViewModel(nested(20_000)))], {
    maxStateSize: 1e7,
  });
  await assert.rejects(
    renderToString('', { maxStateSize: 'big' }),
    /maxStateSize must be a number/,
  );
});

test('a subclass of a built-in is an error', async () => {
  for (const base of [Map, Set, Date, Array]) {
    class Special extends base {}
    await assert.rejects(
      renderToString(place('a-greeting', { one: new Special() })),
      new RegExp(`viewModel.one is a Special.*plain ${base.name}`),
    );
    assert.throws(() => registerViewModels({ Special }), /Register a class that holds one/);
  }
});

test('a class can be registered again after a reload, but its name is not free for another', async () => {
  const load = () => class Cabin extends ReactiveObject {};
  const [Old, New] = [load(), load()];
  for (const Cabin of [Old, New]) registerViewModels({ Cabin });
  assert.match(
    await renderToString(place('a-greeting', [new Old(), new New()])),
    /"types":\["Cabin","Cabin"\]/,
  );
  assert.throws(() => registerViewModels({ Cabin: class Other {} }), /Another view-model class/);
});

test('root takes any valid tag, and says which elements and attributes it cannot serve', async () => {
  assert.match(await renderToString(root('emile-zola-é')), /<emile-zola-é /);
  assert.throws(() => root('font-face', { prerender: false }), /tag of a custom element/);
  customElements.define('not-lit', class {});
  assert.throws(() => root('not-lit'), /<not-lit> is not a LitElement/);
  const light = define({
    createRenderRoot() {
      return this;
    },
  });
  await assert.rejects(renderToString(root(light)), /no shadow root/);
  assert.throws(() => root('red-text', { attributes: { 'a b': 1 } }), /attribute named "a b"/);
  assert.throws(() => root('red-text', { attributes: { a: {} } }), /needs text, not Object/);
});
