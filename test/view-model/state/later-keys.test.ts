import { expect } from '@open-wc/testing';
import { html } from 'lit';
import {
  bind,
  each,
  from,
  makeReactive,
  ObservableMap,
  ReactiveObject,
  reconcile,
  settled,
  toPlain,
  toViewModel,
  trackEdits,
  validate,
  whenAnyValue,
} from '../../../src/index.js';
import { form, schemaOf, type } from '../../forms/support.js';
import { renders, show, text } from '../../support/dom.js';

const MAKERS = {
  toViewModel: () => toViewModel({}),
  makeReactive: () => makeReactive({}),
  'new ReactiveObject': () => new ReactiveObject(),
};

for (const [name, make] of Object.entries<() => any>(MAKERS)) {
  describe(`a key that comes later to what ${name} gives`, () => {
    it('is shown by a path, a function, a row and a render, and so is its going', async () => {
      const model = make();
      const host = await show(
        () => html`<p>${from(model, 'note')}</p> <p>${from(() => model.note)}</p>
          ${each([model], (row) => html`<p>${row.note}</p>`)}`,
      );
      const direct = await show(() => html`${model.note}`);
      const seen = [];
      for (const data of [{ other: 1 }, { note: 'a' }, { note: 'b' }, {}, { note: 7 }]) {
        reconcile(model, data);
        await settled();
        seen.push(`${text(host)} ${text(direct)}`.trim());
      }
      expect(seen).to.eql(['', 'a a a a', 'b b b b', '', '7 7 7 7']);
      expect([renders(host), renders(direct)]).to.eql([1, 5]);
    });

    it('is seen by a schema, dirty and toPlain when bind adds it', async () => {
      const model = makeReactive({ inner: make() });
      const validation = validate(
        model,
        schemaOf(({ inner }) => ({ inner: !inner.note && 'None' })),
      );
      const edits = trackEdits(model);
      let copy;
      whenAnyValue(model, toPlain, (plain) => (copy = plain));
      const { control } = await form(() => html`<input .value=${bind(model, 'inner.note')} />`);
      await type(control, 'a');
      expect([validation.valid, edits.dirty, copy]).to.eql([true, true, { inner: { note: 'a' } }]);
      edits.undo();
      await settled();
      expect([validation.valid, edits.dirty, copy, control.value]).to.eql([
        false,
        false,
        { inner: {} },
        '',
      ]);
      model.inner.note = 'again';
      expect([validation.valid, edits.dirty]).to.eql([true, true]);
    });
  });
}

describe('a view model with no class', () => {
  it('is still an instance of what it was', () => {
    const [literal, copied] = [makeReactive({ a: 1 }), toViewModel({ a: 1 })];
    expect([literal instanceof Object, literal.constructor, copied.constructor]).to.eql([
      true,
      Object,
      ReactiveObject,
    ]);
    expect(reconcile(copied, makeReactive({ a: 2 })).a).to.equal(2);
  });
});

describe('a map with numbers for keys', () => {
  it('is reached by a path, also when it has been emptied, and by JSON', async () => {
    const model = makeReactive({ stock: new ObservableMap([[7, 1]]) });
    const { all } = await form(
      () =>
        html`<input .value=${bind(model, 'stock.7')} /><input .value=${bind(model, 'stock.8', { type: Number })} />`,
    );
    await type(all[0], '{End}2');
    expect([...model.stock]).to.eql([[7, 12]]);
    model.stock.clear();
    await type(all[1], '3');
    expect([...model.stock]).to.eql([[8, 3]]);
    reconcile(model, { stock: { 7: 5, '07': 6 } });
    await settled();
    expect([all[0].value, [...model.stock.keys()]]).to.eql(['5', [7, '07']]);
  });
});
