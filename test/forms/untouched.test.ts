import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { bind, each, flush, from, makeReactive, settled } from '../../src/index.js';
import { show } from '../support/dom.js';

describe('a bound control that the user has not touched', () => {
  const inRow = (model) => () => html`${from(() => '')}<input .value=${bind(model, 'secret')} />`;

  it('takes what a password manager fills in, with events that neither bubble nor leave its root', async () => {
    const model = makeReactive({ secret: '' });
    const input = (await show(inRow(model))).shadowRoot.querySelector('input');
    input.value = 'filled';
    input.dispatchEvent(new Event('change'));
    expect(model.secret).to.equal('filled');
  });

  it('takes what was filled in without an event, when a form that came later is submitted', async () => {
    const model = makeReactive({ secret: '' });
    const { shadowRoot } = await show(inRow(model));
    const input = shadowRoot.querySelector('input');
    const form = shadowRoot.appendChild(document.createElement('form'));
    form.onsubmit = (event) => event.preventDefault();
    form.append(input);
    input.value = 'filled';
    form.requestSubmit();
    expect(model.secret).to.equal('filled');
  });

  it('is fitted to attributes that come after the binding, by the time of a flush', async () => {
    const model = makeReactive({ rows: [], level: 500 });
    const element = await show(() =>
      each(
        () => model.rows,
        () => html`<input type="range" .value=${bind(model, 'level')} max=${1000} />`,
      ),
    );
    model.rows = [1];
    flush();
    expect(element.shadowRoot.querySelector('input').value).to.equal('500');
  });

  it('reads its model once', async () => {
    let reads = 0;
    const model = {
      get secret() {
        return `${++reads}`;
      },
    };
    await show(inRow(model));
    await settled();
    expect(reads).to.equal(1);
  });
});
