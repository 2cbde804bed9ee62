import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { bind, each, makeReactive, settled, toViewModel } from '../../src/index.js';
import { delay } from '../support/dom.js';
import { checked, clickOn, form, rerender, type, whilePressing } from './support.js';

/** A wrapper that renders its host, and changes `state.count`, at every step of a gesture. */
function restless(template) {
  const state = makeReactive({ count: 0 });
  const listener = { capture: true, handleEvent: () => state.count++ };
  return form(
    () => html`<p data-count=${state.count} @pointerdown=${listener} @mousedown=${listener} @mouseup=${listener}
      @click=${listener} @input=${listener} @change=${listener}>${template(state.count)}</p>`,
  );
}

describe('renders during a gesture', () => {
  it('do not take back a tick', async () => {
    const model = makeReactive({ isDone: false });
    const { control } = await restless(
      (count) => html`<input type="checkbox" name=${count} .checked=${bind(model, 'isDone')} />`,
    );
    await clickOn(control);
    expect([model.isDone, control.checked]).to.eql([true, true]);
    await type(control, ' ');
    expect([model.isDone, control.checked]).to.eql([false, false]);
  });

  it('do not take back a choice of radio, though they rename the group', async () => {
    const model = makeReactive({ n: 1 });
    const { all } = await restless((count) =>
      [1, 2].map(
        (value) =>
          html`<input type="radio" name="n${count}" .checked=${bind(model, 'n', { value })} />`,
      ),
    );
    await clickOn(all[1]);
    expect([model.n, checked(all)]).to.eql([2, '01']);
    await type(all[1], '{ArrowUp}');
    await delay(10);
    expect([model.n, checked(all)]).to.eql([1, '10']);
  });

  it('do not take back a selection in a list box, though they change its options', async () => {
    const model = makeReactive({ picked: ['a'] });
    const { host, control } = await restless(
      (
        count,
      ) => html`<select multiple size="3" style="width: 200px" .value=${bind(model, 'picked')}>
        <option value="a">${count}</option><option value="b">b</option><option>c</option></select>`,
    );
    await whilePressing(control, () => rerender(host));
    const shown = [...control.selectedOptions].map(({ value }) => value);
    expect([model.picked, shown]).to.eql([['b'], ['b']]);
  });

  it('do not take back a step of a menu or a range', async () => {
    const model = makeReactive({ pick: 'a', level: 5 });
    const { all } = await restless(
      (
        count,
      ) => html`<select .value=${bind(model, 'pick')}><option>a</option><option value="b">${count}</option></select>
        <input type="range" max=${100 + count} .value=${bind(model, 'level')} />`,
    );
    await type(all[0], '{ArrowDown}');
    await type(all[1], '{ArrowUp}');
    expect([model.pick, model.level, all[0].value, all[1].value]).to.eql(['b', 6, 'b', '6']);
  });

  it("keep a tick when the click also changes the rest of the box's group", async () => {
    const model = makeReactive({ picked: [] });
    const { all } = await form(() =>
      [1, 2].map(
        (value) => html`<p @click=${() => (model.picked = [2])}>
          <input type="checkbox" .checked=${bind(model, 'picked', { value })} /></p>`,
      ),
    );
    await clickOn(all[0]);
    expect([model.picked, checked(all)]).to.eql([[2, 1], '11']);
  });

  it('do not take back a toggle or a choice that the page makes too, or makes otherwise', async () => {
    const model = makeReactive({ isOpen: false, isShown: false, n: 1 });
    const { all } = await form(
      () => html`<details @click=${() => (model.isOpen = true)} .open=${bind(model, 'isOpen')}><summary class="control">More</summary></details>
        <div @click=${() => (model.n = 2)}>${[3, 2, 1].map((value) => html`<input type="radio" name="n" .checked=${bind(model, 'n', { value })} />`)}</div>
        <button popovertarget="p" @click=${() => (model.isShown = true)}>Menu</button><p id="p" popover .open=${bind(model, 'isShown')}></p>`,
    );
    for (const control of [all[0], all[1], all[4]]) await clickOn(control);
    await delay(20);
    expect([{ ...model }, checked(all.slice(1, 4))]).to.eql([
      { isOpen: true, isShown: true, n: 3 },
      '100',
    ]);
  });

  it('show what a listener writes in place of a click that it cancels', async () => {
    const model = makeReactive({ isOn: false });
    const toggle = (event) => (event.preventDefault(), (model.isOn = !model.isOn));
    const { control } = await form(
      () => html`<input type="checkbox" @click=${toggle} .checked=${bind(model, 'isOn')} />`,
    );
    await clickOn(control);
    expect([model.isOn, control.checked]).to.eql([true, true]);
  });
});

describe('a control is written to', () => {
  it('only when its model or its converter has changed', async () => {
    const model = makeReactive({ n: 1, unit: 'kg', isOn: true });
    const converter = { toView: (n) => `${n} ${model.unit}`, fromView: parseFloat };
    const { host, all } = await form(
      () => html`<input .value=${bind(model, 'n', { converter })} />
        <input type="checkbox" .checked=${bind(model, 'isOn')} />`,
    );
    model.unit = 'lb';
    await settled();
    expect(all[0].value).to.equal('1 lb');
    all[0].value = '2';
    all[1].checked = false;
    await rerender(host);
    expect([all[0].value, all[1].checked]).to.eql(['2', false]);
  });

  it('not when a password that was filled in is revealed', async () => {
    const model = makeReactive({ password: '', type: 'password' });
    const { control } = await form(
      () => html`<input type=${model.type} .value=${bind(model, 'password')} />`,
    );
    control.value = 'filled';
    model.type = 'text';
    await settled();
    expect(control.value).to.equal('filled');
  });
});

describe('radios', () => {
  it('follow their models when their rows move and their names with them', async () => {
    const rows = toViewModel([{ n: 1 }, { n: 2 }, { n: 1 }]);
    const { host } = await form(() =>
      each(rows, (row, index) =>
        [1, 2].map(
          (value) =>
            html`<input type="radio" name="row${index()}" .checked=${bind(row, 'n', { value })} />`,
        ),
      ),
    );
    for (const edit of [
      () => rows.reverse(),
      () => rows.unshift(toViewModel({ n: 2 })),
      () => rows.move(0, 3),
      () => rows.shift(),
    ]) {
      edit();
      await settled();
      expect(checked([...host.shadowRoot.querySelectorAll('input')])).to.equal(
        rows.map(({ n }) => (n === 1 ? '10' : '01')).join(''),
      );
    }
  });

  it('are checked again after another has passed through their group', async () => {
    const model = makeReactive({ a: 1, b: 1 });
    const { all } = await form(() =>
      (['a', 'b'] as const).map(
        (name) =>
          html`<input type="radio" name=${name} .checked=${bind(model, name, { value: 1 })} />`,
      ),
    );
    all[1].name = 'a';
    all[1].name = 'b';
    await delay();
    expect(checked(all)).to.equal('11');
  });
});

describe('a list of strings, keyed by position', () => {
  it('keeps the focus while one is typed in, and follows edits to the list', async () => {
    const model = toViewModel({ tags: ['', '', 'z'] });
    const { host, all } = await form(() =>
      each(model.tags, (_, index) => html`<input .value=${bind(model, `tags.${index()}`)} />`, {
        key: (_, position = 0) => position,
      }),
    );
    const inputs = () => [...host.shadowRoot.querySelectorAll('input')];
    await type(all[1], 'abc');
    expect([[...model.tags], host.shadowRoot.activeElement === all[1]]).to.eql([
      ['', 'abc', 'z'],
      true,
    ]);
    model.tags.shift();
    await settled();
    model.tags.push('y', 'x');
    await settled();
    expect(inputs().map(({ value }) => value)).to.eql(['abc', 'z', 'y', 'x']);
    expect(inputs().slice(0, 2)).to.have.ordered.members(all.slice(0, 2));
  });
});
