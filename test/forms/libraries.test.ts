import { expect } from '@open-wc/testing';
import { html } from 'lit';
import {
  bind,
  command,
  from,
  invoke,
  makeReactive,
  numberConverter,
  ObservableCollection,
  ObservableSet,
  settled,
  trackEdits,
  validate,
} from '../../src/index.js';
import { delay, mount, showing } from '../support/dom.js';
import { LIBRARIES } from './libraries.js';
import { clickOn, schemaOf, type } from './support.js';

async function rest() {
  await delay(40);
  await settled();
}

/** Shows a template in a form. A test that expects an error takes it out of `errors`. */
let errors;
async function page(template, action?) {
  class Page extends showing(
    () => html`<form style="width: 300px" ${action ? invoke(action) : undefined} @submit=${(event) => event.preventDefault()}>${template()}
      <button type="button" id="away">Away</button></form>`,
  ) {
    onError(error) {
      errors.push(error.message);
    }
  }
  const root = (await mount(Page)).shadowRoot;
  await rest();
  const all = [...root.querySelectorAll('.control')];
  const leave = async () => (root.querySelector('#away').focus(), rest());
  return { root, all, control: all[0], form: root.querySelector('form'), leave };
}

const inputOf = (control) =>
  control.querySelector('input') ?? control.shadowRoot.querySelector('input');

async function retype(control, keys) {
  control.focus();
  inputOf(control).select();
  await type(control, `{Backspace}${keys}`);
}

async function enterDate(control) {
  inputOf(control).value = '2026-02-03';
  inputOf(control).dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
}

const required = schemaOf(({ name }) => ({ name: !name && 'Required' }));

/** Each scenario is given a library's controls. Its name begins with the control that it needs. */
const SCENARIOS = {
  async 'text is bound both ways, and keeps a number a number'({ text }) {
    const model = makeReactive({ name: 'a', seats: 12 });
    const { all } = await page(() => [text(bind(model, 'name')), text(bind(model, 'seats'))]);
    await type(all[0], '{End}b');
    await type(all[1], '{End}.50');
    expect([model.name, model.seats, inputOf(all[1]).value]).to.eql(['ab', 12.5, '12.50']);
    Object.assign(model, { name: null, seats: 3 });
    await rest();
    expect(all.map((one) => inputOf(one).value)).to.eql(['', '3']);
  },

  async 'text that a converter refuses stays, and keeps the form from being sent'({
    text,
    submit,
  }) {
    const model = makeReactive({ fare: 1234.5 });
    const converter = numberConverter({ locale: 'de-DE' });
    const sent = [];
    const { all } = await page(
      () => [text(bind(model, 'fare', { converter })), submit()],
      command(() => sent.push(model.fare)),
    );
    expect(inputOf(all[0]).value).to.equal('1.234,5');
    await retype(all[0], '7x');
    await clickOn(all[1]);
    expect([sent, model.fare, inputOf(all[0]).value]).to.eql([[], 7, '7x']);
    await retype(all[0], '2,5');
    await clickOn(all[1]);
    expect(sent).to.eql([2.5]);
  },

  async 'text has its message from the first render, and shows it once it is left'({ text }) {
    const model = makeReactive({ name: '' });
    const validation = validate(model, required);
    const { root, control, leave } = await page(
      () =>
        html`${text(bind(model, 'name'))}<small>${from(() => validation.message(model, 'name'))}</small>`,
    );
    const state = () => [
      control.validationMessage ?? inputOf(control).validationMessage,
      root.querySelector('small').textContent,
    ];
    expect(state()).to.eql(['Required', '']);
    control.focus();
    await leave();
    expect(state()).to.eql(['Required', 'Required']);
    await type(control, 'a');
    await rest();
    expect([state(), control.invalid ?? false]).to.eql([['', ''], false]);
  },

  async 'text takes its default from a reset, and is invalid again'({ text, submit }) {
    const model = makeReactive({ name: '' });
    const validation = validate(model, required);
    let runs = 0;
    const { all, form, leave } = await page(
      () => [text(bind(model, 'name')), submit()],
      command(() => runs++),
    );
    await type(all[0], 'a');
    await leave();
    form.reset();
    await rest();
    expect([model.name, inputOf(all[0]).value, validation.message(model, 'name')]).to.eql([
      '',
      '',
      undefined,
    ]);
    await clickOn(all[1]);
    expect([runs, validation.message(model, 'name')]).to.eql([0, 'Required']);
  },

  async 'text submits on Enter once a slow check has passed, and only once'({ text, submit }) {
    const model = makeReactive({ name: 'a' });
    const schema = {
      '~standard': { validate: ({ name }) => delay(name === 'a' ? 0 : 300).then(() => ({})) },
    };
    const validation = validate(model, schema);
    const sent = [];
    const { all } = await page(
      () => [text(bind(model, 'name')), submit()],
      command(() => sent.push(model.name), { canExecute: () => validation.valid }),
    );
    await type(all[0], '{End}b{Enter}');
    await delay(450);
    expect(sent).to.eql(['ab']);
  },

  async 'submit waits for a slow check that its command does not ask about, as does Enter'({
    text,
    submit,
  }) {
    const native = {
      text: (value) => html`<input class="control" .value=${value} />`,
      submit: () => html`<button class="control">Go</button>`,
    };
    for (const parts of [
      { text, submit },
      { ...native, text },
      { ...native, submit },
    ]) {
      const model = makeReactive({ name: '' });
      // Until the check has ended, the control has the message about being empty.
      const check = (value) =>
        value.name ? delay(250).then(() => ({})) : required['~standard'].validate(value);
      validate(model, { '~standard': { validate: check } });
      const sent = [];
      const { all } = await page(
        () => [parts.text(bind(model, 'name')), parts.submit()],
        command(() => sent.push(model.name)),
      );
      await type(all[0], 'a{Enter}');
      await delay(450);
      await type(all[0], 'b');
      await clickOn(all[1]);
      await delay(450);
      expect(sent).to.eql(['a', 'ab']);
    }
  },

  async 'submit counts a press while it is disabled as an attempt'({ text, submit }) {
    const model = makeReactive({ name: '' });
    const validation = validate(model, required);
    const { all } = await page(
      () => [text(bind(model, 'name')), submit()],
      command(() => {}, { canExecute: () => validation.valid }),
    );
    await clickOn(all[1]);
    expect([all[1].disabled, validation.message(model, 'name')]).to.eql([true, 'Required']);
  },

  async 'number keeps the model when its text is no number'({ number }) {
    const model = makeReactive({ seats: 5 });
    const validation = validate(
      model,
      schemaOf(() => ({})),
    );
    const { control } = await page(() => number(bind(model, 'seats')));
    await type(control, '{End}e');
    await rest();
    expect([model.seats, validation.valid]).to.eql([5, false]);
  },

  async 'number gives a number, and null for nothing'({ number }) {
    const model = makeReactive({ seats: null });
    const { control } = await page(() => number(bind(model, 'seats')));
    await type(control, '42');
    expect(model.seats).to.equal(42);
    await retype(control, '');
    expect(model.seats).to.equal(null);
  },

  async 'date shows a Date, and keeps its time of day'(library) {
    const model = makeReactive({ day: new Date(2026, 0, 5, 9) });
    const { control } = await page(() => library.date(bind(model, 'day')));
    expect(control.value).to.equal('2026-01-05');
    await (library.enterDate ?? enterDate)(control);
    await rest();
    expect(model.day).to.eql(new Date(2026, 1, 3, 9));
  },

  async 'text names the fix for a Date, a list or an object'({ text }) {
    const model = makeReactive({ day: new Date(0), tags: ['a'], gate: { id: 1 } });
    await page(() => ['day', 'tags', 'gate'].map((key) => text(bind(model, key as 'day'))));
    expect(errors.splice(0).map((error) => /converter/.test(error))).to.eql([true, true, true]);
    expect({ ...model }).to.eql({ day: new Date(0), tags: ['a'], gate: { id: 1 } });
  },

  async 'slider gives a number'({ slider }) {
    const model = makeReactive({ level: 20 });
    const { control } = await page(() => slider(bind(model, 'level')));
    await type(control, '{ArrowRight}');
    await rest();
    expect([model.level, control.value]).to.eql([21, 21]);
  },

  async 'box is a flag, or a member of a set'({ box }) {
    const model = makeReactive({ isOn: false, rows: new ObservableSet([1]) });
    const { all } = await page(() => [
      box(bind(model, 'isOn')),
      ...['1', '2'].map((row) => box(bind(model, 'rows'), row)),
    ]);
    expect(all.map(({ checked }) => checked)).to.eql([false, true, false]);
    for (const one of [all[0], all[2], all[1]]) await clickOn(one);
    await rest();
    expect([model.isOn, [...model.rows]]).to.eql([true, [2]]);
  },

  async 'multiple edits a collection of numbers in place, and comes back clean'({
    multiple,
    pick,
  }) {
    const rows = new ObservableCollection([1]);
    const model = makeReactive({ rows });
    const edits = trackEdits(model);
    const options = new ObservableCollection<string>();
    const { control } = await page(() => multiple(bind(model, 'rows'), options));
    options.push('1', '2', '3');
    await rest();
    expect([control.value, edits.dirty]).to.eql([['1'], false]);
    await pick.multiple(control, '3');
    expect([model.rows === rows, [...rows]]).to.eql([true, [1, 3]]);
    edits.undo();
    await rest();
    expect([control.value, [...rows], edits.canUndo]).to.eql([['1'], [1], false]);
  },

  async 'multiple stands for objects through a converter'({ multiple, pick }) {
    const gates = [{ name: 'A' }, { name: 'B' }];
    const converter = {
      toView: ({ name }) => name,
      fromView: (name) => gates.find((gate) => gate.name === name),
    };
    const model = makeReactive({ gates: [gates[0]] });
    const { control } = await page(() => multiple(bind(model, 'gates', { converter }), ['A', 'B']));
    await pick.multiple(control, 'B');
    expect(model.gates).to.have.ordered.members(gates);
  },

  async 'button runs its command, and is disabled and busy meanwhile'({ button }) {
    let finish;
    const action = command(() => new Promise((resolve) => (finish = resolve)));
    const { control } = await page(() => button(invoke(action)));
    await clickOn(control);
    expect([control.disabled, control.ariaBusy]).to.eql([true, 'true']);
    finish();
    await rest();
    expect([control.disabled, control.ariaBusy]).to.eql([false, null]);
  },

  async "submit is disabled by its form's command, and gives way to one of its own"({ submit }) {
    const model = makeReactive({ isReady: false });
    const ran = [];
    const own = command(() => ran.push('own'));
    const { all } = await page(
      () => [submit(), submit(invoke(own))],
      command(() => ran.push('form'), { canExecute: () => model.isReady }),
    );
    expect(all.map(({ disabled }) => disabled)).to.eql([true, false]);
    model.isReady = true;
    await rest();
    for (const one of all) await clickOn(one);
    await rest();
    expect(ran).to.eql(['form', 'own']);
  },
};

for (const kind of ['select', 'radios']) {
  Object.assign(SCENARIOS, {
    async [`${kind} keeps a number while its options come and go`](library) {
      const model = makeReactive({ row: 2 });
      const options = new ObservableCollection<string>();
      const { control, leave } = await page(() => library[kind](bind(model, 'row'), options));
      const seen = [];
      for (const list of [[], ['1', '2'], ['1'], ['1', '2', '3']]) {
        options.replace(list);
        await rest();
        control.focus();
        await leave();
        seen.push(list.includes('2') ? [model.row, String(control.value)] : [model.row]);
      }
      expect(seen).to.eql([[2], [2, '2'], [2], [2, '2']]);
      await library.pick[kind](control, '3');
      await rest();
      expect(model.row).to.equal(3);
    },

    async [`${kind} shows nothing for null, and takes the same choice again`](library) {
      const model = makeReactive({ name: 'b' });
      const { control } = await page(() => library[kind](bind(model, 'name'), ['a', 'b']));
      model.name = null;
      await rest();
      expect(control.value || null).to.equal(null);
      await library.pick[kind](control, 'b');
      await rest();
      expect(model.name).to.equal('b');
    },

    async [`${kind} keeps the form from being sent while it is invalid`](library) {
      const model = makeReactive({ name: null });
      const validation = validate(model, required);
      const sent = [];
      const { all } = await page(
        () => [library.submit(), library[kind](bind(model, 'name'), ['a', 'b'])],
        command(() => sent.push(model.name)),
      );
      await clickOn(all[0]);
      await rest();
      expect([sent, model.name, validation.message(model, 'name')]).to.eql([[], null, 'Required']);
      await library.pick[kind](all[1], 'b');
      await delay(400);
      await clickOn(all[0]);
      expect(sent).to.eql(['b']);
    },
  });
}

for (const [name, library] of Object.entries(LIBRARIES)) {
  describe(`bound to ${name}`, () => {
    for (const [title, scenario] of Object.entries(SCENARIOS)) {
      if (!library[title.split(' ')[0]]) continue;
      it(title, async () => {
        errors = [];
        await scenario(library as any);
        expect(errors).to.eql([]);
      });
    }
  });
}

describe('a control with ways of its own', () => {
  beforeEach(() => (errors = []));

  it('shows its value once its options have come through a property', async () => {
    const model = makeReactive({ gate: 'b', items: [] });
    const { control } = await page(
      () =>
        html`<vaadin-combo-box class="control" .items=${from(model, 'items')} .value=${bind(model, 'gate')}></vaadin-combo-box>`,
    );
    model.items = ['a', 'b'];
    await rest();
    expect([inputOf(control).value, model.gate, errors]).to.eql(['b', 'b', []]);
  });

  it('is given a number as it is, if its items have that for a value', async () => {
    const model = makeReactive({ row: 2 });
    const items = [1, 2].map((value) => ({ value, label: `Row ${value}` }));
    const { control } = await page(
      () =>
        html`<vaadin-combo-box class="control" .items=${items} .value=${bind(model, 'row')}></vaadin-combo-box>`,
    );
    expect([inputOf(control).value, model.row, errors]).to.eql(['Row 2', 2, []]);
  });

  it('is an error, and no loss, if a list is bound to its flag', async () => {
    const model = makeReactive({ tags: ['a'] });
    const { control } = await page(
      () => html`<md-switch class="control" .selected=${bind(model, 'tags')}></md-switch>`,
    );
    await clickOn(control);
    expect([model.tags, errors.map((error) => /Bind a boolean/.test(error))]).to.eql([
      ['a'],
      [true],
    ]);
  });

  it('gets back the message that it had', async () => {
    const model = makeReactive({ name: '' });
    validate(
      model,
      schemaOf(({ name }) => ({ name: name === 'x' && 'Taken' })),
    );
    const { control, leave } = await page(
      () =>
        html`<vaadin-text-field class="control" required error-message="Own" .value=${bind(model, 'name')}></vaadin-text-field>`,
    );
    await type(control, 'x');
    expect([control.invalid, control.errorMessage]).to.eql([true, 'Taken']);
    await type(control, '{Backspace}');
    await leave();
    expect([control.invalid, control.errorMessage]).to.eql([true, 'Own']);
  });

  it('is given a date, a list or a number as text when it is defined late', async () => {
    const first = { day: new Date(2026, 0, 5), rows: new Set([2]), row: 2 };
    const model = makeReactive({ ...first });
    const options = html`<sl-option value="1">1</sl-option><sl-option value="2">2</sl-option>`;
    const { all } = await page(
      () => html`<late-picker class="control" type="date" .value=${bind(model, 'day')}></late-picker>
        <late-select class="control" multiple .value=${bind(model, 'rows')}>${options}</late-select>
        <late-select class="control" .value=${bind(model, 'row')}>${options}</late-select>`,
    );
    customElements.define('late-picker', class extends customElements.get('vaadin-date-picker') {});
    customElements.define('late-select', class extends customElements.get('sl-select') {});
    await rest();
    expect([all.map(({ value }) => value), { ...model }, errors]).to.eql([
      ['2026-01-05', ['2'], '2'],
      first,
      [],
    ]);
  });

  it('is left alone until it fires an event, if it is no control', async () => {
    const model = makeReactive({ note: '' });
    const { control } = await page(
      () => html`<note-editor class="control" .value=${bind(model, 'note')}>Note</note-editor>`,
    );
    control.onclick = () => (control.value = 'draft');
    await clickOn(control);
    expect(model.note).to.equal('');
  });

  it('edits a collection of objects in place', async () => {
    const gates = [{ label: 'A' }, { label: 'B' }];
    const model = makeReactive({ gates: new ObservableCollection([gates[0]]) });
    const { gates: before } = model;
    const { control } = await page(
      () =>
        html`<vaadin-multi-select-combo-box class="control" .items=${gates} .selectedItems=${bind(model, 'gates')}></vaadin-multi-select-combo-box>`,
    );
    await type(control, 'B{Enter}');
    expect([model.gates === before, errors]).to.eql([true, []]);
    expect([...before]).to.have.ordered.members(gates);
  });
});
