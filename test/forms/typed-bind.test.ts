import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { bind, makeReactive } from '../../src/index.js';
import { enter, form } from './support.js';

describe('bind() with a type', () => {
  const CASES = [
    ['text', Number, '12', 12],
    ['number', String, '012', '012'],
    ['text', Boolean, 'false', false],
    ['date', Date, '2001-02-03', new Date(2001, 1, 3)],
  ] as const;
  for (const [kind, type, entered, expected] of CASES) {
    it(`gives a model that starts as null a ${type.name} from a ${kind} input`, async () => {
      const model = makeReactive({ value: null });
      const { control } = await form(
        () => html`<input type=${kind} .value=${bind(model, 'value', { type })} />`,
      );
      await enter(control, entered);
      expect([model.value, control.value]).to.deep.equal([expected, entered]);
    });
  }

  it('converts the members of an empty list, and the value of a radio or an option', async () => {
    const model = makeReactive({ list: [], one: null, chosen: null });
    const { all } = await form(
      () => html`<input type="checkbox" value="1" .checked=${bind(model, 'list', { type: Number })} />
        <input type="radio" value="true" .checked=${bind(model, 'one', { type: Boolean })} />
        <select .value=${bind(model, 'chosen', { type: Number })}><option></option><option>3</option></select>`,
    );
    all[0].click();
    all[1].click();
    await enter(all[2], '3');
    expect({ ...model }).to.deep.equal({ list: [1], one: true, chosen: 3 });
  });

  it('refuses another type', () => {
    expect(() => bind({ a: 1 }, 'a', { type: BigInt as any })).to.throw(
      'Number, String, Boolean or Date',
    );
  });
});
