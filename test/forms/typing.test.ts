import { expect } from '@open-wc/testing';
import { html, nothing } from 'lit';
import { subscriptionCount } from '../../src/devtools/index.js';
import { bind, makeReactive, numberConverter, settled } from '../../src/index.js';
import { container, delay, renders } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';
import { Flight, Gate } from '../support/models.js';
import { enter, form, guarded, rerender, type } from './support.js';

describe('typing', () => {
  for (const [name, template] of Object.entries({
    input: (model) => html`<input .value=${bind(model, 'code')} />`,
    textarea: (model) => html`<textarea .value=${bind(model, 'code')}></textarea>`,
  })) {
    it(`in the middle of an ${name} keeps the caret, and costs no render`, async () => {
      const flight = new Flight('AD');
      const { host, control } = await form(() => template(flight));
      await type(control, '{End}{ArrowLeft}BC');
      expect([flight.code, control.selectionStart, renders(host)]).to.eql(['ABCD', 3, 1]);
    });
  }

  it('keeps the caret when the model rewrites or rejects a character', async () => {
    const model = guarded('AD', (next) => next.toUpperCase().replace(/\d/g, ''));
    const { control } = await form(() => html`<input .value=${bind(model, 'value')} />`);
    await type(control, '{End}{ArrowLeft}b1c');
    expect([model.value, control.value, control.selectionStart]).to.eql(['ABCD', 'ABCD', 3]);
  });

  for (const [kind, template] of Object.entries({
    'a text input': (model) => html`<input .value=${bind(model, 'n')} />`,
    'a converter': (model) =>
      html`<input .value=${bind(model, 'n', { converter: numberConverter({ locale: 'en' }) })} />`,
    'a number input': (model) => html`<input type="number" .value=${bind(model, 'n')} />`,
  })) {
    it(`leaves text that means the model's number as typed, with ${kind}`, async () => {
      for (const [first, rest, number] of [
        ['1.00', '5', 1.005],
        ['1.', '5', 1.5],
        ['-0', '.5', -0.5],
      ] as const) {
        const model = makeReactive({ n: 7 });
        const { host, control } = await form(() => template(model));
        await type(control, `{End}{Backspace}${first}`);
        await rerender(host);
        await type(control, rest);
        expect([control.value, model.n]).to.eql([first + rest, number]);
      }
    });
  }

  it('leaves the model alone, and marks the control, while the text has no meaning', async () => {
    const model = makeReactive({ n: 1 });
    const { host, control } = await form(() => html`<input .value=${bind(model, 'n')} />`);
    await type(control, '{End}x{Tab}');
    await rerender(host);
    expect([model.n, control.value, control.validationMessage, control.ariaInvalid]).to.eql([
      1,
      '1x',
      'Enter a number.',
      'true',
    ]);
    await type(control, '{End}{Backspace}');
    expect([control.validity.valid, control.ariaInvalid]).to.eql([true, null]);
    await type(control, 'x');
    model.n = 2;
    await settled();
    expect([control.value, control.validity.valid]).to.eql(['2', true]);
  });

  it('gives null for an emptied number, and nothing for half of one', async () => {
    const model = makeReactive({ n: 1 });
    const { control } = await form(() => html`<input type="number" .value=${bind(model, 'n')} />`);
    await type(control, '{End}e');
    expect([model.n, control.validity.badInput]).to.eql([1, true]);
    await type(control, '{Backspace}{Backspace}');
    expect(model.n).to.equal(null);
    await type(control, '3');
    expect(model.n).to.equal(3);
  });

  it("shows the model's value when it clamps, even to what it was", async () => {
    const model = guarded(10, (next) => Math.min(next, 10));
    const { control } = await form(
      () => html`<input type="number" .value=${bind(model, 'value')} />`,
    );
    await type(control, '{End}5');
    expect(control.value).to.equal('10');
  });

  it("is in the model before the template's own listener runs", async () => {
    const flight = new Flight('');
    const seen = [];
    const { control } = await form(
      () => html`<input @input=${() => seen.push(flight.code)} .value=${bind(flight, 'code')} />`,
    );
    await type(control, 'ab');
    expect(seen).to.eql(['a', 'ab']);
  });
});

for (const options of [{ debounce: 60_000 }, { event: 'change' }]) {
  describe(`a draft under ${JSON.stringify(options)}`, () => {
    async function drafted() {
      const state = makeReactive({ flight: new Flight(), isShown: true });
      const submitted = [];
      const submit = (event) => (event.preventDefault(), submitted.push(gate.name));
      const { gate } = state.flight;
      const parts = await form(
        () =>
          html`<form @submit=${submit}>${state.isShown ? html`<input .value=${bind(state, 'flight.gate.name', options)} />` : nothing}</form>`,
      );
      await type(parts.control, '{End}x');
      expect(gate.name).to.equal('A1');
      return { ...parts, state, gate, submitted };
    }

    it('survives an unrelated render, and gives way to a real change', async () => {
      const { host, control, gate } = await drafted();
      await rerender(host);
      expect(control.value).to.equal('A1x');
      gate.name = 'B';
      await settled();
      expect(control.value).to.equal('B');
      await type(control, '{Tab}');
      expect(gate.name).to.equal('B');
    });

    it('is in the model before a submit handler runs', async () => {
      const { element, control, submitted } = await drafted();
      element.requestSubmit();
      await type(control, 'y{Enter}');
      expect(submitted).to.eql(['A1x', 'A1xy']);
    });

    it('is not lost with its element or its branch', async () => {
      const [first, second] = [await drafted(), await drafted()];
      await type(first.control, 'y');
      first.host.remove();
      await type(second.control, '{End}z');
      second.state.isShown = false;
      await settled();
      expect([first.gate.name, second.gate.name]).to.eql(['A1xy', 'A1xz']);
    });

    it('goes to the object it was typed for', async () => {
      const { control, state, gate } = await drafted();
      state.flight.gate = new Gate('B');
      await settled();
      expect([gate.name, state.flight.gate.name, control.value]).to.eql(['A1x', 'B', 'B']);
    });
  });
}

describe('debounce', () => {
  it('writes once, when the typing has stopped', async () => {
    const flight = new Flight('');
    const writes = [];
    flight.onPropertyChanged(() => writes.push(flight.code));
    const { control } = await form(
      () => html`<input .value=${bind(flight, 'code', { debounce: 10 })} />`,
    );
    for (const value of ['a', 'ab', 'abc']) await enter(control, value);
    await delay(30);
    expect(writes).to.eql(['abc']);
  });
});

describe('an input method', () => {
  it('is never interrupted by a write', async () => {
    const model = guarded('', (next) => next.toUpperCase());
    const { host, control } = await form(() => html`<input .value=${bind(model, 'value')} />`);
    control.dispatchEvent(new CompositionEvent('compositionstart'));
    await enter(control, 'ka');
    model.value = 'other';
    await rerender(host);
    expect(control.value).to.equal('ka');
    control.value = 'かa';
    control.dispatchEvent(new CompositionEvent('compositionend'));
    await settled();
    expect([model.value, control.value]).to.eql(['かA', 'かA']);
  });
});

describe('a write that cannot be made', () => {
  it('through a null link is a clear error, and the text stays', async () => {
    const errors = reportedErrors();
    const { control } = await form(
      () => html`<input .value=${bind(new Flight('A', null), 'gate.name')} />`,
    );
    await enter(control, 'B');
    expect([control.value, errors.length]).to.eql(['B', 1]);
    expect(errors[0].message).to.contain(
      'binding "gate.name" failed: Cannot write "name", because "gate" is null',
    );
  });

  it("to a read-only property is a clear error, and the model's value shows", async () => {
    const errors = reportedErrors();
    const { control } = await form(() => html`<input .value=${bind(new Flight(), 'label')} />`);
    await enter(control, 'B');
    expect(control.value).to.equal('AA1 at A1');
    expect(errors[0].message).to.contain('Flight.label, because it is read-only');
  });
});

describe('a bound control that is removed', () => {
  it('holds no subscription and writes nothing, until it is put back', async () => {
    const flight = new Flight();
    const { host, control } = await form(() => html`<input .value=${bind(flight, 'code')} />`);
    host.remove();
    await enter(control, 'lost');
    expect([subscriptionCount(flight), flight.code]).to.eql([0, 'AA1']);
    flight.code = 'B';
    container().append(host);
    await settled();
    await type(control, '{End}C');
    expect(flight.code).to.equal('BC');
  });
});

describe('bind', () => {
  it('names what is wrong with its arguments or its place', async () => {
    const [call, flight] = [bind as any, new Flight()];
    expect(() => call(flight, (f) => f.code)).to.throw('path that it can write to, not function');
    expect(() => call(flight, '__proto__.x')).to.throw('may not go through');
    expect(() => call(flight, 'code', { converter: {} })).to.throw('toView of a converter');
    expect(() => call(flight, 'code', { debounce: -1 })).to.throw('debounce');
    const errors = reportedErrors();
    await form(() => html`<input value=${call(flight, 'code')} />`);
    expect(errors[0].message).to.contain('whole value of a property');
  });
});
