import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { batch, ObservableCollection, whenAnyValue } from '../../src/view-model/index.js';

describe('ObservableCollection', () => {
  it('reads as an array does', () => {
    const list = new ObservableCollection(new Set([3, 1, 2]));
    expect([list.length, list.at(-1), list.indexOf(1), list.includes(4), `${list}`]).to.eql([
      3,
      2,
      1,
      false,
      '3,1,2',
    ]);
    expect(list.toSorted().concat([...list])).to.eql([1, 2, 3, 3, 1, 2]);
    expect(list.concat(list as never)).to.have.length(6);
    expect(list.reduce((sum, n) => sum + n, 0)).to.equal(6);
    expect(JSON.stringify(list)).to.equal('[3,1,2]');
  });

  it('tracks reads, and not writes', () => {
    const list = new ObservableCollection([1]);
    const log = new ObservableCollection();
    const seen = [];
    whenAnyValue(
      list,
      (l) => (log.push(0), l.join()),
      (value) => seen.push(value),
    );
    list.push(2);
    expect([seen, log.length]).to.eql([['1', '1,2'], 2]);
  });

  it('says nothing of an edit that changes nothing', () => {
    const list = new ObservableCollection([1, 2]);
    const changes = [];
    list.onCollectionChanged((change) => changes.push(change));
    list.push();
    list.set(0, 1);
    list.move(1, 1);
    list.sort();
    list.replace([1, 2]);
    expect([list.remove(9), changes]).to.eql([false, []]);
  });

  it('loses nothing when a comparison throws or an argument is wrong', () => {
    const list = new ObservableCollection([2, 1]);
    expect(() => list.sort(() => expect.fail('boom'))).to.throw('boom');
    expect(() => list.set(2, 0)).to.throw(RangeError, 'Index 2');
    expect(() => list.move(0, -1)).to.throw(RangeError, 'Index -1');
    expect(() => list.replace(5 as never)).to.throw('needs an iterable, not number');
    expect([...list]).to.eql([2, 1]);
  });

  it('edits as an array does, and its changes rebuild it', () => {
    const numbers = fc.array(fc.nat(5), { maxLength: 3 });
    const position = fc.integer({ min: -8, max: 8 });
    const edit = fc.oneof(
      fc.tuple(fc.constantFrom('push', 'unshift'), numbers),
      fc.tuple(fc.constantFrom('pop', 'shift'), fc.constant([])),
      fc.tuple(fc.constant('splice'), fc.tuple(position)),
      fc.tuple(
        fc.constant('splice'),
        fc.tuple(position, position, numbers).map((args) => args.flat()),
      ),
    );
    fc.assert(
      fc.property(fc.array(edit), (edits) => {
        const list = new ObservableCollection([0, 1, 2]);
        const [model, rebuilt] = [[...list], [...list]];
        list.onCollectionChanged((c: any) => rebuilt.splice(c.index, c.removed.length, ...c.added));
        batch(() =>
          edits.forEach(([name, args]) => expect(list[name](...args)).to.eql(model[name](...args))),
        );
        expect([[...list], rebuilt]).to.eql([model, model]);
      }),
      { seed: 1 },
    );
  });
});
