import { animate } from '@lit-labs/motion';
import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { each, ObservableCollection, settled } from '../../src/development.js';
import { delay, show } from '../support/dom.js';
import { collectWarnings } from '../support/warnings.js';

const warnings = collectWarnings();

/** Shows a list, reverses it twice, and gives how many rows were animated. */
async function reverse(view) {
  const items = new ObservableCollection(['a', 'b']);
  const element = await show(() => html`<ol>${view(items)}</ol>`);
  await delay();
  for (let turn = 0; turn < 2; turn++) {
    items.reverse();
    await settled();
    await delay();
  }
  const rows = [...element.shadowRoot.querySelectorAll('li')];
  return rows.filter((row) => row.getAnimations().length).length;
}

describe("Lit's animate() in a row", () => {
  const row = (item) =>
    html`<li ${animate({ keyframeOptions: { duration: 60_000 } })}>${item}</li>`;

  it('runs when render() reads the list', async () => {
    expect([await reverse((items) => each([...items], row)), warnings]).to.eql([2, []]);
  });

  it('is warned of, once, when the list follows its collection by itself', async () => {
    expect(await reverse((items) => each(items, row))).to.equal(0);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/animate\(\).*each\(\[\.\.\.list\], row\)/);
  });

  it('is the only kind of directive that is warned of', async () => {
    await reverse((items) => each(items, () => html`<li class=${classMap({})}></li>`));
    expect(warnings).to.eql([]);
  });
});
