import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { html } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { Temporal } from 'temporal-polyfill';
import { dateToText, textToDate } from '../../src/forms/converters/date-text.js';
import {
  bind,
  each,
  flush,
  makeReactive,
  ObservableCollection,
  settled,
  whenAnyValue,
} from '../../src/index.js';
import { container, delay } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';
import { checked, clickOn, enter, form, guarded, rerender, type } from './support.js';

const toggled = async () => (await delay(20), await settled());

describe('open', () => {
  it('of a details follows the user, the model and an exclusive group', async () => {
    const model = makeReactive({ a: false, b: true });
    const { all } = await form(() =>
      (['a', 'b'] as const).map(
        (key) =>
          html`<details class="control" name="group" .open=${bind(model, key)}><summary>More</summary></details>`,
      ),
    );
    await clickOn(all[0]);
    expect({ ...model }).to.eql({ a: true, b: false });
    model.b = true;
    await toggled();
    expect([model.a, ...all.map(({ open }) => open)]).to.eql([false, false, true]);
  });

  it('of a dialog closes a modal one properly, and opens it as it was', async () => {
    const model = makeReactive({ isOpen: false });
    let closes = 0;
    const { control } = await form(
      () =>
        html`<dialog class="control" @close=${() => closes++} .open=${bind(model, 'isOpen')}></dialog>`,
    );
    const look = async (isOpen) => (
      (model.isOpen = isOpen),
      await toggled(),
      [control.open, control.matches(':modal')]
    );
    expect([await look(true), await look(false)]).to.eql([
      [true, false],
      [false, false],
    ]);
    control.showModal();
    await settled();
    expect([model.isOpen, await look(false), await look(true), await look(false)]).to.eql([
      true,
      [false, false],
      [true, true],
      [false, false],
    ]);
    await delay(50);
    expect(closes).to.equal(3);
  });

  it('of a dialog with modal is modal from the start and after a move, and Escape closes it', async () => {
    const model = makeReactive({ isOpen: true });
    const { host, all } = await form(
      () =>
        html`<dialog class="control" .open=${bind(model, 'isOpen', { modal: true })}><input /></dialog>`,
    );
    expect(all[0].matches(':modal')).to.equal(true);
    container().append(host);
    await settled();
    expect(all[0].matches(':modal')).to.equal(true);
    await type(all[1], '{Escape}');
    await toggled();
    expect([model.isOpen, all[0].open]).to.eql([false, false]);
  });

  it('of a modal dialog or a popover outlasts a move of its row', async () => {
    const model = makeReactive({ order: [1, 2, 3], isOpen: true });
    const { host, all } = await form(() =>
      repeat(
        model.order,
        (n) => n,
        (n) =>
          html`<div>${
            n === 1
              ? html`<dialog class="control" .open=${bind(model, 'isOpen', { modal: true })}></dialog>
        <p class="control" popover="manual" .open=${bind(model, 'isOpen')}></p>`
              : n
          }</div>`,
      ),
    );
    model.order = [2, 3, 1];
    await rerender(host);
    await toggled();
    expect([model.isOpen, ...all.map((one) => one.matches(':modal, :popover-open'))]).to.eql([
      true,
      true,
      true,
    ]);
  });

  it('of a popover follows the user, the model and a refusal', async () => {
    let isLocked = false;
    const model = guarded(true, (next) => next && !isLocked);
    const { all } = await form(
      () =>
        html`<button popovertarget="p">Menu</button><p class="control" id="p" .open=${bind(model, 'value')} popover=${'auto'}></p>`,
    );
    const look = async () => (await toggled(), [model.value, all[1].matches(':popover-open')]);
    expect(await look()).to.eql([true, true]);
    await clickOn(all[0]);
    expect(await look()).to.eql([false, false]);
    isLocked = true;
    await clickOn(all[0]);
    expect(await look()).to.eql([false, false]);
  });
});

describe('a file input', () => {
  const [a, b] = ['a', 'b'].map((name) => new File([name], name));
  async function choose(control, ...files) {
    const transfer = new DataTransfer();
    for (const file of files) transfer.items.add(file);
    control.files = transfer.files;
    control.dispatchEvent(new Event('change'));
    await settled();
  }
  const names = (files) => [...(files ?? [])].map(({ name }) => name).join('');

  it('is cleared by null and by a reset, and followers hear of each choice', async () => {
    const model = makeReactive({ files: null });
    const heard = [];
    whenAnyValue(model, 'files', (files) => heard.push(files));
    const { control, element } = await form(
      () => html`<form><input type="file" multiple .files=${bind(model, 'files')} /></form>`,
    );
    await choose(control, a);
    model.files = null;
    await settled();
    expect(control.files.length).to.equal(0);
    await choose(control, a, b);
    element.reset();
    await settled();
    expect([heard.map(names), model.files instanceof FileList]).to.eql([
      ['', 'a', '', 'ab', ''],
      true,
    ]);
  });

  it('keeps a model that is one file, or an array', async () => {
    const model = makeReactive({ one: a, many: [a] });
    const { all } = await form(() =>
      (['one', 'many'] as const).map(
        (key) => html`<input type="file" .files=${bind(model, key)} />`,
      ),
    );
    expect(all.map(({ files }) => names(files))).to.eql(['a', 'a']);
    for (const control of all) await choose(control, b);
    model.many = null;
    await settled();
    await choose(all[1], b, a);
    expect([model.one.name, names(model.many), Array.isArray(model.many)]).to.eql([
      'b',
      'ba',
      true,
    ]);
  });
});

describe('times and dates', () => {
  const { PlainDate, PlainDateTime, PlainTime, PlainYearMonth, ZonedDateTime, Instant } = Temporal;
  const local = (text) => Instant.fromEpochMilliseconds(+new Date(text));
  for (const [attributes, initial, shown, entered, expected] of [
    [
      'type=week',
      new Date('2021-01-13T09:00'),
      '2021-W02',
      '2020-W53',
      new Date('2020-12-30T09:00'),
    ],
    [
      'type=month',
      new Date('2021-01-31T09:00'),
      '2021-01',
      '2021-02',
      new Date('2021-02-28T09:00'),
    ],
    [
      'type=time step=0.001',
      new Date('2021-01-13T10:30:15.005'),
      '10:30:15.005',
      '10:30:15.25',
      new Date('2021-01-13T10:30:15.250'),
    ],
    [
      'type=time step=any',
      new Date('2021-01-13T10:30:00.500'),
      '10:30:00.500',
      '11:00',
      new Date('2021-01-13T11:00'),
    ],
    ['type=time', PlainTime.from('10:30:15.123456789'), '10:30', '11:00', PlainTime.from('11:00')],
    [
      'type=time step=0.001',
      PlainTime.from('10:30:15.123456789'),
      '10:30:15.123',
      '10:30:15.124',
      PlainTime.from('10:30:15.124'),
    ],
    [
      'type=date',
      PlainDateTime.from('2021-01-13T10:30:15.000000001'),
      '2021-01-13',
      '2022-02-03',
      PlainDateTime.from('2022-02-03T10:30:15.000000001'),
    ],
    [
      'type=date',
      PlainDate.from('2021-01-13[u-ca=gregory]'),
      '2021-01-13',
      '2022-02-03',
      PlainDate.from('2022-02-03[u-ca=gregory]'),
    ],
    [
      'type=week',
      PlainDate.from('2021-01-03'),
      '2020-W53',
      '2021-W01',
      PlainDate.from('2021-01-10'),
    ],
    [
      'type=month',
      PlainYearMonth.from('2021-01'),
      '2021-01',
      '2022-02',
      PlainYearMonth.from('2022-02'),
    ],
    [
      'type=datetime-local',
      ZonedDateTime.from('2021-01-13T10:30:15[Asia/Tokyo]'),
      '2021-01-13T10:30',
      '2021-01-14T08:00',
      ZonedDateTime.from('2021-01-14T08:00[Asia/Tokyo]'),
    ],
    [
      'type=datetime-local',
      local('2021-01-13T10:30:15'),
      '2021-01-13T10:30',
      '2021-01-14T08:00',
      local('2021-01-14T08:00'),
    ],
  ] as const) {
    it(`<input ${attributes}> shows ${shown} of a ${initial.constructor.name}, and keeps the rest`, async () => {
      const model = makeReactive({ value: initial });
      const { control } = await form(
        () => staticHtml`<input ${unsafeStatic(attributes)} .value=${bind(model, 'value')} />`,
      );

      expect([control.value, control.checkValidity(), model.value === initial]).to.eql([
        shown,
        true,
        true,
      ]);
      await enter(control, entered);
      expect(JSON.stringify(model.value)).to.equal(JSON.stringify(expected));
    });
  }

  it('are in the weeks that Temporal puts them in', () => {
    const days = fc.date({
      min: new Date('1900-01-01'),
      max: new Date('2200-01-01'),
      noInvalidDate: true,
    });
    fc.assert(
      fc.property(days, (date) => {
        const { yearOfWeek, weekOfYear } = PlainDate.from(dateToText(date, 'date'));
        const text = dateToText(date, 'week');
        expect(text).to.equal(`${yearOfWeek}-W${String(weekOfYear).padStart(2, '0')}`);
        expect(textToDate(text, date).toDateString()).to.equal(date.toDateString());
      }),
      { seed: 3, numRuns: 500 },
    );
  });
});

describe('objects with a converter', () => {
  const converter = { toView: ({ id }) => String(id), fromView: (id) => ({ id: +id }) };

  it('are compared through it, by checkboxes, radios and selects', async () => {
    const mine = { id: 1 };
    const model = makeReactive({ boxes: [{ id: 1 }, { id: 2 }], one: { id: 2 }, many: [mine] });
    const { all } = await form(
      () => html`<input type="checkbox" value="1" .checked=${bind(model, 'boxes', { converter })} />
        <input type="checkbox" .checked=${bind(model, 'boxes', { converter, value: { id: 2 } })} />
        <input type="radio" .checked=${bind(model, 'one', { converter, value: { id: 2 } })} />
        <select multiple .value=${bind(model, 'many', { converter })}><option>1</option><option>2</option></select>`,
    );
    expect(checked(all.slice(0, 3))).to.equal('111');
    all[0].click();
    all[1].click();
    all[3].options[1].selected = true;
    all[3].dispatchEvent(new Event('change'));
    expect([model.boxes, model.many, model.many[0] === mine]).to.eql([[], [mine, { id: 2 }], true]);
  });
});

describe('an email input with multiple', () => {
  it('stands for a list', async () => {
    const model = makeReactive({ to: new ObservableCollection(['a@example.com']) });
    const { control } = await form(
      () => html`<input type="email" multiple .value=${bind(model, 'to')} />`,
    );
    await type(control, '{End},b@example.com');
    model.to.push('c@example.com');
    await settled();
    expect([model.to.length, control.value]).to.eql([
      3,
      'a@example.com,b@example.com,c@example.com',
    ]);
  });
});

describe('a combination that cannot be bound', () => {
  for (const [tag, value, message] of [
    ['input type=number .value', 'abc', 'cannot show "abc"'],
    ['input type=range .value', new Date(), 'cannot show'],
    ['input type=color .value', 'rouge', 'cannot show "rouge"'],
    ['input type=date .value', '2021-01-13T10:30:00Z', 'cannot show'],
    [
      'input type=time .value',
      Temporal.PlainDate.from('2021-01-13'),
      'cannot show a Temporal.PlainDate',
    ],
    ['input .value', { id: 1 }, 'This Object needs a converter'],
    ['input .value', ['a'], 'This Array needs a converter'],
    ['input .checked', true, 'neither a checkbox nor a radio'],
    ['input type=checkbox .value', true, 'Bind .checked'],
    ['input type=file .value', '', 'Bind .files'],
    ['input type=file .files', 'a.txt', 'needs files or null'],
    ['input .files', null, 'no file input'],
    ['select multiple .value', 'a', 'needs an array'],
    ['select .value', ['a'], 'Give it multiple'],
    ['select .value', { id: 1 }, 'needs a converter'],
    ['div .open', true, 'no such property'],
  ] as const) {
    it(`is reported once: <${tag}> and ${JSON.stringify(value)?.slice(0, 4)}`, async () => {
      const errors = reportedErrors();
      const model = makeReactive({ value });
      const { host } = await form(() => staticHtml`<${unsafeStatic(tag)}=${bind(model, 'value')}>`);
      await rerender(host);
      expect(errors.length).to.equal(1);
      expect(errors[0].message).to.contain('binding "value" failed').and.contain(message);
    });
  }

  it('is not reported for the moment between two parts of a render', async () => {
    const model = makeReactive({ type: 'number', value: 1 as unknown });
    const { control } = await form(
      () => html`<input .value=${bind(model, 'value')} type=${model.type} />`,
    );
    Object.assign(model, { type: 'text', value: 'abc' });
    await settled();
    expect(control.value).to.equal('abc');
  });
});

describe('a large group of checkboxes', () => {
  const SIZE = 300;
  for (const [kind, make] of Object.entries({
    array: (members) => members,
    collection: (members) => new ObservableCollection(members),
    set: (members) => new Set(members),
  })) {
    for (const hasConverter of [false, true]) {
      it(`looks at each member of its ${kind} a few times for a click or a reset, ${hasConverter ? 'with' : 'without'} a converter`, async () => {
        let looks = 0;
        const item = (id) =>
          new Proxy(Object.freeze({ key: Object.freeze({ id }) }), {
            get: (...read) => (looks++, Reflect.get(...read)),
          });
        const ids = Array.from({ length: SIZE }, (_, id) => id);
        const model = makeReactive({ chosen: make(ids.map(item)) });
        const converter = hasConverter
          ? { toView: ({ key }) => key.id, fromView: item }
          : undefined;
        const { all, element } = await form(
          () =>
            html`<form>${each(ids, (id) => html`<input type="checkbox" .checked=${bind(model, 'chosen', { value: item(id), converter })} />`)}</form>`,
        );
        looks = 0;
        all[7].click();
        flush();
        expect([
          [...model.chosen].length,
          checked(all).lastIndexOf('0'),
          checked(all).indexOf('0'),
        ]).to.eql([SIZE - 1, 7, 7]);
        expect(looks).to.be.below(SIZE * 100);
        looks = 0;
        element.reset();
        await settled();
        expect([[...model.chosen].length, looks < SIZE * 100]).to.eql([0, true]);
      });
    }
  }

  it('follows an array that is changed in place before a render', async () => {
    const model = { chosen: [1] };
    const { host, all } = await form(() =>
      [1, 2].map(
        (value) => html`<input type="checkbox" .checked=${bind(model, 'chosen', { value })} />`,
      ),
    );
    for (const member of [1, 2]) {
      model.chosen[0] = member;
      host.requestUpdate();
      flush();
    }
    expect(checked(all)).to.equal('01');
  });
});
