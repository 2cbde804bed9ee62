import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { each, flush, makeReactive, ObservableCollection, settled } from '../../src/index.js';
import { define, show, text, textOnScreen } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';

const letters = () => new ObservableCollection([...'abcde']);

/** A list whose rows call a function the first time that one of them is disconnected. */
async function listWith(list, onDisconnected) {
  const calls = [onDisconnected];
  const tag = unsafeStatic(
    define(
      class extends HTMLElement {
        disconnectedCallback() {
          calls.pop()?.();
        }
      },
    ),
  );
  return show(() => each(list, (item) => staticHtml`<p>${item}<${tag}></${tag}></p>`));
}

describe('a list stays right', () => {
  it('when a move leads to an edit', async () => {
    const list = letters();
    const element = await listWith(list, () => list.remove('e'));
    list.move(0, 2);
    await settled();
    expect(textOnScreen(element)).to.equal('bcad');
  });

  it('when a removal leads to an edit and a flush', async () => {
    const list = letters();
    const element = await listWith(list, () => flush(void list.push('f')));
    list.shift();
    await settled();
    expect(textOnScreen(element)).to.equal('bcdef');
  });

  it('when a row that a script has removed is moved', async () => {
    const list = letters();
    const element = await show(
      () => html`<ul>${each(list, (item) => html`<li>${item}</li>`)}</ul>`,
    );
    element.shadowRoot.querySelectorAll('li')[2].remove();
    list.replace([...'cxabde']);
    await settled();
    expect(textOnScreen(element)).to.equal('xabde');
  });

  it('when another iterable has failed to take its place', async () => {
    reportedErrors();
    const list = letters();
    const state = makeReactive({ items: list as Iterable<string> });
    const element = await show(() => each(state.items, String));
    state.items = { [Symbol.iterator]: () => expect.fail() };
    await settled();
    list.push('f');
    await settled();
    expect(textOnScreen(element)).to.equal('abcdef');
  });

  it('when its rows are forms with a button named "remove"', async () => {
    reportedErrors();
    const list = letters();
    const element = await show(() =>
      each(list, (item) => html`<form>${item}<button name="remove"></button></form>`),
    );
    for (const edit of [() => list.shift(), () => list.push('f')]) {
      edit();
      await settled();
    }
    expect(text(element)).to.equal('bcdef');
  });
});
