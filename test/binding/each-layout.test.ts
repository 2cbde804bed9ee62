import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { html } from 'lit';
import { each, flush, ObservableCollection, settled } from '../../src/index.js';
import { show, text, textOnScreen } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';

const PLACES = {
  'a shadow root': (rows) => html`${rows}`,
  'an element': (rows) => html`<section>${rows}</section>`,
};
const ROWS = { blocks: (item) => html`<p>${item}</p>`, text: (item) => item };

describe('rows that move', () => {
  for (const [place, wrap] of Object.entries(PLACES)) {
    for (const [kind, row] of Object.entries(ROWS)) {
      it(`change places on the screen, as ${kind} directly in ${place}`, async () => {
        const list = new ObservableCollection('abcd'.split(''));
        const element = await show(() => wrap(each(list, row)));
        const shown = [textOnScreen(element)];
        for (const edit of [() => list.reverse(), () => list.move(0, 2), () => list.sort()]) {
          edit();
          await settled();
          shown.push(textOnScreen(element));
        }
        expect(shown).to.eql(['abcd', 'dcba', 'cbda', 'abcd']);
      });
    }
  }
});

describe('after any edits', () => {
  const pick = (list, n) => n % (list.length || 1);
  const edits = {
    insert: (list, a, b) => list.splice(pick(list, a), 0, b),
    remove: (list, a) => list.splice(pick(list, a), 1),
    move: (list, a, b) => list.length && list.move(pick(list, a), pick(list, b)),
    swap(list, a, b) {
      const [x, y] = [list.at(pick(list, a)), list.at(pick(list, b))];
      if (list.length) [y, x].forEach((item, i) => list.set(pick(list, [a, b][i]), item));
    },
    reverse: (list) => list.reverse(),
  };
  const edit = fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(40), fc.nat(40));
  /** The last turns the list from one without parts into one with them, at its first odd item. */
  const rows = {
    'cloned elements': (n) => html`<p>${n};</p>`,
    'several nodes': (n) => html`<p>${n}</p><p>;</p>`,
    'mixed rows': (n) => (n % 2 ? html`<p>${[n]};</p>` : html`<p>${n};</p>`),
  };

  for (const [place, wrap] of Object.entries(PLACES)) {
    for (const [kind, row] of Object.entries(rows)) {
      it(`the screen shows the list, as ${kind} in ${place}`, async () => {
        const errors = reportedErrors();
        await fc.assert(
          fc.asyncProperty(
            fc.array(fc.array(edit, { maxLength: 4 }), { maxLength: 6 }),
            async (ticks) => {
              const list = new ObservableCollection([0, 2, 4, 6, 8, 10]);
              const element = await show(() => wrap(each(list, row)));
              for (const tick of ticks) {
                for (const [name, a, b] of tick) edits[name](list, a, b);
                flush();
                const expected = list.map((n) => `${n};`).join('');
                expect([text(element), textOnScreen(element), ...errors]).to.eql([
                  expected,
                  expected,
                ]);
              }
              element.remove();
            },
          ),
          { seed: 8, numRuns: 120, includeErrorInReport: true },
        );
      });
    }
  }

  it('however many there are in one tick', async () => {
    const list = new ObservableCollection(Array.from({ length: 1000 }, (_, n) => n));
    const element = await show(() => each(list, rows['cloned elements']));
    // Each reaches further out than the last, so that none is covered by those before it.
    for (let n = 1; n <= 400; n++) list.set(500 + (n % 2 ? n : -n), -n);
    await settled();
    expect(textOnScreen(element)).to.equal(`${list.join(';')};`);
  });

  it('though a script has taken a row away', async () => {
    const list = new ObservableCollection([0, 2, 4]);
    const element = await show(() => html`<div>${each(list, rows['mixed rows'])}</div>`);
    element.shadowRoot.querySelectorAll('p')[1].remove();
    for (const change of [
      () => list.splice(1, 0, 6),
      () => list.splice(2, 0, 7),
      () => list.remove(2),
    ]) {
      change();
      await settled();
    }
    expect(textOnScreen(element)).to.equal('0;6;7;4;');
  });
});

describe('a row template', () => {
  it('gets its index whatever its signature', async () => {
    const templates = [
      (...args) => args[1](),
      (_, index = () => 'none') => index(),
      function (_) {
        // eslint-disable-next-line prefer-rest-params -- that is the case
        return arguments[1]();
      },
    ];
    const element = await show(() => templates.map((template) => each(['a', 'b'], template)));
    expect(textOnScreen(element)).to.equal('010101');
  });
});

describe('emptying lists that share a parent', () => {
  it('walks past few nodes for each', async () => {
    const groups = Array.from({ length: 200 }, () => new ObservableCollection(['x']));
    const element = await show(
      () => html`<p>${each(groups, (group) => html`-${each(group, String)}`)}</p>`,
    );
    const restores = ['nextSibling', 'previousSibling'].map((name) => {
      const descriptor = Object.getOwnPropertyDescriptor(Node.prototype, name);
      Object.defineProperty(Node.prototype, name, {
        get() {
          steps++;
          return descriptor.get.call(this);
        },
      });
      return () => Object.defineProperty(Node.prototype, name, descriptor);
    });
    let steps = 0;
    for (const group of groups) group.clear();
    flush();
    for (const restore of restores) restore();
    expect(text(element)).to.equal('-'.repeat(200));
    expect(steps).to.be.within(200, 200 * 20);
  });
});
