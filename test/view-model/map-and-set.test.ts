import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { html } from 'lit';
import { z } from 'zod';
import { subscriptionCount } from '../../src/devtools/index.js';
import {
  bind,
  each,
  from,
  makeReactive,
  ObservableMap,
  ObservableSet,
  settled,
  validate,
  whenAnyValue,
} from '../../src/index.js';
import { checked, clickOn, enter, form } from '../forms/support.js';
import { renders, show, text, textOnScreen } from '../support/dom.js';

const KEYS = [0, -0, NaN, 1, '1', 'size', undefined, null, {}, []];
const key = fc.constantFrom(...KEYS);
const value = fc.constantFrom(1, 2, undefined, NaN);
const clear = fc.tuple(fc.constant('clear'));
const CASES = [
  [Map, ObservableMap, fc.tuple(fc.constantFrom('set', 'set', 'delete', 'get', 'has'), key, value)],
  [Set, ObservableSet, fc.tuple(fc.constantFrom('add', 'add', 'delete', 'has'), key)],
] as any[];

for (const [BuiltIn, Observable, call] of CASES) {
  describe(Observable.name, () => {
    const calls = fc.array(
      fc.oneof({ arbitrary: call, weight: 12 }, { arbitrary: clear, weight: 1 }),
      { maxLength: 30, size: 'max' },
    );

    it('matches the built-in, and whoever follows it hears exactly what differs', () => {
      const views = [
        (one) => one.size,
        ...['keys', 'values', 'entries', Symbol.iterator].map(
          (name) => (one) => JSON.stringify([...one[name]()]),
        ),
        ...KEYS.flatMap((key) => [(one) => one.has(key), (one) => one.get?.(key)]),
      ];
      const matches = (steps) => {
        const [oracle, actual] = [new BuiltIn(), new Observable()];
        const heard = [];
        const stops = views.map((view, index) =>
          whenAnyValue(actual, view, (seen) => (heard[index] = seen)),
        );
        for (const [method, ...args] of steps) {
          const [expected, result] = [oracle, actual].map((one) => {
            const outcome = one[method](...args);
            return outcome === one ? 'itself' : outcome;
          });
          expect(result).to.deep.equal(expected);
          expect([...actual]).to.deep.equal([...oracle]);
          expect(heard).to.deep.equal(views.map((view) => view(oracle)));
        }
        for (const stop of stops) stop();
        expect(subscriptionCount(actual)).to.equal(0);
      };
      fc.assert(fc.property(calls, matches), { seed: 14, numRuns: 150 });
    });

    it('is shown by each() in its own order', async () => {
      const label = (member) =>
        BuiltIn === Set ? KEYS.indexOf(member) : `${KEYS.indexOf(member[0])}=${member[1]}`;
      const shows = async (steps) => {
        const actual = new Observable();
        const host = await show(() => each(actual, (member) => html`<p>${label(member)};</p>`));
        for (const [index, [method, ...args]] of steps.entries()) {
          actual[method](...args);
          if (index % 3) await settled();
        }
        await settled();
        expect([textOnScreen(host), renders(host)]).to.deep.equal([
          [...actual].map((member) => `${label(member)};`).join(''),
          1,
        ]);
        host.remove();
      };
      await fc.assert(fc.asyncProperty(calls, shows), { seed: 14, numRuns: 40 });
    });

    it('has every method of the built-in, and is cloned as one', () => {
      const actual = new Observable([[1, 2]]);
      expect(actual).to.be.instanceOf(BuiltIn);
      expect([...structuredClone(actual)]).to.deep.equal([...new BuiltIn([[1, 2]])]);
      let runs = 0;
      whenAnyValue(
        actual,
        (one: any) => one.forEach(() => runs++),
        () => {},
      );
      actual.clear();
      actual[BuiltIn === Set ? 'add' : 'set'](3, 4);
      expect(runs).to.equal(2);
    });
  });
}

describe('following one key', () => {
  it('selecting one of many rows runs two bindings', async () => {
    const selected = new ObservableSet([3]);
    const rows = Array.from({ length: 500 }, (_, id) => id);
    let runs = 0;
    const host = await show(() =>
      each(rows, (id) => html`<p ?data-on=${from(() => (runs++, selected.has(id)))}>${id}</p>`),
    );
    runs = 0;
    selected.clear();
    selected.add(400);
    await settled();
    expect([runs, [...host.shadowRoot.querySelectorAll('[data-on]')].map(text)]).to.deep.equal([
      2,
      ['400'],
    ]);
  });

  it('a computed getter that nobody follows stays true', () => {
    const delays = new ObservableMap<string, number>();
    const model = makeReactive({
      get delay() {
        return delays.get('AA1');
      },
    });
    const seen = [
      model.delay,
      delays.set('AA1', 5) && model.delay,
      delays.delete('AA1') && model.delay,
    ];
    expect(seen).to.deep.equal([undefined, 5, undefined]);
  });
});

describe('maps and sets in forms', () => {
  it('checkboxes edit a set in place', async () => {
    const model = makeReactive({ meals: new ObservableSet(['b']) });
    const { meals } = model;
    const { all } = await form(() =>
      ['a', 'b'].map(
        (meal) => html`<input type="checkbox" value=${meal} .checked=${bind(model, 'meals')} />`,
      ),
    );
    await clickOn(all[0]);
    await clickOn(all[1]);
    expect([model.meals === meals, [...meals]]).to.deep.equal([true, ['a']]);
    meals.add('b');
    await settled();
    expect(checked(all)).to.equal('11');
  });

  it('a path goes through a key, in both directions, and a schema sees a map', async () => {
    const model = makeReactive({ seats: new ObservableMap([['AA1', 3]]) });
    const validation = validate(
      model,
      z.object({ seats: z.map(z.string(), z.number().max(5, 'Too many')) }),
    );
    const { control } = await form(() => html`<input .value=${bind(model, 'seats.AA1')} />`);
    await enter(control, '9');
    expect([
      model.seats.get('AA1'),
      validation.errors['seats.AA1'],
      control.validationMessage,
    ]).to.deep.equal([9, ['Too many'], 'Too many']);
    model.seats.set('AA1', 2);
    await settled();
    expect([control.value, validation.valid]).to.deep.equal(['2', true]);
  });
});
