import { expect } from '@open-wc/testing';
import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { z } from 'zod';
import {
  AdvancedElement,
  bind,
  command,
  each,
  from,
  invoke,
  makeReactive,
  numberConverter,
  ReactiveObject,
  settled,
  toViewModel,
  validate,
  whenAnyValue,
} from '../../src/index.js';
import { define, delay } from '../support/dom.js';
import { enter, form, schemaOf, type } from './support.js';

const stateOf = ({ valid, errors }) => [valid, { ...errors }];

describe('text that cannot be converted', () => {
  it('makes the validation invalid, so that no command runs on the previous value', async () => {
    const model = toViewModel({ fare: 10 });
    const validation = validate(model, z.object({ fare: z.number() }));
    const [booked, heard] = [[], []];
    whenAnyValue(validation, 'valid', (valid) => heard.push(valid));
    const book = command(() => booked.push(model.fare), { canExecute: () => validation.valid });
    const { all } = await form(
      () =>
        html`<input .value=${bind(model, 'fare', { debounce: 60_000 })} /><button ${invoke(book)}></button>`,
    );
    await type(all[0], '{End}x');
    all[1].click();
    expect([booked, ...stateOf(validation)]).to.eql([[], false, { fare: ['Enter a number.'] }]);
    await type(all[0], 'y{Enter}{Backspace}{Backspace}0{Enter}');
    all[1].click();
    expect([booked, heard, ...stateOf(validation)]).to.eql([[100], [true, false, true], true, {}]);
  });

  it("is under its path, in a row or in a part that the schema does not read, and in no other row's validation", async () => {
    const trip = toViewModel({ legs: [{ fare: 1 }, { fare: 2 }], extra: { tip: 3 } });
    const whole = validate(trip, z.object({ legs: z.array(z.object({})) }));
    const first = validate(trip.legs.at(0), z.object({}));
    const { all } = await form(
      () => html`${each(trip.legs, (leg) => html`<input .value=${bind(leg, 'fare')} />`)}
        <input type="number" .value=${bind(trip, 'extra.tip')} />`,
    );
    await enter(all[1], 'x');
    await type(all[2], '{End}e');
    expect([Object.keys(whole.errors).sort(), first.valid]).to.eql([
      ['extra.tip', 'legs.1.fare'],
      true,
    ]);
    trip.legs.reverse();
    expect(Object.keys(whole.errors).sort()).to.eql(['extra.tip', 'legs.0.fare']);
  });

  it('stops counting as soon as the model is given a value, or the control goes', async () => {
    const model = makeReactive({ fare: 1, isShown: true });
    const validation = validate(model, z.object({}));
    const { control } = await form(() =>
      model.isShown ? html`<input .value=${bind(model, 'fare')} />` : nothing,
    );
    await enter(control, 'x');
    model.fare = 2;
    expect(validation.valid).to.equal(true);
    await settled();
    await enter(control, 'x');
    expect(validation.valid).to.equal(false);
    model.isShown = false;
    await settled();
    expect(validation.valid).to.equal(true);
  });

  it('does not count while its control is disabled, and is read again by a new converter', async () => {
    const model = makeReactive({ fare: 1, locale: 'en', isOff: false });
    const validation = validate(model, z.object({}));
    const { control } = await form(
      () =>
        html`<fieldset ?disabled=${model.isOff}><input .value=${bind(model, 'fare', { converter: numberConverter({ locale: model.locale }) })} /></fieldset>`,
    );
    await enter(control, '1,5');
    const states = [];
    for (const change of [{ isOff: true }, { isOff: false, locale: 'de' }]) {
      Object.assign(model, change);
      await settled();
      states.push(validation.valid);
    }
    await type(control, '{Enter}');
    expect([...states, validation.valid, model.fare]).to.eql([true, false, true, 1.5]);
  });

  it('does not make an async schema check again', async () => {
    const model = toViewModel({ fare: 1 });
    let checks = 0;
    const validation = validate(model, {
      '~standard': { validate: async ({ fare }: any) => ((checks += fare), {}) },
    });
    const { control } = await form(() => html`<input .value=${bind(model, 'fare')} />`);
    await enter(control, 'x');
    await delay();
    expect([validation.valid, validation.pending, checks]).to.eql([false, false, 1]);
  });
});

describe('raisePropertyChanged', () => {
  for (const name of ['fare', 'leg', undefined]) {
    it(`(${name}) puts the model back in the place of bad text, a draft or its own spelling`, async () => {
      const trip = toViewModel({ leg: { fare: 1 } });
      const validation = validate(trip, z.object({}));
      const { control } = await form(
        () => html`<input .value=${bind(trip, 'leg.fare', { event: 'change' })} />`,
      );
      for (const keys of ['x{Enter}', '5', '.00{Enter}']) {
        await type(control, `{End}${keys}`);
        (name === 'fare' ? trip.leg : trip).raisePropertyChanged(name);
        await settled();
        expect([control.value, trip.leg.fare, validation.valid]).to.eql(['1', 1, true]);
      }
    });
  }

  it("from a property's own setter leaves what is being typed", async () => {
    class Fare extends ReactiveObject {
      #price = 1;
      get price() {
        return this.#price;
      }
      set price(price) {
        this.#price = Math.min(price, 5);
        this.raisePropertyChanged('price');
      }
    }
    const fare = new Fare();
    const { control } = await form(() => html`<input .value=${bind(fare, 'price')} />`);
    await type(control, '{End}.50');
    expect([control.value, fare.price]).to.eql(['1.50', 1.5]);
  });

  it('discards a draft on Escape', async () => {
    const model = toViewModel({ name: 'a' });
    const discard = ({ key }) => key === 'Escape' && model.raisePropertyChanged('name');
    const { control } = await form(
      () => html`<input @keydown=${discard} .value=${bind(model, 'name', { event: 'change' })} />`,
    );
    await type(control, '{End}b{Escape}{Tab}');
    expect([control.value, model.name]).to.eql(['a', 'a']);
  });

  it('shows the trimmed text once the control is left', async () => {
    const model = toViewModel({ name: '' });
    const converter = { toView: (text) => text, fromView: (text) => text.trim() };
    const { control } = await form(
      () =>
        html`<input @change=${() => model.raisePropertyChanged('name')} .value=${bind(model, 'name', { converter })} />`,
    );
    await type(control, ' a b ');
    expect([control.value, model.name]).to.eql([' a b ', 'a b']);
    await type(control, '{Tab}');
    expect(control.value).to.equal('a b');
  });
});

describe('an advanced element that is form-associated', () => {
  class Stars extends AdvancedElement {
    static formAssociated = true;
    @property({ notify: true, type: Number }) accessor value = 0;
    internals = this.attachInternals();
    updated() {
      this.internals.setValidity({ rangeOverflow: this.value > 5 }, 'Five at most');
    }
  }
  const tag = unsafeStatic(define(Stars));

  it("has the schema's message beside its own", async () => {
    const model = makeReactive({ stars: 1 });
    validate(
      model,
      schemaOf(({ stars }) => ({ stars: stars % 2 > 0 && 'Even, please' })),
    );
    const { control, element } = await form(
      () =>
        staticHtml`<form><${tag} class="control" .value=${bind(model, 'stars')}></${tag}></form>`,
    );
    const looks = [];
    for (const stars of [1, 7, 8, 4]) {
      model.stars = stars;
      await settled();
      const { validationMessage, validity } = control.internals;
      looks.push([validationMessage, validity.rangeOverflow, element.checkValidity()]);
    }
    expect(looks).to.eql([
      ['Even, please', false, false],
      ['Even, please', true, false],
      ['Five at most', true, false],
      ['', false, true],
    ]);
  });
});

describe('a key press in a large validated form', () => {
  it('tells only the control whose message has changed, and reads each field a few times', async () => {
    const keys = Array.from({ length: 300 }, (_, index) => `f${index}`);
    const model: any = toViewModel(Object.fromEntries(keys.map((key) => [key, ''])));
    let [shows, listings] = [0, 0];
    const counted = new Proxy(model, {
      ownKeys: (target) => (listings++, Reflect.ownKeys(target)),
    });
    const validation = validate(
      counted,
      schemaOf((value) => Object.fromEntries(keys.map((key) => [key, !value[key] && 'Empty']))),
    );
    const converter = { toView: (text) => (shows++, text), fromView: (text) => text };
    const { all } = await form(() =>
      keys.map(
        (key) =>
          html`<input .value=${bind(model, key, { converter })} />${from(() => validation.errors[key]?.[0])}`,
      ),
    );
    shows = listings = 0;
    await enter(all[7], 'x');
    expect([all[7].validationMessage, all[8].validationMessage]).to.eql(['', 'Empty']);
    expect([shows < 10, listings < 10]).to.eql([true, true]);
  });
});
