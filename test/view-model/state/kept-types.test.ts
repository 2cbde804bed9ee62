import { expect } from '@open-wc/testing';
import Decimal from 'decimal.js';
import {
  command,
  makeReactive,
  ObservableCollection,
  reactive,
  ReactiveObject,
  reconcile,
  toPlain,
  toViewModel,
  trackEdits,
} from '../../../src/index.js';

class User extends ReactiveObject {
  @reactive accessor id = 0;
  @reactive accessor name = '';
  @reactive accessor theme = 'light';
}

const userOf = (data) => Object.assign(new User(), data);
const viaJson = (value) => JSON.parse(JSON.stringify(toPlain(value)));

class Money {
  #cents;
  constructor(cents = 0) {
    this.#cents = cents;
  }
  toJSON() {
    return { cents: this.#cents };
  }
}

describe('what counts as data', () => {
  it('is anything but a command or the like, whatever methods it has', () => {
    const trade = makeReactive({ size: 1, canExecute: true, execute() {} });
    const own = { canExecute: true, isExecuting: false, execute() {}, cancel() {} };
    const model = makeReactive({ trade, own, run: command(() => {}) });
    const edits = trackEdits(model);
    reconcile(model, { trade: { size: 2 } });
    expect([toPlain(model), edits.dirty, model.own]).to.eql([{ trade: { size: 2 } }, true, own]);
  });

  it('is what toJSON gives, unless that is nothing', () => {
    const service = { toJSON() {} };
    const model = makeReactive({ price: new Money(5), at: new DOMPoint(1, 2), service });
    expect(toPlain(model)).to.eql(JSON.parse(JSON.stringify({ ...model })));
    expect(reconcile(model, toPlain(model)).service).to.equal(service);
  });

  it('is an error where the copy would be empty', () => {
    class Secret {
      #value = 1;
      get value() {
        return this.#value;
      }
    }
    for (const hidden of [new Secret(), new URLSearchParams('a=1'), new Headers({ a: '1' })]) {
      expect(() => toPlain(toViewModel({ rows: [{ hidden }] }))).to.throw(
        'rows.0.hidden, whose type',
      );
    }
  });
});

describe('reconcile, given another entity', () => {
  for (const id of [1, 0]) {
    it(`leaves the instance with the key ${id} alone, in a field and in a map`, () => {
      const alice = userOf({ id, name: 'Alice' });
      const task = makeReactive({ owner: alice, roles: new Map([['lead', alice]]) });
      reconcile(task, { owner: { id: 2, name: 'Bob' }, roles: { lead: { id: 3, name: 'Cy' } } });
      const others = [task.owner, task.roles.get('lead')];
      expect([alice.id, alice.name]).to.eql([id, 'Alice']);
      expect(others.map((one) => one instanceof User && one.name)).to.eql(['Bob', 'Cy']);
    });
  }

  it('makes one whose constructor takes its fields, and refuses one that takes more', () => {
    class Tag {
      constructor(
        public id,
        public name,
      ) {
        makeReactive(this);
      }
    }
    class Remote {
      #api;
      id = 1;
      constructor(api) {
        makeReactive(this).#api = api;
      }
      load = () => this.#api;
    }
    const page = makeReactive({ tag: new Tag(1, 'a'), remote: new Remote('api') });
    expect(reconcile(page, { ...page, tag: { id: 2, name: 'b' } }).tag).to.eql(new Tag(2, 'b'));
    expect(() => reconcile(page, { remote: { id: 2 } })).to.throw('remote needs a Remote');
  });

  it('knows a key that is an object by its text', () => {
    const day = userOf({ id: new Date(0) });
    const page = makeReactive({ day });
    expect(reconcile(page, viaJson(page)).day).to.equal(day);
  });

  it('takes a key of null for another one', () => {
    const alice = userOf({ id: 1 });
    const task = reconcile(makeReactive({ owner: alice }), { owner: { id: null } });
    expect([alice.id, task.owner.id]).to.eql([1, null]);
  });

  it('gives a new record its key in place', () => {
    const draft = userOf({ name: 'Typed' });
    const page = reconcile(makeReactive({ draft }), { draft: { id: 7, theme: 'dark' } });
    expect([page.draft === draft, draft.id, draft.name]).to.eql([true, 7, 'Typed']);
  });

  it('does not empty the new one when that is undone', () => {
    const task = toViewModel({ owner: { id: 1, name: 'Alice' } });
    const edits = trackEdits(task);
    const { owner: bob } = reconcile(task, { owner: { id: 2, name: 'Bob' } });
    edits.undo();
    expect([task.owner.name, bob.name]).to.eql(['Alice', 'Bob']);
  });
});

describe("reconcile keeps a field's type", () => {
  it('for a date or a URL, with no class, in a list, and through null', () => {
    const model = toViewModel({
      at: new Date(0),
      url: new URL('https://a.test'),
      days: [new Date(0)],
    });
    reconcile(model, { at: null, url: 'https://b.test/', days: ['2001-01-02T00:00Z'] });
    reconcile(model, { ...viaJson(model), at: '2001-01-01T00:00Z' });
    expect([model.at, model.days.at(0), model.url.host]).to.eql([
      new Date('2001-01-01T00:00Z'),
      new Date('2001-01-02T00:00Z'),
      'b.test',
    ]);
    expect(() => reconcile(model, { at: '03/02/2001' })).to.throw('at needs a Date');
  });

  it('for a view model, through null', () => {
    const task = reconcile(makeReactive({ owner: userOf({ id: 1 }) }), { owner: null });
    expect(reconcile(task, { owner: { id: 2 } }).owner).to.be.instanceOf(User);
  });

  it('for an object that is made from its text, and refuses one that cannot be made', () => {
    const price = new Money(5);
    const order = makeReactive({ total: new Decimal('1.5'), price });
    reconcile(order, { ...viaJson(order), total: '2.25' });
    expect([order.total.plus(1).toString(), order.price === price]).to.eql(['3.25', true]);
    reconcile(order, { ...order, total: null });
    expect(reconcile(order, { ...order, total: '3' }).total).to.be.instanceOf(Decimal);
    expect(reconcile(toViewModel([new Decimal(1)]), ['1', '2']).at(1)).to.be.instanceOf(Decimal);
    expect(() =>
      reconcile(makeReactive({ bytes: new Uint8Array(1) }), { bytes: { 0: 5 } }),
    ).to.throw('bytes needs');
    expect(() => reconcile(order, { total: 'much' })).to.throw('total needs a Decimal');
    expect(() => reconcile(order, { price: { cents: 6 } })).to.throw('price needs a Money');
  });
});

describe('a subclass in a list', () => {
  function classes() {
    class Shape extends ReactiveObject {
      @reactive accessor name = '';
    }
    class Circle extends Shape {
      @reactive accessor radius = 1;
    }
    class Drawing extends ReactiveObject {
      static types = { shapes: Shape };
      shapes = new ObservableCollection<Shape>();
    }
    const drawing = new Drawing();
    drawing.shapes.push(new Shape(), Object.assign(new Circle(), { radius: 5 }));
    return { Circle, Drawing, drawing };
  }

  it('keeps its class and its fields in a copy', () => {
    const { Circle, Drawing, drawing } = classes();
    const copy = reconcile(new Drawing(), toPlain(drawing));
    expect([copy.shapes.at(1) instanceof Circle, toPlain(copy)]).to.eql([true, toPlain(drawing)]);
    copy.shapes.reverse();
    expect(toPlain(reconcile(drawing, toPlain(copy)))).to.eql(toPlain(copy));
  });

  it('is refused where JSON would lose its fields, with a static type or without', () => {
    const { Drawing, drawing } = classes();
    const data = viaJson(drawing);
    expect(() => reconcile(new Drawing(), data)).to.throw(
      'shapes.1 has "radius", which a Circle has',
    );
    expect(() => reconcile(drawing.shapes, data.shapes.toReversed())).to.throw('0 has "radius"');
    expect(toPlain(reconcile(drawing, data))).to.eql(data);
  });
});
