import { Signal } from '@lit-labs/signals';
import { expect } from '@open-wc/testing';
import { subscriptionCount } from '../../src/devtools/index.js';
import { batch, toViewModel, whenAnyValue } from '../../src/view-model/index.js';
import { reportedErrors } from '../support/errors.js';
import { Flight, flights, ForeignNotifier, Gate, Terminal } from '../support/models.js';

function follow(source, path, options?) {
  const seen: unknown[] = [];
  const stop = whenAnyValue(source, path, (value) => seen.push(value), options);
  return { seen, stop };
}

describe('whenAnyValue', () => {
  it('follows every link of a path, and lets go of the links it leaves', () => {
    const flight = new Flight();
    const { seen, stop } = follow(flight, 'gate.terminal.name');
    const oldGate = flight.gate;
    flight.gate.terminal.name = 'East';
    flight.gate = new Gate('B', new Terminal('West'));
    expect([oldGate, oldGate.terminal].map(subscriptionCount)).to.eql([0, 0]);
    flight.gate = new Gate('C', new Terminal('West'));
    flight.gate = null;
    expect(seen).to.eql(['North', 'East', 'West', undefined]);
    stop();
    expect(subscriptionCount(flight)).to.equal(0);
  });

  it('gives undefined for a null source', () => {
    expect([follow(null, 'a.b').seen, follow(undefined, (x) => x.a).seen]).to.eql([
      [undefined],
      [undefined],
    ]);
  });

  it('follows what a selector read last', () => {
    const flight = new Flight();
    const { seen } = follow(flight, (f) => (f.passengers ? f.gate.name : 'empty'));
    expect(subscriptionCount(flight.gate)).to.equal(0);
    flight.passengers = 1;
    flight.gate.name = 'B';
    flight.passengers = 0;
    expect([seen, subscriptionCount(flight.gate)]).to.eql([['empty', 'A1', 'B', 'empty'], 0]);
  });

  it('follows a path through plain objects, ordinary getters and positions', () => {
    const list = flights('A', 'B');
    const holder = {
      get list() {
        return list;
      },
    };
    const [code, length] = ['list.0.code.length', 'list.length'].map(
      (path) => follow(holder, path).seen,
    );
    list.at(0).code = 'AAA';
    list.shift();
    expect([code, length]).to.eql([
      [1, 3, 1],
      [2, 1],
    ]);
  });

  it('follows any object with onPropertyChanged', () => {
    const foreign = new ForeignNotifier();
    const path = follow({ foreign }, 'foreign.name');
    const selector = follow(foreign, (f) => f.other);
    foreign.set('name', 'second');
    foreign.set('other', 1);
    expect([path.seen, selector.seen]).to.eql([
      ['first', 'second'],
      [0, 1],
    ]);
    path.stop();
    selector.stop();
    expect(foreign.listeners.size).to.equal(0);
  });

  it("fires for a collection's members and their own properties", () => {
    const list = flights('A');
    const { seen } = follow({ list }, 'list');
    list.push(new Flight());
    list.at(1).code = 'B';
    list.at(1).gate.name = 'not its own';
    list.pop().code = 'gone';
    expect(seen).to.have.length(4);
  });

  it('does not follow what its listener reads', () => {
    const [a, b] = [new Flight(), new Flight()];
    whenAnyValue(a, 'code', () => b.code);
    a.code = 'B';
    expect(subscriptionCount(b)).to.equal(0);
  });

  it('ends with its signal, and never starts with an aborted one', () => {
    const flight = new Flight();
    const controller = new AbortController();
    const { seen } = follow(flight, 'code', { signal: controller.signal });
    controller.abort();
    flight.code = 'B';
    expect([seen, follow(flight, 'code', { signal: controller.signal }).seen]).to.eql([
      ['AA1'],
      [],
    ]);
    expect(subscriptionCount(flight)).to.equal(0);
  });

  it('reports a selector that throws, and goes on', () => {
    const errors = reportedErrors();
    const flight = new Flight();
    const { seen } = follow(flight, (f) => f.gate.name);
    flight.gate = null;
    flight.gate = new Gate('B');
    expect([seen, errors.length]).to.eql([['A1', 'B'], 1]);
  });

  it('names what is wrong with its arguments', () => {
    const flight = new Flight();
    expect(() => follow(flight, 3)).to.throw('must be a string or a selector function, not number');
    for (const path of ['', 'a..b', '.a', 'a.']) {
      expect(() => follow(flight, path)).to.throw('empty segment');
    }
    for (const key of ['__proto__', 'constructor', 'prototype']) {
      expect(() => follow(flight, `gate.${key}.x`)).to.throw(`may not go through "${key}"`);
    }
    expect(() => follow('flight', 'code')).to.throw('must be an object or null, not string');
    expect(() => whenAnyValue(flight, 'code', null)).to.throw('listener must be a function');
  });
});

describe('batch', () => {
  it('holds notifications until the outermost ends, while reads see new values', () => {
    const flight = new Flight();
    const { seen } = follow(flight, 'label');
    const result = batch(() => {
      flight.code = 'B';
      batch(() => (flight.gate.name = 'C'));
      expect(seen).to.have.length(1);
      return flight.label;
    });
    expect([result, seen]).to.eql(['B at C', ['AA1 at A1', 'B at C']]);
  });

  it('says nothing of a value that was put back', () => {
    const flight = new Flight();
    const { seen } = follow(flight, 'code');
    batch(() => ['B', 'AA1'].forEach((code) => (flight.code = code)));
    expect(seen).to.eql(['AA1']);
  });

  it('delivers what was written before it threw', () => {
    const flight = new Flight();
    const { seen } = follow(flight, 'code');
    const fail = () => {
      flight.code = 'B';
      throw new Error('boom');
    };
    expect(() => batch(fail)).to.throw('boom');
    expect(seen).to.eql(['AA1', 'B']);
  });

  it('refuses a wait that is no time', () => {
    for (const maxWait of [-1, NaN, Infinity]) {
      expect(() => batch(() => {}, { maxWait })).to.throw('maxWait');
    }
  });
});

describe('signals', () => {
  it('see reactive properties, computed getters and collections', () => {
    const list = flights('A');
    const labels = new Signal.Computed(() => list.map((flight) => flight.label).join());
    let notifications = 0;
    const watcher = new Signal.subtle.Watcher(() => void notifications++);
    watcher.watch(labels);
    expect(labels.get()).to.equal('A at A1');
    list.at(0).gate.name = 'B';
    list.push(new Flight('C'));
    expect([notifications, labels.get(), subscriptionCount(list)]).to.eql([1, 'A at B,C at A1', 1]);
    watcher.unwatch(labels);
    expect(subscriptionCount(list)).to.equal(0);
  });

  it('are followed by selectors, a microtask later', async () => {
    const factor = new Signal.State(1);
    const flight = Object.assign(new Flight(), { passengers: 2 });
    const { seen, stop } = follow(flight, (f) => f.passengers * factor.get());
    factor.set(10);
    await Promise.resolve();
    factor.set(100);
    await Promise.resolve();
    expect([seen, subscriptionCount(factor)]).to.eql([[2, 20, 200], 1]);
    stop();
    expect(Signal.subtle.hasSinks(factor)).to.equal(false);
  });

  it('can hide a read from a selector with untrack', () => {
    const flight = new Flight();
    follow(flight, (f) => Signal.subtle.untrack(() => f.gate.name));
    expect(subscriptionCount(flight.gate)).to.equal(0);
  });
});

describe('toViewModel', () => {
  it('copies data deeply into view models, and gives the same JSON', () => {
    const data = { name: 'Midway', gates: [{ name: 'A1', tags: ['x'] }], opened: null };
    const model = toViewModel(data);
    const { seen } = follow(model, 'gates.0.name');
    expect(JSON.stringify(model)).to.equal(JSON.stringify(data));
    model.gates.at(0).name = 'A2';
    expect([seen, data.gates[0].name]).to.eql([['A1', 'A2'], 'A1']);
  });

  it('keeps shared references, cycles, dates and view models', () => {
    const shared = { date: new Date(0), flight: new Flight(), self: null };
    shared.self = shared;
    const { a, b } = toViewModel({ a: shared, b: shared }) as any;
    expect([a === b, a.self === a, a.date === shared.date, a.flight === shared.flight]).to.eql([
      true,
      true,
      true,
      true,
    ]);
  });

  it('copies data nested 100,000 deep', () => {
    let data: any = { end: true };
    for (let i = 0; i < 100_000; i++) data = { data };
    let model = toViewModel(data);
    while (model.data) model = model.data;
    expect(model.end).to.equal(true);
  });

  it('keeps dangerous and colliding keys as data', () => {
    const json =
      '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}},' +
      '"toJSON":1,"onPropertyChanged":2,"raisePropertyChanged":3,"toString":4,"":5}';
    const model = toViewModel(JSON.parse(json));
    expect(JSON.stringify(model)).to.equal(json);
    expect([model.polluted, ({} as any).polluted]).to.eql([undefined, undefined]);
    const { seen } = follow(model, 'onPropertyChanged');
    model.onPropertyChanged = 9;
    model.__proto__ = { polluted: 2 };
    expect([seen, model.polluted]).to.eql([[2, 9], undefined]);
  });
});
