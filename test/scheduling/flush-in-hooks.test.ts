import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { flush, from, makeReactive, settled } from '../../src/index.js';
import { container, define, mount, show, showing, text } from '../support/dom.js';

describe('flush() in a hook', () => {
  it("shows each of many siblings its children, and nests no sibling's update in the last", async () => {
    const child = unsafeStatic(define(showing(() => 'child')));
    const seen = new Set();
    let depth = 0;
    let deepest = 0;
    const tag = define(
      class extends showing(() => staticHtml`<${child}></${child}>`) {
        firstUpdated() {
          deepest = Math.max(deepest, ++depth);
          flush();
          seen.add(text(this as never));
          depth--;
        }
      },
    );
    container().innerHTML = `<${tag}></${tag}>`.repeat(3000);
    await settled();
    expect([deepest, [...seen]]).to.eql([2, ['child']]);
  });

  it('brings an element elsewhere up to date', async () => {
    const model = makeReactive({ n: 0 });
    const other = await show(() => html`${from(model, 'n')}`);
    let seen;
    await mount(
      class extends showing(() => '') {
        updated() {
          model.n++;
          flush();
          seen = text(other);
        }
      },
    );
    expect(seen).to.equal('1');
  });
});
