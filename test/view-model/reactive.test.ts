import { expect } from '@open-wc/testing';
import {
  batch,
  computed,
  makeReactive,
  reactive,
  ReactiveObject,
  whenAnyValue,
} from '../../src/view-model/index.js';
import { reportedErrors } from '../support/errors.js';
import { Flight, Gate } from '../support/models.js';

const follow = (source, path) => {
  const seen: unknown[] = [];
  whenAnyValue(source, path, (value) => seen.push(value));
  return seen;
};

describe('ReactiveObject', () => {
  it('tells listeners the name of each property that changes, until they unsubscribe', () => {
    const flight = new Flight();
    const names = [];
    const stop = flight.onPropertyChanged((name) => names.push(name));
    flight.code = 'B';
    flight.passengers = 2;
    stop();
    stop();
    flight.code = 'C';
    expect(names).to.eql(['code', 'passengers']);
  });

  it('notifies nobody of the same value, by Object.is', () => {
    const flight = new Flight();
    let calls = 0;
    flight.onPropertyChanged(() => calls++);
    for (const value of [0, NaN, NaN, -0, 0]) flight.passengers = value;
    expect(calls).to.equal(3);
  });

  it('announces one property by hand, or all', () => {
    class Legacy extends ReactiveObject {
      a = 1;
      b = 1;
      @computed get sum() {
        return this.a + this.b;
      }
    }
    const model = new Legacy();
    const [a, b, sum, selected] = ['a', 'b', 'sum', (m) => m.b].map((path) => follow(model, path));
    model.a = model.b = 2;
    model.raisePropertyChanged('a');
    expect([a, b, sum]).to.eql([[1, 2], [1], [2, 4]]);
    model.raisePropertyChanged();
    expect([b, selected]).to.eql([
      [1, 2],
      [1, 2],
    ]);
  });

  it('passes on an announced mutation, through a computed getter too', () => {
    class Model extends ReactiveObject {
      @reactive accessor list = [1];
      @computed get same() {
        return this.list;
      }
    }
    const model = new Model();
    const direct = follow(model, 'list');
    const derived = follow(model, (m) => m.same.length);
    model.list.push(2);
    model.raisePropertyChanged('list');
    expect(direct).to.have.length(2);
    expect(derived).to.eql([1, 2]);
  });

  it('gives JSON of its reactive properties alone', () => {
    class Model extends Gate {
      plain = 1;
      @reactive accessor #secret = 2;
      @computed get double() {
        return this.#secret * 2;
      }
    }
    const model = new Model();
    expect(model.double).to.equal(4);
    expect(JSON.stringify(model)).to.equal('{"name":"A1","terminal":{"name":"North"}}');
  });

  it('reports a listener that throws, and harms neither the writer nor other listeners', () => {
    const errors = reportedErrors();
    const flight = new Flight();
    const names = [];
    flight.onPropertyChanged(() => {
      throw new Error('boom');
    });
    flight.onPropertyChanged((name) => names.push(name));
    batch(() => Object.assign(flight, { code: 'B', passengers: 1 }));
    expect(names).to.eql(['code', 'passengers']);
    expect(errors.map(({ message }) => message)).to.eql(['boom', 'boom']);
  });

  it('does not call a listener that an earlier one has unsubscribed', () => {
    const flight = new Flight();
    let calls = 0;
    flight.onPropertyChanged(() => stop());
    const stop = flight.onPropertyChanged(() => calls++);
    flight.code = 'B';
    expect(calls).to.equal(0);
  });

  it('ends a loop of listeners with an error that names the property', () => {
    const errors = reportedErrors();
    const flight = new Flight();
    flight.onPropertyChanged(() => flight.passengers++);
    flight.passengers++;
    expect(errors).to.have.length(1);
    expect(errors[0].message).to.match(/loop.*"passengers"/);
  });

  it('finishes a chain of 5,000 listeners', () => {
    const chain = Array.from({ length: 5000 }, () => new Flight());
    chain
      .slice(1)
      .forEach((next, i) => whenAnyValue(chain[i], 'passengers', (n) => (next.passengers = n)));
    chain[0].passengers = 7;
    expect(chain.at(-1).passengers).to.equal(7);
  });
});

describe('@reactive', () => {
  it('works on any class, and keeps instances apart', () => {
    class Plain {
      @reactive accessor count = 1;
    }
    expect(Plain.prototype.count).to.equal(undefined);
    const [a, b] = [new Plain(), new Plain()];
    const seen = follow(a, 'count');
    a.count = 2;
    expect([seen, b.count]).to.eql([[1, 2], 1]);
  });

  it('lets a subclass declare a property again', () => {
    class Charter extends Flight {
      @reactive accessor passengers = 9;
    }
    expect(follow(new Charter(), 'passengers')).to.eql([9]);
  });

  it('says what to write instead of a plain field', () => {
    expect(() => {
      class Wrong {
        @(reactive as any) count = 1;
      }
      return Wrong;
    }).to.throw('accessor count');
  });

  it('names a class field that hides a reactive property', () => {
    class Hiding extends Flight {
      code = 'X';
    }
    expect(() => follow(new Hiding(), 'code')).to.throw('Hiding.code hides a reactive property');
    expect(() => new Hiding().onPropertyChanged(() => {})).to.throw('Hiding.code');
  });
});

describe('@computed', () => {
  class Diamond extends ReactiveObject {
    runs = 0;
    @reactive accessor n = 1;
    @computed get left() {
      return this.n + 1;
    }
    @computed get right() {
      return this.n * 10;
    }
    @computed get both() {
      this.runs++;
      return `${this.left}/${this.right}`;
    }
  }

  it('runs on demand, and again only after a change', () => {
    const model = new Diamond();
    expect([model.runs, model.both, model.both, model.runs]).to.eql([0, '2/10', '2/10', 1]);
    model.n = 2;
    model.n = 3;
    expect([model.runs, model.both, model.runs]).to.eql([1, '4/30', 2]);
  });

  it('never shows a mixture of old and new', () => {
    const model = new Diamond();
    const seen = follow(model, 'both');
    model.n = 2;
    expect([seen, model.runs]).to.eql([['2/10', '3/20'], 2]);
  });

  it('can read the getter it overrides', () => {
    class Loud extends Flight {
      @computed get label() {
        return `${super.label}!`;
      }
    }
    const flight = new Loud();
    const seen = follow(flight, 'label');
    flight.code = 'B';
    expect(seen).to.eql(['AA1 at A1!', 'B at A1!']);
  });

  it('names the getters of a cycle, and recovers when it is broken', () => {
    class Knot extends ReactiveObject {
      @reactive accessor isTied = true;
      @computed get a() {
        return this.isTied ? this.b : 1;
      }
      @computed get b() {
        return this.a + 1;
      }
    }
    const knot = new Knot();
    expect(() => knot.a).to.throw('cycle: Knot.a → Knot.b → Knot.a');
    knot.isTied = false;
    expect([knot.b, knot.a]).to.eql([2, 1]);
    knot.isTied = true;
    expect(() => knot.b).to.throw(/cycle.*Knot\.a/);
    knot.isTied = false;
    expect(knot.b).to.equal(2);
  });
});

describe('makeReactive', () => {
  it('makes fields reactive and getters computed, in place', () => {
    let runs = 0;
    class Counter {
      count = 1;
      nested = { deep: 1 };
      get double() {
        runs++;
        return this.count * 2;
      }
    }
    const counter = new Counter();
    expect(makeReactive(counter)).to.equal(counter);
    const seen = follow(counter, 'double');
    counter.count = 2;
    expect([seen, counter.double, runs]).to.eql([[2, 4], 4, 2]);
    expect(JSON.stringify(counter)).to.equal('{"count":2,"nested":{"deep":1}}');
    expect(Object.getOwnPropertyDescriptor(counter.nested, 'deep').writable).to.equal(true);
  });

  it('can be called by a class and again by its subclass', () => {
    class Base extends ReactiveObject {
      a = 1;
      constructor() {
        super();
        makeReactive(this);
      }
    }
    class Derived extends Base {
      b = 1;
      constructor() {
        super();
        makeReactive(this);
      }
    }
    const model = new Derived();
    const seen = follow(model, (m) => m.a + m.b);
    model.a++;
    model.b++;
    expect(seen).to.eql([2, 3, 4]);
  });

  it('does not cache a getter whose setter keeps the value elsewhere', () => {
    let stored = 1;
    const model = makeReactive({
      get value() {
        return stored;
      },
      set value(next) {
        stored = next;
      },
    });
    model.value++;
    expect(model.value).to.equal(2);
  });

  it('refuses what it cannot watch', () => {
    for (const value of [null, 1, [], new Map()]) {
      expect(() => makeReactive(value as object)).to.throw('ordinary object');
    }
    expect(() => makeReactive(Object.freeze({ a: 1 }))).to.throw('frozen');
  });
});
