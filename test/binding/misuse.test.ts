import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { ifDefined } from 'lit/directives/if-defined.js';
import { styleMap } from 'lit/directives/style-map.js';
import { when } from 'lit/directives/when.js';
import { each, from, makeReactive } from '../../src/development.js';
import { show, text } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';
import { collectWarnings } from '../support/warnings.js';

const model = makeReactive({ color: 'red', isOn: false, isOpen: false, isLate: false }) as any;
const warnings = collectWarnings();

describe('a binding that is taken for its value', () => {
  for (const [use, view] of Object.entries({
    styleMap: () => html`<p style=${styleMap({ color: from(model, 'color') as any })}></p>`,
    'a template string': () => `is ${from(model, 'color')}`,
    arithmetic: () => (from(model, 'color') as any) * 2,
    classMap: () => html`<p class=${classMap({ on: from(model, 'isOn') as any })}></p>`,
    'classMap in a row': () =>
      each([1], () => html`<p class=${classMap({ on: from(model, 'isOn') as any })}></p>`),
  })) {
    it(`by ${use} is an error that says what to write`, async () => {
      const errors = reportedErrors();
      await show(view);
      expect(errors.map(({ message }) => message.includes('from(() => …)'))).to.eql([true]);
    });
  }

  it('as a condition is warned of, once for each path', async () => {
    await show(() => html`${when(from(model, 'isOpen'), () => 'open')}`);
    await show(() => each([1, 2], () => (from(model, 'isLate') ? 'late' : '')));
    expect(warnings.map((message) => /"(\w+)".*always true/.exec(message)?.[1])).to.eql([
      'isOpen',
      'isLate',
    ]);
  });
});

describe('a binding that is rendered', () => {
  it('draws no warning, wherever it stands', async () => {
    const color = () => from(model, 'color');
    const element = await show(
      () => html`<p title=${ifDefined(color())} .columns=${[{ header: html`${color()}` }]} @click=${() => {}}>
        ${[color()]} ${when(true, color)} ${from(() => html`${color()}`)}</p>`,
      { forceRenderOnEvent: true },
    );
    expect([text(element), warnings]).to.eql(['red red red', []]);
  });
});
