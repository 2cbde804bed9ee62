import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { subscriptionCount } from '../../src/devtools/index.js';
import { makeReactive, ObservableCollection, whenAnyValue } from '../../src/view-model/index.js';

const outcomeOf = (call) => {
  try {
    const result = call();
    return result?.[Symbol.iterator] && typeof result !== 'string' ? [...result] : result;
  } catch (error) {
    return error.name;
  }
};

describe('a collection, with an array as the oracle', () => {
  it('gives the same results and errors for any arguments', () => {
    const methods = Object.getOwnPropertyNames(ObservableCollection.prototype).filter(
      (name) => name in Array.prototype && !['constructor', 'length'].includes(name),
    );
    const callbacks = [(a) => a > 1, (a, b) => a - b, (_, index, all) => all?.length - index];
    const argument = fc.oneof(
      fc.integer({ min: -6, max: 6 }),
      fc.constantFrom(
        undefined,
        null,
        NaN,
        -0,
        1.5,
        -1.5,
        Infinity,
        -Infinity,
        '2',
        'x',
        true,
        1n,
        [7, [8]],
        ...callbacks,
      ),
    );
    const call = fc.tuple(
      fc.constantFrom(...methods, 'splice', 'splice'),
      fc.array(argument, { maxLength: 4 }),
    );
    fc.assert(
      fc.property(fc.array(call, { maxLength: 10 }), (calls) => {
        const array = [3, 1, NaN, 2];
        const list = new ObservableCollection(array);
        for (const [name, args] of calls) {
          expect(outcomeOf(() => list[name](...args))).to.eql(
            outcomeOf(() => array[name](...args)),
          );
          expect([...list]).to.eql(array);
        }
      }),
      { seed: 5, numRuns: 3000, includeErrorInReport: true },
    );
  });

  it('takes as many arguments', () => {
    const items = Array.from({ length: 100_000 }, (_, index) => index);
    const [array, list] = [[-1, -2], new ObservableCollection([-1, -2])];
    for (const edit of [
      (l) => l.push(...items),
      (l) => l.unshift(...items),
      (l) => l.splice(1, 2, ...items),
    ]) {
      expect(edit(list)).to.eql(edit(array));
    }
    expect(list.join() === array.join()).to.equal(true);
  });

  it('is seen by an iterator as it is now', () => {
    const visit = (list) => {
      const visited = [];
      for (const item of list) if (visited.push(item) === 1) list.reverse();
      return visited;
    };
    expect(visit(new ObservableCollection([1, 2, 3]))).to.eql(visit([1, 2, 3]));
  });
});

describe('following a collection', () => {
  it('looks at a member once, however many changes follow', () => {
    let looks = 0;
    const spy = Object.defineProperty({}, 'onPropertyChanged', { get: () => void looks++ });
    const list = new ObservableCollection<any>([spy]);
    let calls = 0;
    whenAnyValue({ list }, 'list', () => calls++);
    const before = looks;
    for (let n = 0; n < 100; n++) list.at(list.push(makeReactive({ n })) - 1).n++;
    expect([calls, before > 0, looks - before]).to.eql([201, true, 0]);
  });

  it('follows exactly its members, after any edits', () => {
    const edits = {
      insert: (list, item, at) => list.splice(at, 0, item),
      remove: (list, _, at) => list.splice(at, 1),
      move: (list, _, at) => list.length && list.move(0, at % list.length),
      reverse: (list) => list.reverse(),
    };
    const edit = fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(3), fc.nat(4));
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 20 }), (steps) => {
        const all = [0, 1, 2, 3].map((n) => makeReactive({ n }));
        const list = new ObservableCollection(all.slice(2));
        const stop = whenAnyValue({ list }, 'list', () => {});
        for (const [name, pick, at] of steps) edits[name](list, all[pick], at);
        expect(all.map(subscriptionCount)).to.eql(all.map((item) => +list.includes(item)));
        stop();
        expect([list, ...all].map(subscriptionCount)).to.eql([0, 0, 0, 0, 0]);
      }),
      { seed: 6, numRuns: 300, includeErrorInReport: true },
    );
  });
});
