import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { html } from 'lit';
import {
  from,
  makeReactive,
  ObservableCollection,
  resource,
  settled,
  whenAnyValue,
} from '../../src/index.js';
import { container, define, delay, show, showing, text } from '../support/dom.js';

/** A search whose loads end when the test says so, and reject when aborted, as `fetch` does. */
function search(options?, query: unknown = 'a') {
  const model = makeReactive({ query });
  const loads = [];
  const hits = resource(
    () => model.query || undefined,
    (input, signal) =>
      new Promise((resolve, reject) => {
        loads.push({ input, signal, reject, answer: () => resolve(`for ${input}`) });
        if (!options?.ignoresAbort) signal.addEventListener('abort', () => reject(signal.reason));
      }),
    options,
  );
  const state = () => [hits.value, hits.loading, (hits.error as Error)?.message];
  return { model, loads, hits, state, follow: () => whenAnyValue(hits, state, () => {}) };
}

describe('resource', () => {
  it('loads when first read, and keeps the old value while the next loads', async () => {
    const { model, loads, state, follow } = search();
    await delay();
    expect(loads).to.have.length(0);
    const stop = follow();
    expect(state()).to.deep.equal([undefined, true, undefined]);
    loads[0].answer();
    await delay();
    model.query = 'b';
    expect(state()).to.deep.equal(['for a', true, undefined]);
    loads[1].answer();
    await delay();
    expect([state(), loads.length]).to.deep.equal([['for b', false, undefined], 2]);
    model.query = '';
    expect([state(), loads.length]).to.deep.equal([[undefined, false, undefined], 2]);
    stop();
  });

  it('never shows a stale answer or an abort, in whatever order loads end', async () => {
    const step = fc.oneof(
      fc.record({ query: fc.constantFrom('a', 'b', 'c', '') }),
      fc.record({ answer: fc.nat(3) }),
      fc.record({ fail: fc.nat(3) }),
      fc.constant({ reload: true }),
      fc.constant({ toggle: true }),
    );
    const holds = async (steps, ignoresAbort) => {
      const { model, loads, hits } = search({ ignoresAbort });
      const follow = () =>
        whenAnyValue(
          hits,
          ({ value, loading, error }) => ({ value, loading, error }),
          (now: any) => {
            if (now.error) problems.push(...(now.error.message === model.query ? [] : [now.error]));
            else if (
              !now.loading &&
              now.value !== (model.query ? `for ${model.query}` : undefined)
            ) {
              problems.push(now);
            }
          },
        );
      const problems = [];
      let stop = follow();
      for (const { query, answer, fail, reload, toggle } of steps) {
        if (query !== undefined) model.query = query;
        loads.at(-1 - answer)?.[answer === undefined ? 'none' : 'answer']?.();
        if (fail !== undefined) loads.at(-1 - fail)?.reject(new Error(loads.at(-1 - fail).input));
        if (reload) hits.reload();
        if (toggle) stop = stop ? void stop() : follow();
        for (let turn = 0; turn < 5; turn++) await null;
      }
      stop ??= follow();
      hits.reload();
      for (const load of loads.toReversed()) load.answer();
      await settled();
      expect([problems, hits.value, hits.error]).to.deep.equal([
        [],
        model.query ? `for ${model.query}` : undefined,
        undefined,
      ]);
      stop();
    };
    await fc.assert(
      fc.asyncProperty(fc.array(step, { maxLength: 20, size: 'max' }), fc.boolean(), holds),
      { seed: 14, numRuns: 150 },
    );
  });

  it('recovers from a failed load', async () => {
    const { loads, hits, state, follow } = search();
    const stop = follow();
    loads[0].reject(new Error('Down'));
    await delay();
    expect(state()).to.deep.equal([undefined, false, 'Down']);
    hits.reload();
    expect(state()).to.deep.equal([undefined, true, undefined]);
    loads[1].answer();
    await delay();
    expect(state()).to.deep.equal(['for a', false, undefined]);
    stop();
  });

  it('aborts when its last follower leaves, and not when that only moves', async () => {
    const { loads, hits, model } = search();
    const element = container().appendChild(
      document.createElement(define(showing(() => html`${from(hits, 'value')}`))),
    );
    await delay();
    container().append(element);
    await delay();
    expect(loads.map(({ signal }) => signal.aborted)).to.deep.equal([false]);
    element.remove();
    await delay();
    model.query = 'b';
    await delay();
    expect(loads.map(({ signal }) => signal.aborted)).to.deep.equal([true]);
  });

  it('waits for typing to pause, and settled() waits for both', async () => {
    const model = makeReactive({ query: '' });
    const asked = [];
    const hits = resource(
      () => model.query || undefined,
      (query) => (asked.push(query), delay(5).then(() => query.length)),
      { debounce: 30 },
    );
    const host = await show(() => html`${hits.loading ? '…' : hits.value}`);
    for (const query of ['O', 'OR', 'ORD']) {
      model.query = query;
      await Promise.resolve();
    }
    await settled();
    expect([asked, text(host)]).to.deep.equal([['ORD'], '3']);
  });

  it('does not load again for a source that is equal data', async () => {
    const model = makeReactive({ page: 1, other: 0 });
    let loads = 0;
    const rows = resource(
      () => (model.other, { page: model.page }),
      () => ++loads,
    );
    const stop = whenAnyValue(rows, 'value', () => {});
    model.other++;
    model.page++;
    expect([loads, rows.value]).to.deep.equal([2, 2]);
    stop();
  });

  it('follows the members of a source that is a collection', () => {
    const tags = new ObservableCollection(['a']);
    const hits = resource(
      () => tags,
      (now) => now.join(),
    );
    tags.push(hits.value);
    expect(hits.value).to.equal('a,a');
  });

  it('gives what its source throws as its error, and names a bad argument', () => {
    const broken = resource(
      () => JSON.parse('{'),
      () => 1,
    );
    expect(broken.error).to.be.instanceOf(SyntaxError);
    expect(() => resource('query' as any, () => 1)).to.throw(
      'The source of a resource must be a function',
    );
    expect(() =>
      resource(
        () => 1,
        () => 1,
        { debounce: -1 },
      ),
    ).to.throw('debounce');
  });
});
