import { Signal } from '@lit-labs/signals';
import { expect } from '@open-wc/testing';
import Decimal from 'decimal.js';
import { freeze, produce } from 'immer';
import { List, Map as ImmutableMap, Range, Record as ImmutableRecord, Seq } from 'immutable';
import { html } from 'lit';
import { DateTime } from 'luxon';
import { Temporal } from 'temporal-polyfill';
import {
  addChangeDetector,
  equals,
  immutable,
  registerImmutable,
  settled,
} from '../../src/index.js';
import { mount, renders, text } from '../support/dom.js';
import { deepFreeze, Flight, flights, ForeignNotifier } from '../support/models.js';
import { receiver, rendersFor, same } from './support.js';

@immutable
class Seat {
  constructor(readonly row: number) {}
  equals(other: Seat) {
    return this.row === other.row;
  }
}

class Money {
  #cents: number;
  constructor(cents: number) {
    this.#cents = cents;
  }
  [Symbol.for('advanced-element.equals')](other: Money) {
    return this.#cents === other.#cents;
  }
}

class Secretive {
  #count: number;
  constructor(count: number) {
    this.#count = count;
  }
  equals() {
    return this.#count >= 0;
  }
}

registerImmutable(DateTime);
registerImmutable(Decimal, (a, b) => a.eq(b));
const Point = ImmutableRecord({ x: 0 });
const shared = new Flight();

describe('values that are compared by what they are', () => {
  for (const [kind, make] of Object.entries<(n: number) => unknown>({
    'a primitive': (n) => (n === 1 ? NaN : n),
    'a Date': (n) => new Date(n),
    'an invalid Date': (n) => new Date(n === 1 ? NaN : n),
    'a URL': (n) => new URL(`https://example.com/${n}`),
    'a RegExp': (n) => new RegExp('a', n === 1 ? 'i' : 'g'),
    'a frozen graph': (n) => deepFreeze({ list: [{ n }], shared, seat: new Seat(1), run: same }),
    "Immer's result": (n) => produce({ list: [{ n: 0 }] }, (draft) => void (draft.list[0].n = n)),
    'an Immutable.js collection': (n) => ImmutableMap({ list: List([n]) }),
    'an Immutable.js record': (n) => new Point({ x: n }),
    'a Temporal date': (n) => new Temporal.PlainDate(2001, 1, n),
    'a Temporal duration': (n) => Temporal.Duration.from({ minutes: n }),
    'a Luxon DateTime': (n) => DateTime.fromMillis(n),
    'a Decimal': (n) => new Decimal(n),
    'an @immutable class': (n) => new Seat(n),
    'a class with the equals symbol': (n) => new Money(n),
    'a template': (n) => html`<p>${html`${n}`} ${new Date(0)} ${shared}</p>`,
  })) {
    it(`${kind} renders only when it differs`, async () => {
      expect(await rendersFor(make(1), [same, () => make(1), () => make(2), () => make(2)])).to.eql(
        [0, 0, 1, 0],
      );
    });
  }

  it('exports the symbol that a library can make for itself', () => {
    expect(equals).to.equal(Symbol.for('advanced-element.equals'));
  });

  it('tells 0 from -0, one order of keys from another, and a hole from undefined', async () => {
    const values = [[-0], { a: 1, b: 2 }, { b: 2, a: 1 }, [undefined], Array(1)].map(
      (value) => () => deepFreeze(value),
    );
    expect(await rendersFor(deepFreeze([0]), values)).to.eql([1, 1, 1, 1, 1]);
  });

  it('tells one template from another with the same values', async () => {
    expect(await rendersFor(html`<b>${1}</b>`, [() => html`<i>${1}</i>`])).to.eql([1]);
  });
});

describe('values that are compared by reference', () => {
  for (const [kind, make] of Object.entries<() => unknown>({
    'a view model': () => new Flight(),
    "somebody else's notifying object": () => new ForeignNotifier(),
    'a collection': () => flights(),
    'a signal': () => new Signal.State(1),
    'a function': () => () => {},
    'a DOM node': () => new Text(),
    'a promise': () => Promise.resolve(),
    'an @immutable class with no equals': () => new Bare(),
  })) {
    it(`${kind} renders only when it is another`, async () => {
      expect(await rendersFor(make(), [same, make])).to.eql([0, 1]);
    });
  }
  @immutable
  class Bare {}
});

describe('values that may have been mutated', () => {
  for (const [kind, make] of Object.entries<() => unknown>({
    'an array': () => [1],
    'a plain object': () => ({}),
    'a Map': () => new Map(),
    'a frozen object with a mutable one inside': () => Object.freeze({ list: [] }),
    'a frozen object with a Date inside': () => Object.freeze({ date: new Date(0) }),
    "Immer's frozen Map": () => freeze({ map: new Map() }, true),
    'a frozen object with a getter': () =>
      Object.freeze(Object.defineProperty({}, 'now', { get: () => 1 })),
    'a frozen instance with private state and a method named equals': () =>
      Object.freeze(new Secretive(1)),
    'a subclass of an immutable class': () => new (class extends Seat {})(1),
    'a subclass of Date': () => new (class extends Date {})(0),
    'an Immutable.js collection with a mutable member': () => List([{}]),
    'an Immutable.js map with a mutable key': () => ImmutableMap([[{}, 1]]),
    'an Immutable.js collection made mutable': () => List([1]).asMutable(),
    'a lazy Seq': () => Seq([1]),
    'an endless Range': () => Range(0, Infinity),
    'a template with a mutable value': () => html`${[1]}`,
  })) {
    it(`${kind} always renders`, async () => {
      expect(await rendersFor(make(), [same, make])).to.eql([1, 1]);
    });
  }
});

describe('mutating and then setting', () => {
  it('renders a Date, whether the copy or the original is set', async () => {
    const copy = (date) => (date.setDate(9), new Date(date));
    const original = (date) => (date.setDate(10), date);
    expect(await rendersFor(new Date(0), [copy, original, same])).to.eql([1, 1, 0]);
  });

  it('renders a URL and a RegExp', async () => {
    expect(
      await rendersFor(new URL('https://example.com'), [(url) => ((url.hash = 'a'), new URL(url))]),
    ).to.eql([1]);
    expect(await rendersFor(/a/g, [(pattern) => (pattern.test('a'), pattern)])).to.eql([1]);
  });

  it('renders an object that was mutated and only then frozen', async () => {
    const mutateAndFreeze = (value) => Object.freeze(Object.assign(value, { n: 2 }));
    expect(await rendersFor({ n: 1 }, [mutateAndFreeze, same])).to.eql([1, 0]);
    expect(
      await rendersFor({ n: 1 }, [(value) => Object.freeze({ ...mutateAndFreeze(value) })]),
    ).to.eql([1]);
  });

  it('renders a Date that is mutated after it was set, in the same tick', async () => {
    const element = await mount(receiver({}, Number), { value: new Date(1) });
    element.value = new Date(1);
    element.value.setTime(2);
    await settled();
    expect(text(element)).to.equal('2');
  });

  it('compares with what was last rendered, even by an unrelated render', async () => {
    const element = await mount(receiver({}, Number), { value: new Date(1) });
    let changed;
    element.updated = (map) => (changed = [...map.keys()]);
    element.value.setTime(2);
    element.other = 1;
    await settled();
    expect([text(element), changed]).to.eql(['2', ['other', 'value']]);
    element.value = new Date(1);
    await settled();
    expect(text(element)).to.equal('1');
  });
});

describe('an update', () => {
  it('lists only real changes', async () => {
    const element = await mount(receiver(), {
      value: deepFreeze([1]),
      other: 1,
      viewModel: shared,
    });
    const lists = [];
    element.willUpdate = (changed) => lists.push([...changed.keys()]);
    Object.assign(element, { other: 2, value: deepFreeze([1]), viewModel: shared });
    await settled();
    for (const other of [3, 2]) element.other = other;
    await settled();
    // The second time it has passed through another value, which Lit counts as a change.
    expect(lists).to.eql([['other'], ['other']]);
  });

  it('happens for requestUpdate or a tracked change, in the same tick as an equal value', async () => {
    const flight = new Flight();
    const element = await mount(
      receiver({}, () => flight.code),
      { value: new Date(0) },
    );
    for (const cause of [() => element.requestUpdate(), () => (flight.code = 'B')]) {
      element.value = new Date(0);
      cause();
      element.value = new Date(0);
      await settled();
    }
    expect(renders(element)).to.equal(3);
  });

  it('is judged for a class that overrides shouldUpdate and willUpdate without super', async () => {
    let isAllowed = true;
    const element = await mount(
      class extends receiver({}, Number) {
        shouldUpdate() {
          return isAllowed;
        }
        willUpdate() {}
      },
      { value: new Date(1) },
    );
    const shown = [];
    for (const [time, allowed] of [
      [1, true],
      [2, false],
      [2, true],
    ] as const) {
      isAllowed = allowed;
      element.value = new Date(time);
      await settled();
      shown.push(`${text(element)}/${renders(element)}`);
    }
    expect(shown).to.eql(['1/1', '1/1', '2/2']);
  });
});

describe('addChangeDetector', () => {
  it('overrides the table until it is removed, and any "changed" wins', async () => {
    const removers = [
      addChangeDetector((a: any, b: any) => (a?.version ? a.version !== b.version : undefined)),
    ];
    const steps = [
      () => ({ version: 1 }),
      () => ({ version: 2 }),
      (value) => (removers.push(addChangeDetector(() => true)), value),
      (value) => (removers.pop()(), value),
      (value) => (removers.pop()(), value),
    ];
    expect(await rendersFor({ version: 1 }, steps)).to.eql([0, 1, 1, 0, 1]);
  });

  it('is given the value last rendered, so that small steps add up', async () => {
    const remove = addChangeDetector((a: number, b: number) => Math.abs(a - b) >= 1);
    const counts = await rendersFor(
      0,
      [0.6, 1.2, 1.8].map((n) => () => n),
    );
    remove();
    expect(counts).to.eql([0, 1, 0]);
  });

  it('counts a throw as "changed"', async () => {
    const remove = addChangeDetector(() => expect.fail());
    const counts = await rendersFor(new Date(0), [same]);
    remove();
    expect(counts).to.eql([1]);
  });
});

describe('hostile values get an answer', () => {
  const chain = (length, seal = Object.freeze) => {
    let node = seal({});
    for (let i = 0; i < length; i++) node = seal({ node });
    return node;
  };
  const cycle = (n) => {
    const a: any = { n };
    a.b = Object.freeze({ a });
    return Object.freeze(a);
  };
  const lattice = () => {
    let node = Object.freeze([]);
    for (let i = 0; i < 200; i++) node = Object.freeze([node, node]);
    return node;
  };
  const revoked = () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    return proxy;
  };
  const throwing = () =>
    Object.defineProperty({}, 'a', { get: () => expect.fail(), enumerable: true });
  class Quarrelsome {
    [equals]() {
      expect.fail();
    }
  }

  for (const detect of ['auto', 'shallow', 'deep']) {
    it(`under ${detect}`, async () => {
      const counts = [await rendersFor(cycle(1), [() => cycle(1), () => cycle(2)], { detect })];
      for (const make of [
        lattice,
        () => chain(100_000),
        () => chain(300_000),
        revoked,
        throwing,
        () => new Quarrelsome(),
      ]) {
        counts.push(await rendersFor(make(), [make], { detect }));
      }
      expect(counts).to.eql([[0, 1], [0], [0], [1], [1], [1], [1]]);
    });
  }

  it('under deep, when they are mutable', async () => {
    const make = () => chain(100_000, same);
    const frozenAround = () =>
      Array.from({ length: 5000 }).reduce((node) => Object.freeze({ node }), {});
    expect(await rendersFor(make(), [make, frozenAround], { detect: 'deep' })).to.eql([0, 1]);
  });
});
