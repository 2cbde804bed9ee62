import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { each, ObservableCollection, settled } from '../../src/index.js';
import { show, textOnScreen } from '../support/dom.js';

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
