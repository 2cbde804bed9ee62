import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { AdvancedElement, makeReactive, settled } from '../../src/index.js';
import { define, mount, renders, show, text } from '../support/dom.js';
import { Flight } from '../support/models.js';
import { receiver, rendersFor, same } from './support.js';

const mutate = (change) => (value) => (change(value), value);
const row = () => ({ id: 1, name: 'a', tags: ['x'], seen: new Date(0) });
const rename = mutate((value) => (value.name += '!'));
const tag = mutate((value) => value.tags.push('y'));

describe('detect', () => {
  it("'reference' is Lit's rule", async () => {
    expect(
      await rendersFor(row(), [rename, row, () => new Date(0), () => new Date(0)], {
        detect: 'reference',
      }),
    ).to.eql([0, 1, 1, 1]);
  });

  it("'once' renders for the first value alone", async () => {
    expect(
      await rendersFor(undefined, [row, row, () => undefined, () => 1], { detect: 'once' }),
    ).to.eql([1, 0, 0, 0]);
  });

  it("'shallow' sees the first level", async () => {
    const steps = [
      same,
      (value) => ({ ...value }),
      rename,
      tag,
      row,
      mutate((value) => delete value.id),
    ];
    expect(await rendersFor(row(), steps, { detect: 'shallow' })).to.eql([0, 0, 1, 0, 1, 1]);
  });

  it("'deep' sees every level", async () => {
    const steps = [same, row, tag, structuredClone, mutate((value) => value.seen.setTime(1))];
    expect(await rendersFor(row(), steps, { detect: 'deep' })).to.eql([0, 0, 1, 0, 1]);
    const nested = new Map([['a', new Set([[1]])]]);
    const grow = mutate((map) => [...map.get('a')][0].push(2));
    expect(await rendersFor(nested, [structuredClone, grow], { detect: 'deep' })).to.eql([0, 1]);
  });

  it("'shallow' and 'deep' never trust an instance that may have private state", async () => {
    class Counter {
      #count = 0;
      next() {
        return this.#count++;
      }
    }
    const steps = [() => new Counter(), mutate((counter) => counter.next())];
    for (const detect of ['shallow', 'deep']) {
      expect(await rendersFor(new Counter(), steps, { detect })).to.eql([1, 1]);
    }
    expect(await rendersFor([new Counter()], [same], { detect: 'deep' })).to.eql([1]);
  });

  it('with fields sees those fields', async () => {
    const steps = [row, rename, tag, mutate((value) => value.id++), () => null, () => null];
    expect(await rendersFor(row(), steps, { detect: ['id', 'tags'] })).to.eql([0, 0, 1, 1, 1, 0]);
  });

  it('with a function sees its key, and a throw as a change', async () => {
    const steps = [row, rename, tag, () => ({}), () => undefined];
    expect(await rendersFor(row(), steps, { detect: (value) => value.tags.length })).to.eql([
      0, 0, 1, 1, 1,
    ]);
  });

  it('with a key still renders for another view model, whose changes it must follow', async () => {
    expect(await rendersFor(new Flight(), [same, () => new Flight()], { detect: ['code'] })).to.eql(
      [0, 1],
    );
  });

  it("'callback' renders when it appears or disappears", async () => {
    const fresh = () => () => {};
    expect(
      await rendersFor(undefined, [fresh, fresh, same, () => undefined, fresh], {
        detect: 'callback',
      }),
    ).to.eql([1, 0, 0, 1, 1]);
  });

  it("'callback' gives the element one function that calls the latest", async () => {
    class Saver extends AdvancedElement {
      @property({ detect: 'callback' }) accessor save = (n) => `default ${n}`;
    }
    const element = await mount(Saver);
    const { save } = element;
    expect(save(1)).to.equal('default 1');
    element.save = function (n) {
      return `${this} ${n}`;
    };
    await settled();
    expect([element.save === save, save.call('latest', 2), renders(element)]).to.eql([
      true,
      'latest 2',
      1,
    ]);
  });

  it('has a default for each class, which subclasses inherit and may change', async () => {
    class Deep extends receiver() {
      static detect = 'deep';
      static properties = { own: { detect: 'reference' } };
    }
    const counts = [];
    for (const type of [
      Deep,
      class extends Deep {},
      Object.assign(class extends Deep {}, { detect: 'auto' }),
    ]) {
      const element = await mount(type, { value: row(), own: row() });
      for (const name of ['value', 'own']) {
        element[name] = row();
        await settled();
      }
      counts.push(renders(element));
    }
    expect(counts).to.eql([2, 2, 3]);
  });

  it('names a rule that does not exist', () => {
    const type = receiver({ detect: 'deeep' });
    const name = define(type);
    expect(() => new type()).to.throw(`<${name}> property "value" has detect: deeep`);
  });
});

describe('at the call site', () => {
  const child = unsafeStatic(define(receiver({}, (value) => value)));
  async function parentOf(template) {
    const state = makeReactive({ version: 1 });
    const parent = await show(() => template(state));
    const first = parent.shadowRoot.firstElementChild;
    parent.requestUpdate();
    await settled();
    const rendersBefore = renders(first);
    state.version++;
    await settled();
    return { parent, first, rendersBefore };
  }

  it('guard lets the parent decide', async () => {
    const list = ['a'];
    const { first, rendersBefore } = await parentOf(
      (state) => staticHtml`<${child} .value=${guard([state.version], () => list)}></${child}>`,
    );
    expect([rendersBefore, renders(first)]).to.eql([1, 2]);
  });

  it('static template content costs the child no render', async () => {
    const { first, parent } = await parentOf(
      (state) => staticHtml`<${child} .value=${html`<b>title</b>`}></${child}>${state.version}`,
    );
    expect([text(parent), renders(first)]).to.eql(['title2', 1]);
  });

  it('keyed discards an element', async () => {
    const { first, rendersBefore, parent } = await parentOf((state) =>
      keyed(state.version, staticHtml`<${child}></${child}>`),
    );
    expect([rendersBefore, first.isConnected, parent.shadowRoot.children.length]).to.eql([
      1,
      false,
      1,
    ]);
  });
});
