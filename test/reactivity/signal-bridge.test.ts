import { Signal } from '@lit-labs/signals';
import { expect } from '@open-wc/testing';
import { makeReactive, settled, whenAnyValue } from '../../src/index.js';
import { delay, isCollected, itWithGc, renders, show } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';

const derived = (formula) =>
  makeReactive({
    get value() {
      return formula();
    },
  });

function chain(length, first) {
  let end = first;
  for (let level = 0; level < length; level++) {
    const previous = end;
    end = derived(() => previous.value + 1);
  }
  return end;
}

describe('a long chain of computed getters', () => {
  it('keeps a watched signal current', () => {
    const source = makeReactive({ value: 0 });
    const end = chain(10_000, source);
    const consumer = new Signal.Computed(() => end.value);
    let notifications = 0;
    new Signal.subtle.Watcher(() => void notifications++).watch(consumer);
    const first = consumer.get();
    source.value = 1;
    expect([first, notifications, consumer.get()]).to.eql([10_000, 1, 10_001]);
  });

  it('may have a signal in the middle', () => {
    const source = makeReactive({ value: 0 });
    const below = chain(500, source);
    const middle = new Signal.Computed(() => below.value);
    const end = chain(
      500,
      derived(() => middle.get()),
    );
    const first = end.value;
    source.value = 1;
    expect([first, end.value]).to.eql([1000, 1001]);
  });

  it('runs each getter at most twice, however wide its far end', () => {
    const leaves = Array.from({ length: 1000 }, () => derived(() => 1));
    let runs = 0;
    const sum = derived(() => leaves.reduce((total, { value }) => total + value, runs++ * 0));
    for (const length of [198, 199, 200]) {
      const start = derived(() => sum.value);
      expect(chain(length, start).value).to.equal(1000 + length);
    }
    expect(runs).to.be.at.most(2);
  });
});

describe('a write', () => {
  it('by a render to a signal that it has read is no loop', async () => {
    const count = new Signal.State(0);
    const element = await show(() => count.set(count.get() + 1));
    await delay(10);
    expect(renders(element)).to.be.at.most(3);
  });

  it("from a watcher's callback reaches listeners", async () => {
    const [signal, model] = [new Signal.State(0), makeReactive({ n: 0 })];
    const seen = [];
    whenAnyValue(model, 'n', (n) => seen.push(n));
    new Signal.subtle.Watcher(() => void model.n++).watch(signal);
    signal.set(1);
    await settled();
    expect(seen).to.eql([0, 1]);
  });

  it('by an inner getter reaches the getter that read the value before it', () => {
    const model = makeReactive({ source: 0, copy: 0 });
    const inner = derived(() => ((model.copy = model.source), 0));
    const outer = derived(() => model.copy + inner.value);
    const first = outer.value;
    model.source = 1;
    expect([first, outer.value]).to.eql([0, 1]);
  });

  it('to something else does not make an unfollowed getter look at its sources', () => {
    const [source, other] = [makeReactive({ value: 1 }), makeReactive({ value: 0 })];
    const total = derived(() => source.value);
    whenAnyValue(other, 'value', () => {});
    void total.value;
    let looks = 0;
    const cell = source[Symbol.for('advanced-element.3.cells')].value;
    let { version } = cell;
    Object.defineProperty(cell, 'version', {
      get: () => (looks++, version),
      set: (next) => (version = next),
    });
    for (let n = 0; n < 100; n++) other.value += total.value;
    const idle = looks;
    source.value = 2;
    expect([idle, total.value, looks > 0]).to.eql([0, 2, true]);
  });
});

describe('a cycle of getters', () => {
  itWithGc('is collected once nobody follows it', async () => {
    const errors = reportedErrors();
    const source = makeReactive({ value: 0 });
    const reference = (() => {
      const a = derived(() => source.value + b.value);
      const b = derived(() => a.value);
      whenAnyValue(a, 'value', () => {})();
      return new WeakRef(a);
    })();
    errors.length = 0;
    expect([await isCollected(reference), source.value]).to.eql([true, 0]);
  });
});
