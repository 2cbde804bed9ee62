import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { html } from 'lit';
import { z } from 'zod';
import {
  bind,
  command,
  each,
  from,
  invoke,
  ObservableCollection,
  ObservableSet,
  reactive,
  ReactiveObject,
  trackEdits,
  validate,
} from '../../src/index.js';
import { createHost } from '../../src/remote/host/index.js';
import { connect } from '../../src/remote/index.js';
import { clickOn, enter, form, type } from '../forms/support.js';
import { delay, renders, text, textOnScreen } from '../support/dom.js';

class Leg extends ReactiveObject {
  static writable = ['seats'];
  @reactive accessor seats = 1;
}

class Trip extends ReactiveObject {
  static writable = ['name', 'note', 'meals'];
  @reactive accessor name = '';
  @reactive accessor note = '';
  @reactive accessor clock = 0;
  @reactive accessor saved = '';
  meals = new ObservableSet();
  legs = new ObservableCollection([new Leg(), new Leg()]);
  validation = validate(
    this,
    z.object({ legs: z.array(z.object({ seats: z.number().max(5, 'Too many') })) }),
  );
  save = command(() => void (this.saved = this.name), { canExecute: () => this.validation.valid });
  remove = command((leg: Leg) => this.legs.remove(leg));
}

let cleanUp = [];
afterEach(() => cleanUp.splice(0).forEach((one) => one.close()));

/** A trip, and a function that opens it over a link with this round trip. */
function hosted(trip = new Trip()) {
  const host = createHost({ trip: () => trip });
  cleanUp = [host];
  function open(roundTrip = 0): Promise<any> {
    const [near, far] = [new MessageChannel(), new MessageChannel()];
    for (const [a, b] of [
      [near, far],
      [far, near],
    ]) {
      a.port2.onmessage = ({ data }) => setTimeout(() => b.port2.postMessage(data), roundTrip / 2);
    }
    host.accept(far.port1);
    cleanUp.unshift(connect(near.port1));
    return cleanUp[0].open('trip');
  }
  return { trip, open };
}

async function until(condition) {
  while (!condition()) await delay(5);
}

describe('a form on a mirror', () => {
  it('loses no key and keeps the caret on a slow link, while the host and another client write', async () => {
    const { trip, open } = hosted();
    trip.name = '<>';
    const [mirror, other] = await Promise.all([open(300), open()]);
    const { control, host } = await form(
      () =>
        html`<input .value=${bind(mirror, 'name')} />${from(mirror, 'clock')}${from(mirror, 'note')}`,
    );
    control.focus();
    control.setSelectionRange(1, 1);
    const typed = 'twenty keys a second';
    const seen = [];
    for (const [index, key] of [...typed].entries()) {
      await sendKeys({ type: key });
      other.note = `${trip.clock++}`;
      // Even to the same field: what is typed later is written later.
      if (index === 3) other.name = 'other';
      if (index === 6) trip.name = 'host';
      await delay(50);
      seen.push([control.value, control.selectionStart]);
    }
    expect(seen).to.deep.equal(
      [...typed].map((_, index) => [`<${typed.slice(0, index + 1)}>`, index + 2]),
    );
    await mirror.save.execute();
    expect([control.value, control.selectionStart, trip.saved, renders(host)]).to.deep.equal([
      `<${typed}>`,
      typed.length + 1,
      `<${typed}>`,
      1,
    ]);
  });

  it("shows the host's messages and its own bad text, and runs no command on either", async () => {
    const { trip, open } = hosted();
    trip.legs.at(1).seats = 9;
    const mirror = await open();
    const { all } = await form(
      () =>
        html`${each<any>(mirror.legs, (leg) => html`<input .value=${bind(leg, 'seats')} />`)}<button ${invoke(mirror.save)}></button>`,
    );
    const state = () => [
      ...all.slice(0, 2).map((input) => input.validationMessage),
      all[2].disabled,
    ];
    expect(state()).to.deep.equal(['', 'Too many', true]);
    await enter(all[1], '2');
    await until(() => mirror.validation.valid);
    await delay();
    expect(state()).to.deep.equal(['', '', false]);
    await enter(all[0], 'many');
    expect([
      mirror.validation.valid,
      Object.keys(mirror.validation.errors),
      all[2].disabled,
      mirror.remove.canExecute,
    ]).to.deep.equal([false, ['legs.0.seats'], true, true]);
  });

  it('submits on an Enter that comes before the host has seen the text that makes it valid', async () => {
    const { trip, open } = hosted();
    trip.legs.at(0).seats = 9;
    trip.name = 'Rome';
    const mirror = await open(300);
    const { control } = await form(
      () =>
        html`<form ${invoke(mirror.save)}><input .value=${bind(mirror.legs.at(0), 'seats')} /><button></button></form>`,
    );
    control.focus();
    control.select();
    await sendKeys({ type: '3' });
    await sendKeys({ press: 'Enter' });
    await until(() => trip.saved && !mirror.save.isExecuting);
    expect([trip.saved, trip.legs.at(0).seats]).to.deep.equal(['Rome', 3]);
  });

  it("shows the host's messages when they are due, and a server's error at once, on its row", async () => {
    const { trip, open } = hosted();
    trip.legs.at(0).seats = 9;
    const edits = trackEdits(trip);
    const mirror = await open();
    const { all, host } = await form(
      () =>
        html`<form ${invoke(mirror.save)}>${each<any>(
          mirror.legs,
          (leg) =>
            html`<input .value=${bind(leg, 'seats')} />[${from(() => mirror.validation.message(leg, 'seats'))}]`,
        )}</form>`,
    );
    const shown = async () => (await delay(30), text(host));
    expect(await shown()).to.equal('[][]');
    await type(all[0], '{Tab}');
    expect(await shown()).to.equal('[Too many][]');
    edits.revert();
    trip.validation.setErrors({ 'legs.1.seats': 'Full' });
    trip.legs.reverse();
    expect([await shown(), all[1].validationMessage]).to.eql(['[Full][]', 'Full']);
    await type(all[1], '{End}{Backspace}2');
    expect(await shown()).to.equal('[][]');
    expect(() => mirror.validation.setErrors({})).to.throw('on the host');
  });

  it("waits on Enter for the host's slow check, and then runs the command", async () => {
    const slow = new Trip();
    const check = async ({ name }) => (await delay(name ? 60 : 0), {});
    slow.validation = validate(slow, { '~standard': { validate: check } });
    const mirror = await hosted(slow).open(40);
    const { control } = await form(
      () =>
        html`<form ${invoke(mirror.save)}><input .value=${bind(mirror, 'name', { debounce: 1e5 })} /><button></button></form>`,
    );
    await type(control, 'Rome{Enter}');
    await delay(500);
    expect(slow.saved).to.equal('Rome');
  });

  it('says that a worker has failed to start', async () => {
    const worker = new Worker(
      URL.createObjectURL(new Blob(['throw 1'], { type: 'text/javascript' })),
    );
    worker.onerror = (event) => event.preventDefault();
    expect(await connect(worker).open('trip').catch(String)).to.contain('failed to start');
  });

  it('hears of a failure that comes before any timer', async () => {
    const worker = Object.assign(new EventTarget(), { postMessage() {} });
    const opening = connect(worker as any).open('trip');
    worker.dispatchEvent(new Event('error'));
    expect(await Promise.race([opening.catch(String), delay(200)])).to.contain('failed to start');
  });

  it('ticks a writable set, marks the row that runs a command, and keeps the other rows', async () => {
    const { trip, open } = hosted();
    trip.legs.at(1).seats = 2;
    const mirror = await open(400);
    const { all, host } = await form(
      () => html`<input type="checkbox" value="fish" .checked=${bind(mirror, 'meals')} />
      ${each<any>(mirror.legs, (leg) => html`<button ${invoke(mirror.remove, leg)}>${from(leg, 'seats')}</button>`)}`,
    );
    await clickOn(all[0]);
    await clickOn(all[1]);
    expect(all.map((one) => one.getAttribute('aria-busy'))).to.deep.equal([null, 'true', null]);
    await until(() => !mirror.remove.isExecuting);
    await delay();
    expect([[...trip.meals], all[0].checked, textOnScreen(host), all[2].isConnected]).to.deep.equal(
      [['fish'], true, '2', true],
    );
  });
});
