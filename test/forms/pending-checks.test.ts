import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { bind, command, invoke, makeReactive, settled, validate } from '../../src/index.js';
import { delay } from '../support/dom.js';
import { clickOn, form, type } from './support.js';

/** A form whose name is checked when the test says so. A name that ends in x is taken. */
async function slowForm(kind: 'guarded' | 'unguarded' | 'listener') {
  const model = makeReactive({ name: 'a' });
  const answers = [];
  const validation = validate(model, {
    '~standard': {
      validate: ({ name: now }) =>
        new Promise((resolve) =>
          answers.push(() =>
            resolve(now.endsWith('x') ? { issues: [{ message: 'Taken', path: ['name'] }] } : {}),
          ),
        ),
    },
  });
  const sent = [];
  const save = command(() => sent.push(model.name), {
    canExecute: () => kind !== 'guarded' || validation.valid,
  });
  const fields = html`<input .value=${bind(model, 'name')} /><button>Go</button>`;
  const parts = await form(() =>
    kind === 'listener'
      ? html`<form @submit=${(event) => (event.preventDefault(), sent.push(model.name))}>${fields}</form>`
      : html`<form ${invoke(save)}>${fields}</form>`,
  );
  async function answer() {
    for (const one of answers.splice(0)) one();
    await delay(40);
    return sent;
  }
  await answer();
  return { ...parts, answer, sent };
}

const WAYS = {
  Enter: ({ control }) => type(control, '{Enter}'),
  'a click': ({ all }) => clickOn(all[1]),
  'Enter and then a click': async ({ control, all }) => (
    await type(control, '{Enter}'),
    clickOn(all[1])
  ),
};

for (const kind of ['guarded', 'unguarded', 'listener'] as const) {
  describe(`a submission during a check, with ${kind === 'listener' ? 'a listener' : `a command that is ${kind}`}`, () => {
    for (const [how, submit] of Object.entries(WAYS)) {
      it(`by ${how} waits, and then happens once or not at all`, async () => {
        const parts = await slowForm(kind);
        await type(parts.control, '{End}x');
        await submit(parts);
        expect(await parts.answer()).to.eql([]);
        // The control still has the last check's message.
        await type(parts.control, '{End}y');
        await submit(parts);
        expect(parts.sent).to.eql([]);
        expect(await parts.answer()).to.eql(['axy']);
      });
    }

    it('by code waits too, and is cancelled by typing, a reset or a removal', async () => {
      const { control, element, host, answer } = await slowForm(kind);
      for (const meanwhile of [
        () => type(control, 'c'),
        () => element.reset(),
        () => {},
        () => host.remove(),
      ]) {
        await type(control, '{End}b');
        element.requestSubmit();
        await meanwhile();
        await answer();
      }
      expect(await answer()).to.eql(['b']);
    });
  });
}

describe('a held submission', () => {
  const slow = { '~standard': { validate: () => delay(400).then(() => ({})) } };

  it('happens once for two presses on a disabled button that has no form', async () => {
    const validation = validate(makeReactive({}), slow);
    let runs = 0;
    const save = command(() => runs++, { canExecute: () => validation.valid });
    const { control } = await form(() => html`<button ${invoke(save)}>Go</button>`);
    await clickOn(control);
    await clickOn(control);
    await delay(500);
    expect(runs).to.equal(1);
  });

  /** Shows some buttons in a form whose check is pending. */
  async function pending(buttons) {
    const page = makeReactive({ record: makeReactive({ name: 'a', clicks: 0 }) });
    const check = ({ name, clicks }) => delay(300).then(() => ({ value: [name, clicks] }));
    validate(page.record, { '~standard': { validate: check } });
    const sent = [];
    const onSubmit = (event) => (event.preventDefault(), sent.push(event.submitter?.value));
    const parts = await form(
      () =>
        html`<form @submit=${onSubmit}><input .value=${bind(page, 'record.name')} />${buttons(page.record)}</form>`,
    );
    return { ...parts, page, sent };
  }

  for (const [what, change] of Object.entries({
    'has gone on to another record': ({ page }) => (page.record = makeReactive({ name: 'a' })),
    'has other data': ({ page }) => (page.record.name = 'b'),
    'is closed': ({ element }) => (element.hidden = true),
  })) {
    it(`is dropped if the form ${what}`, async () => {
      const parts = await pending(() => '');
      parts.element.requestSubmit();
      change(parts);
      await delay(450);
      expect(parts.sent).to.eql([]);
    });
  }

  it("keeps its button, and runs that one's listener once, even if that begins another check", async () => {
    const { all, page, sent } = await pending(
      (record) => html`<button value="go" @click=${() => record.clicks++}>Go</button>`,
    );
    await clickOn(all[1]);
    await delay(900);
    expect([sent, page.record.clicks]).to.eql([['go'], 1]);
  });

  it('does not come from an Enter that would not submit, or that is cancelled', async () => {
    const twoFields = await pending(() => html`<input />`);
    await type(twoFields.control, '{Enter}');
    const cancelled = await pending(() => '');
    document.addEventListener('keydown', (event) => event.preventDefault(), { once: true });
    await type(cancelled.control, '{Enter}');
    await delay(450);
    expect([twoFields.sent, cancelled.sent]).to.eql([[], []]);
  });

  it('is not needed in a form with novalidate', async () => {
    const { element, sent } = await pending(() => '');
    element.noValidate = true;
    element.requestSubmit();
    expect(sent).to.have.length(1);
  });
});

describe('an input mask', () => {
  const mask = ({ target }) => (target.value = target.value.replace(/\D/g, ''));

  it('has the last word, on the control or around it', async () => {
    const model = makeReactive({ pin: '', seats: 1 });
    const { all } = await form(
      () => html`<input .value=${bind(model, 'pin')} @input=${(event) => (event.stopPropagation(), mask(event))} />
        <p @input=${mask}><input .value=${bind(model, 'seats')} /></p>`,
    );
    await type(all[0], '12x');
    expect(model.pin).to.equal('12');
    await type(all[1], '{End}2x');
    expect([model.seats, all[1].validity.valid]).to.eql([12, true]);
  });
});

describe('a binding with several events', () => {
  it('writes at each of them, and at no other', async () => {
    const model = makeReactive({ name: '' });
    const { control } = await form(
      () => html`<input .value=${bind(model, 'name', { event: ['one', 'two'] })} />`,
    );
    const seen = [];
    for (const name of ['input', 'one', 'two']) {
      control.value = name;
      control.dispatchEvent(new Event(name));
      seen.push(model.name);
    }
    expect(seen).to.eql(['', 'one', 'two']);
    expect(() => bind(model, 'name', { event: [1] as any })).to.throw('list of names');
  });
});

describe('aria-busy in a queue', () => {
  it('is on the button whose run is in progress, even if their arguments are equal', async () => {
    const ends = [];
    const job = command(() => new Promise((end) => ends.push(end)), { concurrency: 'queue' });
    const { all } = await form(() => [1, 2, 3].map(() => html`<button ${invoke(job)}></button>`));
    for (const index of [2, 0]) all[index].click();
    const seen = [];
    for (let turn = 0; turn < 3; turn++) {
      await delay();
      await settled();
      seen.push(all.map(({ ariaBusy }) => +!!ariaBusy).join(''));
      ends.shift()?.();
    }
    expect(seen).to.eql(['001', '100', '000']);
  });
});
