import { expect } from '@open-wc/testing';
import { css, html, LitElement } from 'lit';
import { AdvancedElement, each, from, makeReactive, settled } from '../../src/index.js';
import { container, mount, showing } from '../support/dom.js';

/** The same two texts in plain Lit, in an advanced element, and in a row. */
async function subjects() {
  const model = makeReactive({ a: 'a', b: 'b' });
  const template = (a, b) => html`<p>1${a}2${b}${a}3</p>`;
  const bound = () => template(from(model, 'a'), from(model, 'b'));
  const styled = (base) =>
    class extends base {
      static styles = css`p { color: rgb(255, 0, 0); }`;
    };
  const hosts = [
    await mount(showing(() => template(model.a, model.b), styled(LitElement))),
    await mount(showing(bound, styled(AdvancedElement))),
    await mount(showing(() => each([1], bound), styled(AdvancedElement))),
  ];
  async function change() {
    Object.assign(model, { a: 'A', b: 'B' });
    hosts[0].requestUpdate();
    await Promise.all([settled(), hosts[0].updateComplete]);
    return hosts.map((host) => host.shadowRoot.querySelector('p').textContent);
  }
  return { hosts, change };
}

describe('changes made by others have the effect that they have in Lit', () => {
  it('normalize() joins a value to the text after it, which the next update loses', async () => {
    const { hosts, change } = await subjects();
    for (const host of hosts) host.shadowRoot.normalize();
    expect(await change()).to.deep.equal(['1ABA', '1ABA', '1ABA']);
  });

  it('text that a translator has replaced is not updated', async () => {
    const { hosts, change } = await subjects();
    for (const node of hosts.flatMap((host) => [
      ...host.shadowRoot.querySelector('p').childNodes,
    ])) {
      if (node instanceof Text) {
        node.replaceWith(Object.assign(document.createElement('font'), { textContent: node.data }));
      }
    }
    expect(await change()).to.deep.equal(['1a2ba3', '1a2ba3', '1a2ba3']);
  });

  it('an element in another window goes on updating, without its static styles', async () => {
    const { hosts, change } = await subjects();
    const frame = container().appendChild(document.createElement('iframe'));
    frame.contentDocument.body.append(...hosts);
    expect(await change()).to.deep.equal(['1A2BA3', '1A2BA3', '1A2BA3']);
    const colours = hosts.map((host) => getComputedStyle(host.shadowRoot.querySelector('p')).color);
    expect(colours).to.deep.equal(['rgb(0, 0, 0)', 'rgb(0, 0, 0)', 'rgb(0, 0, 0)']);
  });
});
