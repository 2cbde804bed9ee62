import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { subscriptionCount } from '../../src/devtools/index.js';
import { each, makeReactive, settled } from '../../src/index.js';
import { renders, show, textOnScreen } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';
import { flights } from '../support/models.js';

const row = (flight, index) => html`<p>${index()}${flight.code}</p>`;

describe('each() of a function', () => {
  it('follows a derived list without a render, and keeps the rows that stay', async () => {
    const all = flights('a', 'b', 'ab');
    const model = makeReactive({ query: '' });
    const host = await show(() =>
      each(() => all.filter(({ code }) => code.includes(model.query)), row),
    );
    const last = host.shadowRoot.querySelector('p:last-of-type');
    model.query = 'b';
    all.at(0).code = 'bb';
    all.splice(1, 1);
    await settled();
    expect([textOnScreen(host), renders(host), last.isConnected]).to.deep.equal([
      '0bb1ab',
      1,
      true,
    ]);
  });

  it('follows a collection that is edited, replaced or null, and lets go of the old one', async () => {
    const old = flights('a');
    const model = makeReactive({ list: old });
    const host = await show(() => each(() => model.list, row));
    const seen = [];
    for (const change of [
      () => old.unshift(...flights('b')),
      () => (model.list = flights('c', 'd')),
      () => model.list.reverse(),
      () => (model.list = null),
    ]) {
      change();
      await settled();
      seen.push(textOnScreen(host));
    }
    expect([seen, subscriptionCount(old), renders(host)]).to.deep.equal([
      ['0b1a', '0c1d', '0d1c', ''],
      0,
      1,
    ]);
  });

  it('reports a function that throws or gives no list, and recovers', async () => {
    const errors = reportedErrors();
    const model = makeReactive({ list: 5 as any });
    const host = await show(() => html`<b>x</b>${each(() => model.list, row)}`);
    model.list = flights('a');
    await settled();
    expect(errors.map(({ message }) => message).join()).to.match(/another iterable, not number/);
    expect(textOnScreen(host)).to.equal('x0a');
  });
});
