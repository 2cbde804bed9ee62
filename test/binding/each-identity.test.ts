import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { html, LitElement } from 'lit';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import {
  each,
  flush,
  makeReactive,
  ObservableCollection,
  settled,
  toViewModel,
} from '../../src/index.js';
import { define, delay, show, text } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';

const PLACES = {
  'a shadow root': (rows) => html`${rows}`,
  'an element': (rows) => html`<div>${rows}</div>`,
};

describe('index()', () => {
  it('stays as it was for an item that a copy replaces, or whose list fails', async () => {
    reportedErrors();
    const state = makeReactive({ items: [{}, {}] });
    const indexes = [];
    await show(() =>
      each(
        () => [...state.items],
        (_, index) => void indexes.push(index),
      ),
    );
    const seen = [];
    for (const items of [state.items.with(1, {}), null]) {
      state.items = items;
      seen.push(indexes[1]());
    }
    await settled();
    expect([...seen, indexes[1]()]).to.eql([1, 1, 1]);
  });

  it('costs no pass over the list for each call', async () => {
    const items = Array.from({ length: 200 }, (_, id) => ({ id }));
    const list = new ObservableCollection(items);
    const indexes = [];
    let keys = 0;
    await show(() =>
      each(list, (_, index) => void indexes.push(index), { key: ({ id }) => (keys++, id) }),
    );
    keys = 0;
    for (const index of indexes.slice(0, 100)) list.splice(index(), 1);
    list.reverse();
    expect(indexes.slice(100).map((index) => index())).to.eql([...Array(100).keys()].reverse());
    expect(keys).to.equal(100);
  });

  const SOURCES = { 'a collection': (list) => list, 'a function': (list) => () => [...list] };
  for (const [kind, sourceOf] of Object.entries(SOURCES)) {
    it(`is current before the rows of ${kind} have followed`, async () => {
      const list = new ObservableCollection([...'abc']);
      const indexes = [];
      await show(() => each(sourceOf(list), (item, index) => (indexes.push(index), item)));
      const read = () => indexes.slice(0, 3).map((index) => index());
      list.shift();
      list.reverse();
      list.unshift('d');
      const early = read();
      await settled();
      expect([early, read()]).to.eql([
        [0, 2, 1],
        [0, 2, 1],
      ]);
    });
  }
});

describe('the row that has the focus', () => {
  for (const [place, wrap] of Object.entries(PLACES)) {
    it(`gets no blur in ${place}, wherever it goes`, async () => {
      const order = fc
        .shuffledSubarray([1, 2, 3, 4, 5])
        .chain((others) => fc.nat(others.length).map((index) => others.toSpliced(index, 0, 0)));
      const list = new ObservableCollection([0, 1, 2, 3]);
      let blurs = 0;
      const element = await show(() =>
        wrap(each(list, (n) => html`<p>${n}<input @blur=${() => blurs++} /></p>`)),
      );
      const input = element.shadowRoot.querySelector('input');
      input.focus();
      fc.assert(
        fc.property(order, fc.nat(), (items, to) => {
          for (const edit of [
            () => list.replace(items),
            () => list.move(list.indexOf(0), to % list.length),
          ]) {
            edit();
            flush();
            expect([text(element), blurs]).to.eql([list.join(''), 0]);
            expect(element.shadowRoot.activeElement === input).to.equal(true);
          }
        }),
        { seed: 3, numRuns: 100 },
      );
    });

    it(`is not followed by the scroll position of ${place}`, async () => {
      const list = new ObservableCollection(Array(200).keys());
      const element = await show(() =>
        wrap(each(list, (n) => html`<div style="height: 25px"><button>${n}</button></div>`)),
      );
      element.style.cssText = 'display: block; height: 200px; overflow: auto';
      element.scrollTop = 2500;
      element.shadowRoot.querySelectorAll('button')[104].focus({ preventScroll: true });
      await delay(50);
      list.move(104, 0);
      await delay(100);
      expect(element.scrollTop).to.be.closeTo(2500, 25);
    });
  }
});

describe('an item whose key has changed', () => {
  async function drafts() {
    const list = toViewModel([{ id: 0 }, { id: 1 }]);
    const element = await show(() =>
      each(list, (row) => html`<p>${row.id}</p>`, { key: (row) => row.id }),
    );
    const node = element.shadowRoot.querySelector('p');
    list.at(0).id = 7;
    await settled();
    return { list, element, node };
  }

  it('leaves its old key free, and has the new one', async () => {
    const errors = reportedErrors();
    const { list } = await drafts();
    list.push(toViewModel({ id: 0 }));
    await settled();
    expect(errors).to.eql([]);
    list.push(toViewModel({ id: 7 }));
    await settled();
    expect(errors[0].message).to.contain('Duplicate key "7"');
  });

  const CHANGES = {
    'a move': ({ list }) => list.move(0, 1),
    'a sort': ({ list }) => list.reverse(),
  };
  for (const [name, change] of Object.entries(CHANGES)) {
    it(`keeps its row through ${name}`, async () => {
      const subject = await drafts();
      change(subject);
      await settled();
      expect([subject.node.isConnected, text(subject.node)]).to.eql([true, '7']);
    });
  }

  it('gets a new row in a render, as from repeat', async () => {
    const { element, node } = await drafts();
    element.requestUpdate();
    await settled();
    expect([node.isConnected, text(element)]).to.eql([false, '71']);
  });

  it('is not asked for it once it has gone, and passes its row to no other item', async () => {
    const state = toViewModel({ account: 'A' });
    const list = new ObservableCollection([{ id: 1 }]);
    const element = await show(() =>
      each(list, () => html`<input />`, { key: ({ id }) => `${state.account}:${id}` }),
    );
    const input = element.shadowRoot.querySelector('input');
    state.account = 'B';
    list.replace([{ id: 1 }]);
    await settled();
    expect(input.isConnected).to.equal(false);
  });
});

describe('a list leaves alone', () => {
  const ROWS = { clones: (item) => html`<i>${item}</i>`, parts: (item) => [item] };
  for (const [kind, row] of Object.entries(ROWS)) {
    it(`what others have added to its parent, with rows that are ${kind}`, async () => {
      const list = new ObservableCollection(['a']);
      const element = await show(() => html`<p>${each(list, row)}</p>`);
      const seen = [];
      for (const own of [
        new Text('-'),
        Object.assign(document.createElement('b'), { textContent: '+' }),
      ]) {
        element.shadowRoot.querySelector('p').append(own);
        list.replace([`${seen.length}`]);
        await settled();
        seen.push(text(element));
      }
      expect(seen).to.eql(['-0', '-+1']);
    });
  }

  it("the properties of a row's element that are named like its methods", async () => {
    const names = ['before', 'after', 'remove', 'replaceWith'];
    const tag = unsafeStatic(
      define(
        class extends LitElement {
          static properties = Object.fromEntries(names.map((name) => [name, {}]));
        },
      ),
    );
    const list = new ObservableCollection([1, 2, 3]);
    const element = await show(
      () =>
        html`<p>${each(list, (n) => (n ? staticHtml`<${tag} id=${n}></${tag}>` : html`<b></b><hr />`))}</p>`,
    );
    for (const edit of [
      () => list.remove(2),
      () => list.splice(1, 0, 0),
      () => list.reverse(),
      () => list.pop(),
    ]) {
      edit();
      await settled();
    }
    expect(
      [...element.shadowRoot.querySelectorAll('p > *')].map((node) => node.id || node.localName),
    ).to.eql(['3', 'b', 'hr']);
  });
});
