import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { property } from 'lit/decorators.js';
import { Signal } from 'signal-polyfill';
import {
  AdvancedElement,
  from,
  makeReactive,
  ObservableMap,
  resource,
  settled,
  toViewModel,
  whenAnyValue,
} from '../../src/index.js';
import { delay, mount, renders, show, text } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';

/** Follows a resource, and gives how often it has loaded. */
function counted(source, load = (_input) => {}) {
  let loads = 0;
  const one = resource(source, (input) => (load(input), ++loads));
  whenAnyValue(one, 'value', () => {});
  return () => one.value;
}

describe("a resource's source", () => {
  it('is followed at any depth, and equal data is no change', () => {
    const page = new Signal.State(1);
    const model = toViewModel({
      filter: { tags: [{ name: 'a' }], by: new ObservableMap([[1, 'a']]) },
    });
    const loads = counted(() => ({ deep: [model.filter], page }));
    const { filter } = model;
    const seen = [
      () => filter.tags.push(toViewModel({ name: 'b' })),
      () => (filter.tags.at(1).name = 'c'),
      () => filter.tags.set(1, toViewModel({ name: 'c' })),
      () => filter.by.set(1, 'b'),
      () => page.set(2),
    ].map((change) => (change(), loads()));
    expect(seen).to.eql([2, 3, 3, 4, 5]);
  });

  it('has changed when it is mutated and then copied or announced', () => {
    const model: any = toViewModel({ tags: null, params: new URLSearchParams() });
    model.tags = ['a'];
    const [ofTags, ofParams] = [counted(() => model.tags), counted(() => model.params)];
    model.tags.push('b');
    model.tags = [...model.tags];
    model.tags.push('c');
    model.raisePropertyChanged('tags');
    model.raisePropertyChanged('tags');
    model.params.set('a', '1');
    model.raisePropertyChanged('params');
    expect([ofTags(), ofParams()]).to.eql([3, 2]);
  });

  it('has not changed by what the load writes into it at once', () => {
    const row = toViewModel({ id: 1, loads: 0 });
    const loads = counted(
      () => row,
      (input) => input.loads++,
    );
    row.id++;
    expect([loads(), row.loads]).to.eql([2, 2]);
  });

  for (const [when, wait] of Object.entries({ 'at once': () => null, later: () => delay() })) {
    it(`is reported, and comes to rest, if a load that answers ${when} keeps changing it`, async () => {
      const errors = reportedErrors();
      const row = toViewModel({ loads: 0 });
      const details = resource(
        () => row,
        async (input) => (await wait(), input.loads++, 'done'),
      );
      whenAnyValue(details, 'value', () => {});
      await settled();
      expect([details.value, row.loads < 20, errors.length]).to.eql(['done', true, 1]);
    });
  }

  it('is reported, and comes to rest, if a load keeps noting its progress there', async () => {
    const errors = reportedErrors();
    const row = toViewModel({ stage: '' });
    async function load(input) {
      for (const stage of ['connecting', 'reading']) {
        input.stage = stage;
        await delay(2);
      }
      return 'done';
    }
    const details = resource(() => row, load);
    whenAnyValue(details, 'value', () => {});
    await settled();
    expect([details.value, errors.length]).to.eql(['done', 1]);
  });

  it('is followed through a burst of changes that overtake its loads, and through a resource', async () => {
    const filter = toViewModel({ page: 0 });
    const rows = resource(
      () => filter,
      ({ page }) => delay(20).then(() => page),
    );
    const doubled = resource(
      () => ({ rows }),
      (input) => input.rows.value * 2,
    );
    whenAnyValue(doubled, 'value', () => {});
    for (; filter.page < 30; await delay()) filter.page++;
    await settled();
    expect(doubled.value).to.equal(60);
  });

  it("follows its element's properties, inherited ones too, and only those that it reads", async () => {
    let loads = 0;
    class Base extends AdvancedElement {
      @property() accessor uid = 1;
    }
    class Card extends Base {
      static properties = { other: {} };
      #user = resource(
        () => this.uid,
        async (id) => (loads++, `user ${id}`),
      );
      render() {
        return html`${from(this.#user, 'value')}`;
      }
    }
    const card = await mount(Card);
    card.uid = 2;
    await settled();
    card.other = 1;
    await settled();
    expect([text(card), loads, renders(card)]).to.eql(['user 2', 2, 3]);
  });

  it('lets a getter whose read began a load see what that load writes', async () => {
    const model = makeReactive({
      requests: 0,
      get status() {
        return `${this.requests} ${hits.value}`;
      },
    });
    const hits = resource(
      () => 1,
      () => (model.requests++, 'done'),
    );
    expect(text(await show(() => html`${from(model, 'status')}`))).to.equal('1 done');
  });
});

describe('a resource', () => {
  it('takes a value from set, which aborts the load in flight and lasts until the next', async () => {
    const model = makeReactive({ id: 1 });
    const signals = [];
    const user = resource(
      () => model.id,
      async (id, signal) => (signals.push(signal), delay(5).then(() => `user ${id}`)),
    );
    const host = await show(() => html`${user.value} ${user.loading}`);
    model.id = 2;
    await delay();
    user.set('saved');
    await delay(20);
    expect([text(host), signals.map(({ aborted }) => aborted)]).to.eql([
      'saved false',
      [false, true],
    ]);
    model.id = 3;
    await settled();
    expect(text(host)).to.equal('user 3 false');
  });

  it('gives a promise from reload, which waits for the latest load and does not reject', async () => {
    let loads = 0;
    const broken = resource(
      () => 1,
      () => delay(5).then(() => Promise.reject(new Error(`${++loads}`))),
    );
    const first = broken.reload();
    void broken.reload();
    await first;
    expect([broken.loading, (broken.error as Error).message]).to.eql([false, '2']);
  });
});
