import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { renderStats } from '../../src/devtools/index.js';
import {
  command,
  computed,
  interaction,
  ObservableCollection,
  ObservableMap,
  reactive,
  ReactiveObject,
  resource,
  settled,
  to,
  toViewModel,
  trackEdits,
} from '../../src/index.js';
import { show } from '../support/dom.js';

class Filter extends ReactiveObject {
  @reactive accessor city = '';
}

class Search extends ReactiveObject {
  @reactive accessor query = 'a';
  filter = new Filter();
  options = toViewModel({ page: { size: 10 } });
  recent = new ObservableCollection<string>();
  counts = new ObservableMap<string, number>();
  hits = resource(
    () => this.query,
    (query) => query,
  );
  run = command(() => new Promise(() => {}));
  confirm = interaction<string>();
  edits = trackEdits(this.filter);
  @computed get isEmpty() {
    return !this.query;
  }
}

describe('the full name of a render reason', () => {
  for (const [fullName, read, change] of [
    ['Search.query', (s) => s.query, (s) => (s.query = 'b')],
    ['Search.isEmpty', (s) => s.isEmpty, (s) => (s.query = '')],
    ['Search.hits.value', (s) => s.hits.value, (s) => s.hits.set('b')],
    ['Search.run.isExecuting', (s) => s.run.isExecuting, (s) => void s.run.execute()],
    ['Search.confirm.request', (s) => s.confirm.request, (s) => void s.confirm.ask('?')],
    ['Search.edits.dirty', (s) => s.edits.dirty, (s) => (s.filter.city = 'b')],
    ['Search.recent', (s) => s.recent.length, (s) => s.recent.push('b')],
    ['Search.counts', (s) => s.counts.get('b'), (s) => s.counts.set('b', 1)],
    ['Search.options.page.size', (s) => s.options.page.size, (s) => s.options.page.size++],
    ['Filter.city', (s) => s.filter.city, (s) => (s.filter.city = 'b')],
    ['Search.filter.city', (s) => to(s, 'filter.city'), (s) => (s.filter.city = 'b')],
  ] as const) {
    it(`is ${fullName}, whether or not the element holds the object`, async () => {
      for (const isHeld of [true, false]) {
        const search = new Search();
        const element = await show(() => html`${read(search)}`);
        if (isHeld) element.viewModel = search;
        await settled();
        change(search);
        await settled();
        const { reasons } = renderStats(element);
        expect(reasons.map((reason) => reason.fullName)).to.eql([fullName]);
        expect(reasons[0].message.startsWith(`${fullName} `)).to.equal(true);
      }
    });
  }

  it('follows an object that has moved', async () => {
    const card = toViewModel({ votes: 0 });
    const search = Object.assign(new Search(), { open: card, done: null });
    const element = await show(() => html`${card.votes}`, { viewModel: search });
    const names = [];
    for (const move of [{}, { open: null, done: card }]) {
      Object.assign(search, move);
      card.votes++;
      await settled();
      names.push(renderStats(element).reasons[0].fullName);
    }
    expect(names).to.eql(['Search.open.votes', 'Search.done.votes']);
  });

  it('loads no resource in its search', async () => {
    let loads = 0;
    const search = Object.assign(new Search(), {
      unread: resource(
        () => 1,
        () => ++loads,
      ),
    });
    const other = new Filter();
    const element = await show(() => html`${other.city}`);
    element.viewModel = search;
    await settled();
    other.city = 'b';
    await settled();
    expect([renderStats(element).reasons[0].fullName, loads]).to.eql(['Filter.city', 0]);
  });
});
