import { Signal } from '@lit-labs/signals';
import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { html } from 'lit';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { subscriptionCount } from '../../src/devtools/index.js';
import {
  batch,
  each,
  from,
  makeReactive,
  ObservableCollection,
  settled,
  whenAnyValue,
} from '../../src/index.js';
import { define, mount, renders, show, showing, text } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';
import { Flight } from '../support/models.js';

class Line {
  amount = 1;
  constructor(readonly previous?: Line) {
    makeReactive(this);
  }
  get balance() {
    return this.amount + (this.previous?.balance ?? 0);
  }
}

function ledger(length) {
  const lines = [new Line()];
  while (lines.length < length) lines.push(new Line(lines.at(-1)));
  return lines;
}

describe('a chain of 20,000 computed getters', () => {
  it('is read from the far end, before and after a change', () => {
    const lines = ledger(20_000);
    expect(lines.at(-1).balance).to.equal(20_000);
    for (const line of lines) line.amount = 2;
    expect(lines.at(-1).balance).to.equal(40_000);
  });

  it('is followed, and let go of', () => {
    const lines = ledger(20_000);
    const seen = [];
    const stop = whenAnyValue(lines.at(-1), 'balance', (balance) => seen.push(balance));
    lines[0].amount = 5;
    expect([seen, subscriptionCount(lines[0])]).to.eql([[20_000, 20_004], 1]);
    stop();
    expect(subscriptionCount(lines[0])).to.equal(0);
  });

  it('that is tied into a ring is a cycle, until it is cut', () => {
    const lines = ledger(20_000) as any[];
    lines[0].previous = lines.at(-1);
    expect(() => lines.at(-1).balance).to.throw('form a cycle');
    lines[0].previous = undefined;
    expect(lines.at(-1).balance).to.equal(20_000);
  });
});

describe('a write later in the same render', () => {
  const writer = unsafeStatic(
    define(
      class extends HTMLElement {
        connectedCallback() {
          (this as any).write();
        }
      },
    ),
  );

  for (const [kind, make] of Object.entries({
    'a computed getter': () => {
      const line = new Line();
      return [() => line.balance, () => (line.amount = 2)];
    },
    'a signal': () => {
      const signal = new Signal.State(1);
      return [() => signal.get(), () => signal.set(2)];
    },
    'a computed getter over a signal': () => {
      const signal = new Signal.State(1);
      const model = makeReactive({
        get value() {
          return signal.get();
        },
      });
      return [() => model.value, () => signal.set(2)];
    },
  })) {
    for (const [how, place] of Object.entries({
      directly: (read) => read(),
      'by a binding': from,
    })) {
      it(`reaches ${kind} that was read ${how}`, async () => {
        const [read, write] = make();
        const element = await show(
          () => staticHtml`${place(read)}<${writer} .write=${write}></${writer}>`,
        );
        expect(text(element)).to.equal('2');
      });
    }
  }
});

describe('a computed getter whose change went unanswered', () => {
  it('tells of the next one, after a refused update', async () => {
    const [first, second] = [new Line(), new Line()];
    let isAllowed = true;
    const element = await mount(
      class extends showing(() => `${first.balance} ${second.balance}`) {
        shouldUpdate() {
          return isAllowed;
        }
        // Devtools reads the links of an element, and so would do the engine's work for it.
        performUpdate() {
          const inspection = globalThis[Symbol.for('advanced-element.3.inspection')];
          const [[key, inspector]] = Object.entries(inspection);
          inspection[key] = undefined;
          super.performUpdate();
          inspection[key] = inspector;
        }
      },
    );
    isAllowed = false;
    first.amount = second.amount = 2;
    await settled();
    isAllowed = true;
    second.amount = 3;
    await settled();
    expect(text(element)).to.equal('2 3');
  });

  it('tells of the next one, after a loop was stopped', () => {
    const errors = reportedErrors();
    const line = new Line();
    let seen;
    whenAnyValue(line, 'balance', (balance) => (seen = balance) > 0 && line.amount++);
    line.amount = -1;
    expect([errors.length, seen]).to.eql([1, -1]);
  });
});

describe('computed getters', () => {
  it('that write what they read are evaluated once', async () => {
    const model = makeReactive({
      runs: 0,
      n: 1,
      get double() {
        this.runs++;
        return this.n * 2;
      },
    });
    const element = await show(() => from(model, 'double'));
    model.n = 2;
    await settled();
    expect([text(element), model.double, model.runs]).to.eql(['4', 4, 2]);
  });

  it('keep to themselves the signals that they read', async () => {
    const signal = new Signal.State(1);
    const model = makeReactive({
      get isBig() {
        return signal.get() > 5;
      },
    });
    const elements = [
      await show(() => model.isBig),
      await show(() => `${model.isBig}${signal.get()}`),
    ];
    signal.set(2);
    await settled();
    expect([...elements.map(renders), text(elements[1])]).to.eql([1, 2, 'false2']);
  });

  it('shared by many rows cost each change one look at each source', async () => {
    const rows = new ObservableCollection(Array.from({ length: 300 }, () => new Line()));
    const model = makeReactive({
      get total() {
        return rows.reduce((sum, row) => sum + row.balance, 0);
      },
    });
    const cells = rows.at(0)[Symbol.for('advanced-element.3.cells')];
    let looks = 0;
    let { version } = cells.amount;
    Object.defineProperty(cells.amount, 'version', {
      get: () => (looks++, version),
      set: (next) => (version = next),
    });
    const element = await show(() =>
      each(rows, (row) => html`<i>${row.amount}/${model.total}</i>`),
    );
    rows.at(-1).amount = 2;
    await settled();
    expect(text(element).slice(0, 5)).to.equal('1/301');
    expect(looks).to.be.within(1, 10);
  });

  it('agree with plain getters, whoever follows them and whatever they read', () => {
    const source = fc.nat(30);
    const formulas = fc.array(fc.tuple(source, source, source), { minLength: 1, maxLength: 8 });
    const step = fc.tuple(
      fc.constantFrom('write', 'write two', 'read', 'read by signal', 'follow', 'stop'),
      source,
      fc.nat(3),
    );
    fc.assert(
      fc.property(formulas, fc.array(step, { maxLength: 30 }), (definitions, steps) => {
        const cells = [0, 1, 2].map((value) => makeReactive({ value }));
        const signal = new Signal.State(3);
        const inputs = [...cells.map((cell) => () => cell.value), () => signal.get()];
        const [cached, plain] = [[...inputs], [...inputs]];
        for (const picks of definitions) {
          const [a, b, c] = picks.map((pick) => pick % plain.length);
          const formula = (nodes) =>
            (nodes[a]() % 2 ? nodes[b]() + 1 : nodes[c]() + nodes[b]()) % 5;
          const model = makeReactive({
            get value() {
              return formula(cached);
            },
          });
          cached.push(() => model.value);
          plain.push(() => formula(plain));
        }
        const consumers = cached.map((read) => new Signal.Computed(read));
        const followers = [];
        const write = (pick, value) =>
          pick % 4 === 3 ? signal.set(value) : (cells[pick % 4].value = value);
        for (const [action, pick, value] of steps) {
          const index = pick % cached.length;
          if (action === 'write') batch(() => write(pick, value));
          if (action === 'write two') batch(() => [write(pick, value), write(pick + 1, value)]);
          if (action === 'read') expect(cached[index]()).to.equal(plain[index]());
          if (action === 'read by signal') expect(consumers[index].get()).to.equal(plain[index]());
          if (action === 'stop') followers.splice(pick % 3, 1)[0]?.stop();
          if (action === 'follow') {
            const follower: any = { index };
            follower.stop = whenAnyValue({}, cached[index], (seen) => (follower.seen = seen));
            followers.push(follower);
          }
          for (const { index, seen } of followers) expect(seen).to.equal(plain[index]());
        }
        for (const { stop } of followers) stop();
        expect([...cells, signal].map(subscriptionCount)).to.eql([0, 0, 0, 0]);
      }),
      { seed: 11, numRuns: 1500, includeErrorInReport: true },
    );
  });
});

describe('a page that reads no signal', () => {
  it('writes none', async () => {
    const { set } = Signal.State.prototype;
    let writes = 0;
    Signal.State.prototype.set = function (value) {
      writes++;
      set.call(this, value);
    };
    const flight = new Flight();
    const element = await show(
      () => html`${flight.label}${each([flight], (f) => html`${from(() => f.label)}`)}`,
    );
    flight.code = 'B';
    await settled();
    Signal.State.prototype.set = set;
    expect([text(element), writes]).to.eql(['B at A1B at A1', 0]);
  });
});
