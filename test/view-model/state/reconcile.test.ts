import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { html } from 'lit';
import {
  each,
  from,
  makeReactive,
  ObservableCollection,
  ObservableMap,
  ObservableSet,
  trackEdits,
  reactive,
  ReactiveObject,
  reconcile,
  settled,
  toPlain,
  toViewModel,
  whenAnyValue,
} from '../../../src/index.js';
import { show, textOnScreen } from '../../support/dom.js';
import { Gate, Leg, spell, Trip, tripData } from './trips.js';

const tripOf = (data) => reconcile(new Trip(), data);

describe('toPlain', () => {
  it('gives fields and reactive properties alone, as data that can be cloned', () => {
    const plain = toPlain(tripOf({ legs: [{ id: 1, gate: { name: 'A1' } }], meals: ['a'] }));
    expect(structuredClone(plain)).to.deep.equal({
      name: '',
      departs: new Date(0),
      notes: { tags: [] },
      legs: [{ id: 1, seats: 0, gate: { name: 'A1' } }],
      gates: new Map(),
      meals: new Set(['a']),
    });
  });

  it('shares nothing with the view model, and is followed like any read', () => {
    const trip = tripOf({ legs: [{ id: 1 }] });
    const copies = [];
    whenAnyValue(trip, toPlain, (copy) => copies.push(copy));
    trip.legs.at(0).seats++;
    copies[1].notes.tags.push('x');
    copies[1].departs.setTime(5);
    expect([copies.map(({ legs }) => legs[0].seats), trip.notes.tags, +trip.departs]).to.deep.equal(
      [[0, 1], [], 0],
    );
  });

  it('keeps cycles, at any depth, and reconcile takes them back', () => {
    const data: any = { list: [] };
    data.list.push({ owner: data });
    const plain = toPlain(toViewModel(data)) as any;
    const again = reconcile(new ReactiveObject(), plain) as any;
    expect([plain.list[0].owner === plain, again.list.at(0).owner === again]).to.deep.equal([
      true,
      true,
    ]);
    let deep: any = {};
    for (let level = 0; level < 50_000; level++) deep = { deep };
    expect(toPlain(toViewModel(deep))).to.have.property('deep');
  });

  it('says where something cannot be copied', () => {
    expect(() => toPlain(toViewModel({ rows: [{ node: document.body }] }))).to.throw(
      'rows.0.node, whose type is HTMLBodyElement',
    );
  });
});

describe('reconcile', () => {
  it('makes one graph equal to another, keeps instances, and notifies only differences', () => {
    const holds = (first, second) => {
      const [x, y] = [tripOf(first), tripOf(second)];
      const legs = new Map(x.legs.map((leg) => [leg.id, leg]));
      const objects = [
        x,
        ...x.legs,
        ...x.gates.values(),
        ...x.legs.flatMap(({ gate }) => gate ?? []),
      ];
      const before = objects.map(toPlain);
      const heard = objects.map((object) => {
        const names = [];
        object.onPropertyChanged((name) => names.push(name));
        return names;
      });
      let edits = 0;
      x.legs.onCollectionChanged(() => edits++);
      reconcile(x, toPlain(y));
      expect(spell(toPlain(x))).to.equal(spell(second));
      expect(
        x.legs.every((leg) => leg instanceof Leg && (legs.get(leg.id) ?? leg) === leg),
      ).to.equal(true);
      objects.forEach((object, index) => {
        for (const name of heard[index]) {
          expect(spell(toPlain(object[name]))).not.to.equal(spell(before[index][name]));
        }
        expect(new Set(heard[index]).size).to.equal(heard[index].length);
      });
      expect(edits).to.equal(+(`${[...legs.keys()]}` !== `${second.legs.map(({ id }) => id)}`));
      let runs = 0;
      whenAnyValue(
        x,
        (trip) => (runs++, toPlain(trip)),
        () => {},
      );
      reconcile(x, JSON.parse(spell(second)));
      expect(runs).to.equal(1);
    };
    fc.assert(fc.property(tripData, tripData, holds), { seed: 14, numRuns: 200 });
  });

  it('does the same for view models with no class, whatever their shapes', () => {
    const { object } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(null, 1, 2, 'a'),
        tie('object'),
        fc.array(tie('value'), { maxLength: 3 }),
      ),
      object: fc.dictionary(fc.constantFrom('id', 'a', 'b', 'toJSON'), tie('value'), {
        noNullPrototype: true,
      }),
    }));
    const holds = (first, second) => {
      const model = toViewModel(first);
      let shown;
      const stop = whenAnyValue(model, toPlain, (plain) => (shown = plain));
      reconcile(model, second);
      expect([toPlain(model), shown]).to.deep.equal([second, second]);
      stop();
    };
    fc.assert(fc.property(object, object, holds), { seed: 14, numRuns: 500 });
  });

  it('makes one DOM write for one changed value, and moves the rows of a new order', async () => {
    const data = Array.from({ length: 50 }, (_, code) => ({ code, delay: 0 }));
    const rows = toViewModel(data);
    const host = await show(() =>
      each(rows, (row) => html`<p>${from(row, 'code')}:${from(row, 'delay')} </p>`),
    );
    const first = host.shadowRoot.querySelector('p');
    const writes = [];
    new MutationObserver((records) => writes.push(...records)).observe(host.shadowRoot, {
      subtree: true,
      childList: true,
      characterData: true,
    });
    data[7].delay = 5;
    reconcile(rows, data, { key: 'code' });
    await settled();
    expect(writes.length).to.equal(1);
    reconcile(rows, [data[7], data[0]], { key: 'code' });
    await settled();
    expect([textOnScreen(host), host.shadowRoot.querySelectorAll('p')[1] === first]).to.deep.equal([
      '7:50:0',
      true,
    ]);
  });

  it('gives an instance only the keys that toPlain would', () => {
    const trip = tripOf({ name: 'x', title: 'y', book: 1, toJSON: 1, constructor: 1, extra: 1 });
    expect([trip.title, typeof trip.book.execute, trip.constructor, 'extra' in trip]).to.deep.equal(
      ['x1', 'function', Trip, false],
    );
    expect(tripOf({ gates: { A: { name: 'A1' } } }).gates.get('A')).to.be.instanceOf(Gate);
  });

  it('keeps a selected member, in a field, a set, a key or plain data, with or without JSON', () => {
    class Picker extends ReactiveObject {
      static types = { selected: Leg, ticked: Leg, legs: Leg };
      @reactive accessor selected = null;
      notes = new ObservableMap();
      ticked = new ObservableSet();
      @reactive accessor recent = { legs: [] };
      legs = new ObservableCollection<Leg>();
    }
    const picker = reconcile(new Picker(), { legs: [{ id: 1 }, { id: 2 }] });
    const leg = picker.legs.at(1);
    Object.assign(picker, { selected: leg, recent: { legs: [leg] } });
    picker.notes.set(leg, 'a').set(new Date(5), 'b');
    picker.ticked.add(leg);
    const edits = trackEdits(picker);
    reconcile(picker, toPlain(picker));
    reconcile(picker, JSON.parse(JSON.stringify({ ...toPlain(picker), notes: undefined })));
    expect(edits.canUndo).to.equal(false);
    const copy = reconcile(new Picker(), structuredClone(toPlain(picker)));
    const holders = [copy.selected, [...copy.notes.keys()][0], ...copy.ticked, ...copy.recent.legs];
    expect(holders.map((one) => one === copy.legs.at(1))).to.deep.equal([true, true, true, true]);
  });

  it("leaves out an object literal's getters", () => {
    const model = makeReactive({
      n: 1,
      get double() {
        return this.n * 2;
      },
    });
    expect(toPlain(reconcile(model, { n: 2, double: 0 }))).to.deep.equal({ n: 2 });
    expect(reconcile(model, { n: 3 }).double).to.equal(6);
  });

  it('replaces an instance that is not reactive, and leaves the old one as it was', () => {
    class Currency {
      code = 'USD';
    }
    const dollar = new Currency();
    const price = makeReactive({ currency: dollar });
    expect(reconcile(price, toPlain(price)).currency).to.equal(dollar);
    reconcile(price, { currency: { code: 'EUR' } });
    expect([dollar.code, price.currency.code, price.currency instanceof Currency]).to.deep.equal([
      'USD',
      'EUR',
      true,
    ]);
  });

  it('takes a list that was null back to null, a declared cycle from a clone, and dates back from JSON', () => {
    class Tree extends ReactiveObject {
      static types = { children: Tree, parent: Tree };
      @reactive accessor children = null;
      @reactive accessor parent = null;
    }
    const data = { children: [] };
    data.children.push({ parent: data });
    const tree = reconcile(new Tree(), data);
    expect(tree.children.at(0).parent).to.equal(tree);
    expect(reconcile(tree, toPlain(new Tree())).children).to.equal(null);
    const model = toViewModel({ at: new Date(5), map: new ObservableMap([[1, 2]]) });
    const { at } = model;
    reconcile(model, JSON.parse(JSON.stringify(toPlain(model))));
    expect([model.at === at, model.map.get(1)]).to.deep.equal([true, 2]);
  });

  const cyclic: any = { tags: [] };
  cyclic.tags.push(cyclic);
  let deep: any = [];
  for (let level = 0; level < 100_000; level++) deep = [deep];
  const REFUSALS = {
    'Trip needs an object, not null': null,
    'Trip needs an object, not Array': [],
    'Trip.legs needs an array, not Object': { legs: {} },
    'Trip.legs needs an array, not null': { legs: null },
    'Trip.legs needs an array, not Date': { legs: new Date() },
    'Trip.legs needs an array, not Map': { legs: new Map() },
    'Trip.departs needs a Date, not Array': { departs: [1] },
    'Trip.legs.0.gate needs an object, not Set': { legs: [{ id: 1, gate: new Set() }] },
    'Trip.legs.1 needs an object, not number': { legs: [{ id: 9 }, 5] },
    'Trip.legs.0 needs an object, not Array': { legs: [[]] },
    'Trip.legs.0.gate needs an object, not string': { legs: [{ id: 1, seats: 5, gate: 'A1' }] },
    'Trip.legs.0.seats needs a number, not Object': { legs: [{ id: 1, seats: {} }] },
    'Trip.departs needs a Date, not "soon"': { departs: 'soon' },
    'Trip.departs needs a Date, not "03/02/2001"': { departs: '03/02/2001' },
    'Trip.departs needs a Date, not "2001-02-31"': { departs: '2001-02-31' },
    'Trip.gates.0 needs a key and a value': { gates: [1] },
    'Trip.notes is a function': { notes() {} },
    'Trip.legs.0.__proto__ is not allowed': JSON.parse('{"legs":[{"__proto__":{"polluted":1}}]}'),
    'Trip.notes.__proto__ is not allowed': JSON.parse('{"notes":{"__proto__":{"polluted":1}}}'),
    'Trip.notes.tags.0 leads back to what holds it': { notes: cyclic },
    'is more than 1000 levels deep': { notes: { tags: deep } },
  };
  for (const [message, bad] of Object.entries(REFUSALS)) {
    it(`changes nothing, and says that ${message}`, () => {
      const trip = tripOf({ legs: [{ id: 1 }] });
      let runs = 0;
      whenAnyValue(
        trip,
        (one) => (runs++, toPlain(one)),
        () => {},
      );
      const data = bad && !Array.isArray(bad) ? { name: 'changed', ...bad } : bad;
      expect(() => reconcile(trip, data)).to.throw(message);
      expect([runs, trip.name, ({} as any).polluted]).to.deep.equal([1, '', undefined]);
    });
  }

  it('takes back what it has written when a setter refuses', () => {
    const checked = ({ get, set }) => ({
      get,
      set(value) {
        if (value < 0) throw new RangeError('Negative');
        set.call(this, value);
      },
    });
    class Order extends ReactiveObject {
      @reactive accessor name = 'a';
      items = new ObservableCollection([1]);
      @reactive @(checked as any) accessor count = 0;
    }
    const order = new Order();
    expect(() => reconcile(order, { name: 'b', items: [2], count: -1 })).to.throw('Negative');
    expect(toPlain(order)).to.deep.equal({ name: 'a', items: [1], count: 0 });
  });
});
