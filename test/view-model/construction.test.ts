import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { property } from 'lit/decorators.js';
import {
  computed,
  from,
  makeReactive,
  ObservableCollection,
  reactive,
  ReactiveObject,
  settled,
  whenAnyValue,
} from '../../src/index.js';
import { mount, show, showing, text } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';

describe('a subclass of a class that calls makeReactive', () => {
  class Base {
    size = 1;
    constructor() {
      makeReactive(this);
    }
  }
  class Sub extends Base {
    size = 2;
    early = this.area;
    count = 3;
    get area() {
      return this.size * this.count;
    }
  }

  it('has current getters, though its own fields came later', () => {
    const sub = new Sub();
    const areas = [sub.area];
    sub.count = 4;
    areas.push(sub.area);
    sub.size = 3;
    expect([sub.early, ...areas, sub.area]).to.eql([NaN, 6, 8, 12]);
  });

  it('is followed in a field that replaces one of the base, and in a new one', async () => {
    const [followed, shown] = [new Sub(), new Sub()];
    const seen = [];
    whenAnyValue(followed, 'size', (size) => seen.push(size));
    followed.size = 5;
    const element = await show(() => `${shown.size} ${shown.count}`);
    shown.count = 7;
    await settled();
    expect([seen, text(element)]).to.eql([[2, 5], '2 7']);
  });

  it('is followed by a render in the tick of its construction', async () => {
    const element = await mount(
      class extends showing((self) => self.sub.count) {
        onInitialized() {
          this.sub = new (class extends Base {
            count = 1;
          })();
        }
      },
    );
    element.sub.count = 2;
    await settled();
    expect(text(element)).to.equal('2');
  });

  it('has no more in its JSON for that', async () => {
    class Account extends class extends ReactiveObject {} {
      name = 'Ada';
      declare token: string;
      constructor() {
        super();
        makeReactive(this).token = 'secret';
      }
    }
    const account = new Account();
    await settled();
    expect(JSON.stringify(account)).to.equal('{"name":"Ada"}');
  });

  it('is alone in that: what a class assigns after its own call stays plain', async () => {
    class Timed {
      declare timer: number;
      constructor() {
        makeReactive(this);
        this.timer = 1;
      }
    }
    const timed = new Timed();
    await settled();
    expect(Object.getOwnPropertyDescriptor(timed, 'timer').writable).to.equal(true);
  });
});

describe('a computed getter that is read before a later field is initialised', () => {
  it('sees a reactive one, and tells its followers', async () => {
    const seen = [];
    class Model extends ReactiveObject {
      stop = whenAnyValue(this as Model, 'double', (double) => seen.push(double));
      @reactive accessor n = 2;
      @computed get double() {
        return this.n * 2;
      }
    }
    expect(new Model().double).to.equal(4);
    await settled();
    expect(seen).to.eql([NaN, 4]);
  });

  it('sees a plain one', () => {
    class Model {
      early = this.count;
      list = new ObservableCollection([1]);
      @computed get count() {
        return this.list?.length;
      }
    }
    const model = new Model();
    model.list.push(2);
    expect([model.early, model.count]).to.eql([undefined, 2]);
  });

  it("sees an element's property", async () => {
    class Sign extends showing((self) => self.label) {
      early = attempt(() => this.label);
      @property() accessor name = 'A';
      @computed get label() {
        return `${this.name}!`;
      }
    }
    const attempt = (read) => {
      try {
        return read();
      } catch {
        return 'too early';
      }
    };
    const element = await mount(Sign);
    expect([element.early, text(element)]).to.eql(['too early', 'A!']);
  });
});

describe('@reactive with another decorator', () => {
  const clamped = ({ set }: any, _context): any => ({
    init: (value) => Math.min(value, 10),
    set(value) {
      set.call(this, Math.min(value, 10));
    },
  });
  const doubled = ({ get }: any, _context): any => ({
    get() {
      return get.call(this) * 2;
    },
  });
  class Model extends ReactiveObject {
    @reactive @clamped accessor over = 50;
    @clamped @reactive accessor under = 50;
    @reactive @doubled accessor read = 1;
    @doubled @reactive accessor wrapped = 1;
  }

  for (const [name, expected] of Object.entries({
    over: [10, 3, 10],
    under: [10, 3, 10],
    read: [2, 6, 100, 120],
    wrapped: [2, 6, 100, 120],
  })) {
    it(`keeps what that does, for "${name}"`, () => {
      const model = new Proxy(new Model(), {});
      const seen = [];
      whenAnyValue(model, name as 'over', (value) => seen.push(value));
      for (const value of [3, 50, 60]) model[name] = value;
      expect(seen).to.eql(expected);
    });
  }

  it('shows in a binding what the outermost getter gives', async () => {
    const model = new Model();
    const element = await show(() => html`${from(model, 'read')} ${from(model, 'wrapped')}`);
    model.read = model.wrapped = 4;
    await settled();
    expect(text(element)).to.equal('8 8');
  });

  it('names a field that hides it', () => {
    class Hiding extends Model {
      wrapped = 2;
    }
    expect(() => from(new Hiding(), 'wrapped')).to.throw('Hiding.wrapped hides');
  });
});

describe('a field that hides a reactive property', () => {
  it('is reported once, even if nothing binds to its object', async () => {
    const errors = reportedErrors();
    class Base {
      @reactive accessor n = 1;
      // Following the object this early finds nothing wrong yet.
      stop = whenAnyValue(this as Base, 'n', () => {});
    }
    class Hiding extends Base {
      n = 2;
    }
    void [new Hiding(), new Hiding()];
    await settled();
    expect(errors.map(({ message }) => /Hiding\.n hides/.test(message))).to.eql([true]);
  });
});
