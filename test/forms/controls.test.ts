import '@material/web/checkbox/checkbox.js';
import '@material/web/radio/radio.js';
import '@material/web/select/outlined-select.js';
import '@material/web/select/select-option.js';
import '@material/web/switch/switch.js';
import '@material/web/textfield/outlined-text-field.js';
import { expect } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import { html } from 'lit';
import { property } from 'lit/decorators.js';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { Temporal } from 'temporal-polyfill';
import {
  AdvancedElement,
  bind,
  dateConverter,
  each,
  from,
  makeReactive,
  ObservableCollection,
  settled,
} from '../../src/index.js';
import { define, delay } from '../support/dom.js';
import { Gate } from '../support/models.js';
import { checked, enter, form, type } from './support.js';

async function click(control) {
  control.click();
  await settled();
}

describe('the model keeps its type', () => {
  for (const [inputType, initial, shown, entered, expected] of [
    ['text', 'a', 'a', '', ''],
    ['text', null, '', '12', '12'],
    ['text', 1n, '1', '9007199254740993', 9007199254740993n],
    ['number', null, '', '1.5', 1.5],
    ['number', '1', '1', '2', '2'],
    ['range', 10, '10', '20', 20],
    ['date', '2001-01-02', '2001-01-02', '2001-03-04', '2001-03-04'],
    ['date', new Date(2001, 0, 2), '2001-01-02', '', null],
    ['date', null, '', '0099-03-04', new Date('0099-03-04T00:00')],
    [
      'date',
      new Date(2001, 0, 2, 14, 30),
      '2001-01-02',
      '2001-03-04',
      new Date(2001, 2, 4, 14, 30),
    ],
    ['date', +new Date(2001, 0, 2), '2001-01-02', '2001-03-04', +new Date(2001, 2, 4)],
    ['time', null, '', '09:05', '09:05'],
    ['time', new Date(2001, 0, 2, 14, 30, 15), '14:30', '09:05', new Date(2001, 0, 2, 9, 5)],
    [
      'datetime-local',
      new Date(2001, 0, 2, 14, 30),
      '2001-01-02T14:30',
      '2002-03-04T05:06',
      new Date(2002, 2, 4, 5, 6),
    ],
  ] as const) {
    it(`in a ${inputType} input, from ${typeof initial} "${shown}" to "${entered}"`, async () => {
      const model = makeReactive({ value: initial });
      const { control } = await form(
        () => html`<input .value=${bind(model, 'value')} type=${inputType} />`,
      );
      expect(control.value).to.equal(shown);
      await enter(control, entered);
      expect([model.value, control.value]).to.eql([expected, entered]);
    });
  }

  it('in a text field that is defined late', async () => {
    const model = makeReactive({ n: 5 });
    const { control } = await form(
      () => html`<late-field class="control" .value=${bind(model, 'n')}></late-field>`,
    );
    await enter(control, '56');
    expect(model.n).to.equal(56);
  });

  it('of the property that is bound now', async () => {
    const model = makeReactive({ path: 'n', n: 5, text: null });
    const { control } = await form(() => html`<input .value=${bind(model, model.path as 'n')} />`);
    model.path = 'text';
    await settled();
    await enter(control, '007');
    expect(model.text).to.equal('007');
  });

  it('and its time of day, when the same day is typed another way', async () => {
    const model = makeReactive({ day: new Date(2001, 0, 2, 10) });
    const { control } = await form(
      () => html`<input .value=${bind(model, 'day', { converter: dateConverter() })} />`,
    );
    await enter(control, '2001-01-02');
    expect(model.day.getHours()).to.equal(10);
  });

  it('when it is a Temporal date, even after being emptied', async () => {
    const model = makeReactive({ day: Temporal.PlainDate.from('2001-01-02') });
    const { control } = await form(() => html`<input type="date" .value=${bind(model, 'day')} />`);
    await enter(control, '');
    await enter(control, '2001-03-04');
    expect(model.day.equals('2001-03-04')).to.equal(true);
  });
});

describe('a range', () => {
  it('shows its value whenever its limits arrive', async () => {
    const model = makeReactive({ value: 500, max: 1000 });
    const { control } = await form(
      () => html`<input type="range" .value=${bind(model, 'value')} max=${from(model, 'max')} />`,
    );
    expect(control.value).to.equal('500');
    for (const max of [10, 800]) {
      model.max = max;
      await settled();
    }
    expect([control.value, model.value]).to.eql(['500', 500]);
  });
});

describe('checkboxes', () => {
  it('stand for a boolean', async () => {
    const model = makeReactive({ isOn: false });
    const { control } = await form(
      () => html`<input type="checkbox" .checked=${bind(model, 'isOn')} />`,
    );
    await type(control, ' ');
    expect(model.isOn).to.equal(true);
    model.isOn = false;
    await settled();
    expect(control.checked).to.equal(false);
  });

  const gates = [new Gate('A'), new Gate('B'), new Gate('C')];
  for (const [kind, make] of Object.entries({
    array: (members) => members,
    set: (members) => new Set(members),
    collection: (members) => new ObservableCollection(members),
  })) {
    it(`stand for membership of a ${kind}`, async () => {
      const initial = make([gates[1]]);
      const model = makeReactive({ chosen: initial });
      const { all } = await form(() =>
        gates.map(
          (value) => html`<input type="checkbox" .checked=${bind(model, 'chosen', { value })} />`,
        ),
      );
      expect(checked(all)).to.equal('010');
      for (const control of [all[2], all[0], all[1]]) await click(control);
      expect([...model.chosen].map(({ name }) => name)).to.eql(['C', 'A']);
      expect([model.chosen.constructor, model.chosen === initial]).to.eql([
        initial.constructor,
        kind === 'collection',
      ]);
      if (kind === 'collection') model.chosen.clear();
      else model.chosen = make([]);
      await settled();
      expect(checked(all)).to.equal('000');
    });
  }

  it('stand for their value attributes, in the type of the members', async () => {
    const model = makeReactive({ rows: [2] });
    const { all } = await form(() =>
      [1, 2].map((n) => html`<input .checked=${bind(model, 'rows')} type="checkbox" value=${n} />`),
    );
    expect(checked(all)).to.equal('01');
    for (const control of all.reverse()) await click(control);
    expect(model.rows).to.eql([1]);
  });
});

describe('radios', () => {
  it('stand for a value, or for their attribute', async () => {
    const gates = [new Gate('A'), new Gate('B')];
    const model = makeReactive({ gate: gates[1], n: 1 });
    const { all } = await form(() => [
      gates.map(
        (value) =>
          html`<input type="radio" name="gate" .checked=${bind(model, 'gate', { value })} />`,
      ),
      [1, 2].map(
        (n) => html`<input .checked=${bind(model, 'n')} type="radio" name="n" value=${n} />`,
      ),
    ]);
    expect(checked(all)).to.equal('0110');
    await type(all[1], '{ArrowUp}');
    await click(all[3]);
    expect([model.gate.name, model.n, checked(all)]).to.eql(['A', 2, '1001']);
  });

  it('go back when the model refuses', async () => {
    const model = {
      get n() {
        return 1;
      },
      set n(_) {},
    };
    const { all } = await form(() =>
      [1, 2].map(
        (value) => html`<input type="radio" name="n" .checked=${bind(model, 'n', { value })} />`,
      ),
    );
    await click(all[1]);
    expect(checked(all)).to.equal('10');
  });
});

describe('a select', () => {
  const option = (n) => html`<option value=${n}>${n}</option>`;

  it('shows its value whenever its options arrive, and leaves the model alone until then', async () => {
    const model = makeReactive({ n: 2, options: new ObservableCollection<number | string>() });
    const { control } = await form(
      () => html`<select .value=${bind(model, 'n')}>${each(model.options, option)}</select>`,
    );
    model.options.push('', 1);
    await settled();
    expect([control.selectedIndex, model.n]).to.eql([-1, 2]);
    model.options.push(2);
    await settled();
    expect(control.value).to.equal('2');
    await type(control, '{ArrowUp}');
    expect(model.n).to.equal(1);
    await type(control, '{ArrowUp}');
    expect([model.n, control.selectedIndex]).to.eql([null, 0]);
  });

  it('stands for objects through a converter', async () => {
    const gates = [new Gate('A'), new Gate('B')];
    const converter = {
      toView: (gate) => gate.name,
      fromView: (name) => gates.find((gate) => gate.name === name),
    };
    const model = makeReactive({ one: gates[1], many: [gates[1]] });
    const options = () => gates.map(({ name }) => option(name));
    const { all } = await form(
      () => html`<select .value=${bind(model, 'one', { converter })}>${options()}</select>
        <select .value=${bind(model, 'many', { converter })} multiple>${options()}</select>`,
    );
    expect(all.map(({ value }) => value)).to.eql(['B', 'B']);
    for (const control of all) await enter(control, 'A');
    expect([model.one, ...model.many]).to.have.ordered.members([gates[0], gates[0]]);
  });

  it('with multiple edits a collection of numbers in place', async () => {
    const model = { chosen: new ObservableCollection([1, 3]) };
    const { control } = await form(
      () =>
        html`<select .value=${bind(model, 'chosen')} ?multiple=${true}>${[1, 2, 3].map(option)}</select>`,
    );
    const selection = () => [...control.selectedOptions].map(({ value }) => value).join();
    expect(selection()).to.equal('1,3');
    control.options[1].selected = true;
    control.dispatchEvent(new Event('change'));
    expect([...model.chosen]).to.eql([1, 2, 3]);
    model.chosen.shift();
    await settled();
    expect(selection()).to.equal('2,3');
  });
});

describe('form.reset()', () => {
  async function edited(onReset = () => {}) {
    const model = makeReactive({ text: 'a', n: 1, isOn: true, size: 'L', side: 'left', pick: 'y' });
    const radio = (path, value, isDefault) =>
      html`<input type="radio" name=${path} value=${value} ?checked=${isDefault} .checked=${bind(model, path)} />`;
    const parts = await form(
      () => html`<form @reset=${onReset}>
        <button type="reset">Reset</button>
        <input value="default" .value=${bind(model, 'text', { debounce: 60_000 })} />
        <input .value=${bind(model, 'n')} />
        <input type="checkbox" .checked=${bind(model, 'isOn')} />
        ${radio('size', 'L', false)} ${radio('size', 'S', true)} ${radio('side', 'left', false)}
        <select .value=${bind(model, 'pick')}><option>x</option><option>y</option></select>
      </form>`,
    );
    await enter(parts.all[1], 'draft');
    await enter(parts.all[2], 'not a number');
    return { ...parts, model };
  }

  for (const [how, reset] of Object.entries({
    'a script': ({ element }) => element.reset(),
    'a real click': async ({ control }) => {
      const { x, y } = control.getBoundingClientRect();
      await sendMouse({ type: 'click', position: [Math.round(x + 5), Math.round(y + 5)] });
      await delay(20);
    },
  })) {
    it(`by ${how} gives the model the controls' defaults`, async () => {
      const parts = await edited();
      await reset(parts);
      await settled();
      expect({ ...parts.model }).to.eql({
        text: 'default',
        n: null,
        isOn: false,
        size: 'S',
        side: null,
        pick: 'x',
      });
      expect([
        parts.all[1].value,
        checked(parts.all.slice(3, 7)),
        parts.element.checkValidity(),
      ]).to.eql(['default', '0010', true]);
    });
  }

  it('leaves what the application writes afterwards, and what the user cannot change', async () => {
    const { element, model, all } = await edited();
    all[2].readOnly = true;
    element.reset();
    model.text = 'next';
    await settled();
    expect([model.text, model.n, all[1].value, all[2].value]).to.eql(['next', 1, 'next', '1']);
  });

  it('that is cancelled changes nothing', async () => {
    const { element, model, all } = await edited((event?) => event.preventDefault());
    element.reset();
    await settled();
    expect([model.text, all[1].value]).to.eql(['a', 'draft']);
  });
});

describe('a custom element with notify', () => {
  class Picker extends AdvancedElement {
    @property({ notify: true, type: Number }) accessor selectedIndex = 0;
    @property({ notify: true, attribute: false }) accessor value;
    willUpdate() {
      this.selectedIndex = Math.min(this.selectedIndex, 5);
    }
  }
  const tag = unsafeStatic(define(Picker));

  it('fires for its own changes alone, and is bound both ways', async () => {
    const model = makeReactive({ index: 1, gate: new Gate() });
    const fired = [];
    const { control } = await form(
      () => staticHtml`<${tag} class="control" .selectedIndex=${bind(model, 'index')} .value=${bind(model, 'gate')}
        @selected-index-changed=${({ detail }) => fired.push(detail.value)}></${tag}>`,
    );
    model.index = 2;
    await settled();
    expect([control.selectedIndex, control.value === model.gate, fired]).to.eql([2, true, []]);
    control.selectedIndex++;
    control.value = null;
    expect([model.index, model.gate, fired]).to.eql([3, null, [3]]);
    model.index = 99;
    await settled();
    control.setAttribute('selectedindex', '4');
    expect([model.index, fired]).to.eql([5, [3, 5]]);
  });

  it('comes to rest when its owner answers with an equal copy, and still tells of a mutated one', async () => {
    const { control } = await form(() => staticHtml`<${tag} class="control"></${tag}>`);
    const fired = [];
    control.addEventListener('value-changed', ({ detail }) => {
      if (fired.push(JSON.stringify(detail.value)) < 9) {
        control.value = structuredClone(detail.value);
      }
    });
    control.value = [{ id: 1 }];
    control.value.push(2);
    control.value = [...control.value];
    control.value = Object.freeze([...control.value]);
    control.value = null;
    control.value = [{ id: 1 }, 2];
    expect(fired).to.eql(['[{"id":1}]', '[{"id":1},2]', 'null', '[{"id":1},2]']);
  });
});

describe('a third-party element', () => {
  it('is bound through the event that the binding names', async () => {
    const model = makeReactive({ isOpen: false });
    const { control } = await form(
      () =>
        html`<details class="control" .open=${bind(model, 'isOpen', { event: 'toggle' })}></details>`,
    );
    control.open = true;
    await new Promise((resolve) => control.addEventListener('toggle', resolve));
    expect(model.isOpen).to.equal(true);
  });

  it('from Material Web is bound through its standard events', async () => {
    const model = makeReactive({ seats: 12, isOn: false, isLit: false, size: 'S', gate: 'B' });
    const { all, element } = await form(
      () => html`<form>
        <md-outlined-text-field class="control" .value=${bind(model, 'seats')}></md-outlined-text-field>
        <md-checkbox class="control" .checked=${bind(model, 'isOn')}></md-checkbox>
        <md-switch class="control" .selected=${bind(model, 'isLit')}></md-switch>
        ${['S', 'L'].map((size) => html`<md-radio class="control" name="size" value=${size} .checked=${bind(model, 'size')}></md-radio>`)}
        <md-outlined-select class="control" .value=${bind(model, 'gate')}>
          ${['A', 'B'].map((gate) => html`<md-select-option value=${gate}>${gate}</md-select-option>`)}
        </md-outlined-select>
      </form>`,
    );
    const [field, box, toggle, small, large, select] = all;
    await delay(20);
    expect([field.value, small.checked, select.value]).to.eql(['12', true, 'B']);
    await type(field, '{End}{ArrowLeft}.0');
    for (const control of [box, toggle, large]) await type(control, ' ');
    await click(select.firstElementChild.shadowRoot.querySelector('.list-item'));
    await delay(20);
    expect({ ...model }).to.eql({ seats: 1.02, isOn: true, isLit: true, size: 'L', gate: 'A' });
    await type(field, 'x');
    expect(field.validationMessage).to.equal('Enter a number.');
    element.reset();
    await settled();
    expect([model.seats, field.value, model.isOn]).to.eql([null, '', false]);
  });
});
