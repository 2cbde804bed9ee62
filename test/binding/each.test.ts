import { expect } from '@open-wc/testing';
import { html, render } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { subscriptionCount } from '../../src/devtools/index.js';
import { each, from, makeReactive, ObservableCollection, settled } from '../../src/index.js';
import { container, nodeCount, renders, show, text } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';
import { Flight, flights } from '../support/models.js';

const rowsOf = (element) => [...element.shadowRoot.querySelectorAll('li')];

async function board(list, options?) {
  const calls: string[] = [];
  const element = await show(
    () =>
      html`<ul>${each(list, (flight: Flight) => (calls.push(flight.code), html`<li>${flight.code}</li>`), options)}</ul>`,
  );
  /** Makes an edit, and gives the rows whose template ran and the rows that were put in or taken out. */
  async function touchedBy(edit) {
    const touched = new Set();
    const note = (records) => {
      for (const { addedNodes, removedNodes } of records) {
        for (const node of [...addedNodes, ...removedNodes]) {
          if (node.localName) touched.add(text(node));
        }
      }
    };
    const observer = new MutationObserver(note);
    observer.observe(element.shadowRoot.firstElementChild, { childList: true });
    calls.length = 0;
    edit();
    await settled();
    note(observer.takeRecords());
    observer.disconnect();
    return { shown: text(element), ran: calls.join(''), touched: [...touched].sort().join('') };
  }
  return { element, touchedBy };
}

describe('each', () => {
  const edits = {
    push: [(list) => list.push(new Flight('X')), 'ABCDEX', 'X', 'X'],
    insertion: [(list) => list.splice(2, 0, new Flight('X')), 'ABXCDE', 'X', 'X'],
    removal: [(list) => list.remove(list.at(1)), 'ACDE', '', 'B'],
    set: [(list) => list.set(0, new Flight('X')), 'XBCDE', 'X', 'AX'],
    move: [(list) => list.move(0, 3), 'BCDAE', '', 'A'],
    swap: [
      (list) => list.slice().forEach((_, i, old) => i % 4 || list.set(i, old[4 - i])),
      'EBCDA',
      '',
      'AE',
    ],
    sort: [(list) => list.sort((a, b) => +(a.code === 'B') - +(b.code === 'B')), 'ACDEB', '', 'B'],
    'change to a member': [(list) => (list.at(2).code = 'X'), 'ABXDE', 'X', ''],
    'addition that is undone': [
      (list) => list.push(new Flight('X')) && list.pop(),
      'ABCDE',
      '',
      '',
    ],
    clear: [(list) => list.clear(), '', '', 'ABCDE'],
  } as const;

  for (const [name, [edit, shown, ran, touched]] of Object.entries(edits)) {
    it(`touches only the rows that a ${name} concerns`, async () => {
      const list = flights(...'ABCDE');
      const { element, touchedBy } = await board(list);
      expect(await touchedBy(() => edit(list))).to.eql({ shown, ran, touched });
      expect(renders(element)).to.equal(1);
    });
  }

  it('applies an edit without looking at other items', async () => {
    const list = flights(...'ABCDE');
    let keys = 0;
    const { touchedBy } = await board(list, { key: (flight) => (keys++, flight.code) });
    keys = 0;
    await touchedBy(() => list.splice(1, 1, new Flight('X')));
    expect(keys).to.equal(1);
  });

  it('leaves no node and no subscription after 1,000 additions and removals', async () => {
    const list = flights('A');
    const flight = new Flight('B');
    const element = await show(() =>
      each(list, (item) => from(item, (f) => html`<li>${from(f, 'code')}</li>`)),
    );
    const before = nodeCount(element);
    for (let cycle = 0; cycle < 1000; cycle++) {
      list.splice(cycle % 2, 0, flight);
      await settled();
      list.remove(flight);
      await settled();
    }
    expect([nodeCount(element), subscriptionCount(flight)]).to.eql([before, 0]);
  });

  it('gives a row its current position, and updates only rows that show it', async () => {
    const list = flights(...'ABC');
    const clicked = [];
    const element = await show(
      () => html`${each(list, (f, index) => html`${index()}${f.code}`)}
      ${each(list, (f, index) => html`<li @click=${() => clicked.push(index())}></li>`)}`,
    );
    const last = rowsOf(element)[2];
    list.shift();
    await settled();
    last.click();
    list.reverse();
    await settled();
    last.click();
    expect([text(element), clicked]).to.eql(['0C1B', [1, 0]]);
  });

  it('keeps the row of an array item by key, and shows the newer copy', async () => {
    const state = makeReactive({
      items: [
        { id: 1, name: 'a' },
        { id: 2, name: 'b' },
      ],
    });
    const element = await show(() =>
      each(state.items, (item) => html`<li>${item.name}</li>`, { key: (item) => item.id }),
    );
    const [first, second] = rowsOf(element);
    state.items = [
      { id: 2, name: 'B' },
      { id: 3, name: 'c' },
      { id: 1, name: 'a' },
    ];
    await settled();
    const rows = rowsOf(element);
    expect([text(element), rows[0] === second, rows[2] === first]).to.eql(['Bca', true, true]);
  });

  it('never gives a row to another item', async () => {
    const list = flights('A');
    const { element, touchedBy } = await board(list);
    const [row] = rowsOf(element);
    await touchedBy(() => list.replace([new Flight('B')]));
    expect(rowsOf(element)[0]).not.to.equal(row);
  });

  it('shows a plain item that was mutated and then put back', async () => {
    const item = { name: 'a' };
    const list = new ObservableCollection([item]);
    const element = await show(() => each(list, ({ name }) => name));
    for (const putBack of [
      () => list.set(0, item),
      () => list.push(list.pop()),
      () => list.replace([item]),
    ]) {
      item.name += '!';
      putBack();
      await settled();
      expect(text(element)).to.equal(item.name);
    }
  });

  it('is cleared without harm to its neighbours, and takes 20,000 items in one edit', async () => {
    const list = new ObservableCollection([1]);
    const element = await show(
      () => html`<p>a${each(list, String)}b</p><p>${each(list, String)}<i>c</i></p>`,
    );
    list.clear();
    await settled();
    expect(text(element)).to.equal('abc');
    list.push(1);
    list.unshift(...Array(20_000).fill(0));
    await settled();
    expect(text(element).replace(/0{20000}/g, '-')).to.equal('a-1b-1c');
  });

  it('shows equal items as often as they occur', async () => {
    const list = new ObservableCollection(['a', 'a', NaN, 'b']);
    const element = await show(() => each(list, (item) => item));
    list.unshift('b');
    list.reverse();
    await settled();
    expect(text(element)).to.equal('bNaNaab');
  });

  it('names a duplicate key once, and loses no row', async () => {
    const errors = reportedErrors();
    const list = flights('A', 'B');
    const { element, touchedBy } = await board(list, { key: (flight) => flight.code });
    await touchedBy(() => list.push(new Flight('A')));
    await touchedBy(() => list.push(new Flight('C')));
    expect([text(element), errors.length]).to.eql(['ABAC', 1]);
    expect(errors[0].message).to.contain(element.localName).and.contain('Duplicate key "A"');
  });

  it('runs a new template for the rows it has', async () => {
    const state = makeReactive({ suffix: '!' });
    const list = flights('A');
    const element = await show(() => {
      const { suffix } = state;
      return each(list, (flight) => flight.code + suffix);
    });
    list.push(new Flight('B'));
    state.suffix = '?';
    await settled();
    expect(text(element)).to.equal('A?B?');
  });

  it('takes over a part from other content, and gives it back', () => {
    const element = container();
    const flight = new Flight('A');
    const list = () => each([flight], (f) => html`${from(f, 'code')}${f.passengers}`);
    for (const other of [['x', 'y'], html`xy`, 'xy']) {
      render(other, element);
      render(list(), element);
      expect(text(element)).to.equal('A0');
      render(other, element);
      expect([text(element), subscriptionCount(flight)]).to.eql(['xy', 0]);
    }
  });

  it('starts afresh when keyed says so', async () => {
    const state = makeReactive({ version: 1 });
    const list = flights('A');
    const element = await show(() =>
      keyed(
        state.version,
        each(list, (f) => html`<li>${from(f, 'code')}</li>`),
      ),
    );
    const [row] = rowsOf(element);
    state.version++;
    await settled();
    expect([text(element), rowsOf(element)[0] === row, subscriptionCount(list.at(0))]).to.eql([
      'A',
      false,
      1,
    ]);
  });

  it('catches up with edits made while it was away', async () => {
    const list = flights('A', 'B');
    const { element } = await board(list);
    list.shift();
    element.remove();
    list.push(new Flight('C'));
    list.at(0).code = 'X';
    await settled();
    expect([list, ...list].map(subscriptionCount)).to.eql([0, 0, 0]);
    container().append(element);
    await settled();
    expect(text(element)).to.equal('XC');
  });

  it("keeps a moved row's node, subscriptions, focus and scroll position", async () => {
    const list = flights(...'ABC');
    const element = await show(() =>
      each(
        list,
        (f) =>
          html`<li style="height: 100px; overflow: auto"><input style="margin-top: 60px" /><p style="height: 200px">${from(f, 'code')}</p></li>`,
      ),
    );
    const [row] = rowsOf(element);
    row.firstElementChild.focus();
    row.scrollTop = 50;
    list.move(0, 2);
    list.at(2).code = 'X';
    await settled();
    expect([text(element), rowsOf(element)[2] === row]).to.eql(['BCX', true]);
    expect(element.shadowRoot.activeElement).to.equal(row.firstElementChild);
    expect(row.scrollTop).to.equal(50);
  });

  it('keeps focus in a browser that has no moveBefore', async () => {
    const list = flights(...'AB');
    const element = await show(() => html`<ul>${each(list, () => html`<li><input /></li>`)}</ul>`);
    element.shadowRoot.firstElementChild.moveBefore = undefined;
    const input = rowsOf(element)[0].firstElementChild;
    input.focus();
    list.move(0, 1);
    await settled();
    expect([
      rowsOf(element)[1].firstElementChild,
      element.shadowRoot.activeElement,
    ]).to.have.ordered.members([input, input]);
  });

  it('shows nothing for null, and names what else is wrong', async () => {
    expect(text(await show(() => each(null, () => 'x')))).to.equal('');
    const call = each as any;
    expect(() => call(5, String)).to.throw('not number');
    expect(() => call([], 'x')).to.throw('template of each() must be a function');
    expect(() => call([], String, { key: 'id' })).to.throw('key of each() must be a function');
    expect(() => render(html`<p title=${call([], String)}></p>`, container())).to.throw(
      'between tags',
    );
  });
});
