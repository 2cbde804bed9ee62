import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { asyncReplace } from 'lit/directives/async-replace.js';
import { cache } from 'lit/directives/cache.js';
import { keyed } from 'lit/directives/keyed.js';
import { subscriptionCount } from '../../src/devtools/index.js';
import {
  bind,
  command,
  each,
  from,
  invoke,
  makeReactive,
  ObservableCollection,
  ReactiveObject,
  settled,
  to,
  whenAnyValue,
} from '../../src/index.js';
import { delay, isCollected, itWithGc, show, showInLit } from '../support/dom.js';

const model = makeReactive({ name: 'a', items: new ObservableCollection(['x']) });
const save = command(() => {});

const VIEWS = {
  'a text binding': () => html`<p>${from(model, 'name')}</p>`,
  'a binding beside its elements': () => html`<p></p>${from(model, 'name')}`,
  'a binding among text in an attribute': () =>
    html`<p class="x ${'y'} ${from(model, 'name')}"></p>`,
  'a binding in a binding': () => html`<p></p>${from(() => html`${from(model, 'name')}`)}`,
  to: () => html`<p>${to(model, 'name')}</p>`,
  bind: () => html`<p><input .value=${bind(model, 'name')} /></p>`,
  invoke: () => html`<p><button ${invoke(save)}></button></p>`,
  'a list of clones': () =>
    html`<p>${each(model.items, () => html`<input .value=${bind(model, 'name')} />`)}</p>`,
  'a list with parts': () =>
    html`<p>${each(model.items, () => [html`${from(model, 'name')}`])}</p>`,
};

const OWNERS = {
  'an element': (content) => show(content),
  'a plain Lit element': (content) => showInLit(content),
  'a row': (content) => show(() => each([1], content)),
  'a binding': (content) => show(() => html`${from(content)}`),
};

describe('a view that keyed has dropped is collected while its owner lives', () => {
  for (const [owner, showIn] of Object.entries(OWNERS)) {
    itWithGc(`in ${owner}`, async () => {
      const state = makeReactive({ key: 0 });
      const element = await showIn(
        () => html`${Object.values(VIEWS).map((view) => keyed(state.key, view()))}`,
      );
      const references = [...element.shadowRoot.querySelectorAll('p')].map((p) => new WeakRef(p));
      state.key++;
      element.requestUpdate();
      await element.updateComplete;
      await settled();
      const kept = [];
      for (const [index, name] of Object.keys(VIEWS).entries()) {
        if (!(await isCollected(references[index]))) kept.push(name);
      }
      expect([references.length, kept]).to.eql([Object.keys(VIEWS).length, []]);
    });
  }
});

describe('a view that cache brings back and keyed drops in one render', () => {
  it('is ended', async () => {
    const state = makeReactive({ isShown: true, key: 0 });
    const source = makeReactive({ name: 'a' });
    const tab = () => html`${keyed(state.key, html`<p>${from(source, 'name')}</p>`)}`;
    await show(() => html`${cache(state.isShown ? tab() : html`-`)}`);
    for (const key of [0, 1, 1, 2, 2, 3]) {
      Object.assign(state, { isShown: !state.isShown, key });
      await settled();
    }
    expect(subscriptionCount(source)).to.equal(1);
  });
});

describe("a view that keyed drops outside its element's render", () => {
  for (const [owner, showIn] of Object.entries({ advanced: show, 'plain Lit': showInLit })) {
    it(`is ended by the next one, in an element that is ${owner}`, async () => {
      const sources = [0, 1, 2].map((name) => makeReactive({ name }));
      const views = (async function* () {
        for (const source of sources) {
          yield html`${keyed(source, html`<p>${from(source, 'name')}</p>`)}`;
        }
      })();
      const element = await showIn(() => html`${asyncReplace(views)}`);
      await delay();
      element.requestUpdate();
      await element.updateComplete;
      expect(sources.map(subscriptionCount)).to.eql([0, 0, 1]);
    });
  }
});

describe('a function that has ended its subscription', () => {
  const SUBSCRIBE = {
    whenAnyValue: (source) => whenAnyValue(source, 'items', () => source),
    onPropertyChanged: (source) => source.onPropertyChanged(() => source),
    onCollectionChanged: (source) => source.items.onCollectionChanged(() => source),
  };
  for (const [name, subscribe] of Object.entries(SUBSCRIBE)) {
    itWithGc(`of ${name} does not keep the source`, async () => {
      const follow = (source) => [new WeakRef(source), subscribe(source)];
      const [reference, stop] = follow(
        Object.assign(new ReactiveObject(), { items: new ObservableCollection() }),
      );
      stop();
      expect(await isCollected(reference)).to.equal(true);
      expect(stop).not.to.throw();
    });
  }
});
