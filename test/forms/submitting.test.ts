import '@material/web/button/filled-button.js';
import { expect } from '@open-wc/testing';
import { html, render } from 'lit';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { bind, command, each, invoke, makeReactive, settled, validate } from '../../src/index.js';
import { container, delay } from '../support/dom.js';
import { checked, clickOn, form, rerender, schemaOf, type } from './support.js';

/** A command that stays busy until `finish` is called. */
function held(options?) {
  const runs = [];
  let resolve;
  const action = command(
    (argument) => new Promise((done) => (runs.push(argument), (resolve = done))),
    options,
  );
  return { action, runs, finish: async () => (resolve(), await delay(), await settled()) };
}

describe('what gets into a control with no event', () => {
  async function filled(button = (_save) => html``) {
    const model = makeReactive({ text: '', isOn: false, n: 1, pick: 'a' });
    const [sent, seen] = [[], []];
    const save = command(() => sent.push({ ...model }), { canExecute: () => !!model.text });
    const parts = await form(
      () => html`<form ${invoke(save)}>
          <input .value=${bind(model, 'text')} /><input type="checkbox" .checked=${bind(model, 'isOn')} />
          ${[1, 2].map((value) => html`<input type="radio" name="n" .checked=${bind(model, 'n', { value })} />`)}
          <select .value=${bind(model, 'pick')}><option>a</option><option>b</option></select>
          <button>Save</button>
        </form>${button(save)}${void seen.push(model.n)}`,
    );
    const { all } = parts;
    all[0].value = 'filled';
    all[1].checked = all[3].checked = true;
    all[4].value = 'b';
    return { ...parts, model, sent, seen };
  }
  const expected = { text: 'filled', isOn: true, n: 2, pick: 'b' };

  for (const [how, submit] of Object.entries({
    requestSubmit: ({ element }) => element.requestSubmit(),
    Enter: ({ control }) => type(control, '{Enter}'),
    'a click on the button that was waiting for it': ({ all }) => clickOn(all[5]),
  })) {
    it(`reaches the model before a command that ${how} runs`, async () => {
      const parts = await filled();
      await submit(parts);
      await settled();
      expect([parts.sent, checked(parts.all.slice(1, 4))]).to.eql([[expected], '101']);
    });
  }

  it('reaches it before a command outside the form, and when the page is shown again', async () => {
    const first = await filled(
      () => html`<button ${invoke(command(() => first.sent.push({ ...first.model })))}></button>`,
    );
    first.all[6].click();
    const second = await filled();
    dispatchEvent(new Event('pageshow'));
    await delay(10);
    expect([first.sent, { ...second.model }]).to.eql([[expected], expected]);
  });

  it('gives way to what the model has been given since', async () => {
    const { model, element, sent, control } = await filled();
    model.text = 'newer';
    element.requestSubmit();
    expect([sent[0].text, control.value]).to.eql(['newer', 'newer']);
  });

  it("is not confused with the browser's pick among new options", async () => {
    const model = makeReactive({ pick: 'b' });
    const { element, control } = await form(
      () =>
        html`<form ${invoke(command(() => {}))}><select .value=${bind(model, 'pick')}><option>a</option><option>b</option></select></form>`,
    );
    control.options[1].remove();
    element.requestSubmit();
    expect([model.pick, control.value]).to.eql(['b', '']);
  });

  it('is validated before the command runs', async () => {
    const model = makeReactive({ code: 'AA' });
    validate(
      model,
      schemaOf(({ code }) => ({ code: code.length < 2 && 'Too short' })),
    );
    const { action, runs } = held();
    const { element, control } = await form(
      () => html`<form ${invoke(action)}><input .value=${bind(model, 'code')} /></form>`,
    );
    control.value = 'A';
    element.requestSubmit();
    expect([runs.length, control.validationMessage]).to.eql([0, 'Too short']);
  });
});

describe('the submitter', () => {
  for (const [formAttributes, attributes, runs, isSent, isOpen] of [
    ['', '', 1, false, true],
    ['', 'formnovalidate', 1, false, true],
    ['', 'formmethod="DIALOG"', 0, true, false],
    ['', 'formaction="/elsewhere"', 0, true, true],
    ['', 'formmethod="post"', 0, true, true],
    ['method="post"', 'formmethod="post"', 1, false, true],
    ['method="dialog"', '', 1, true, false],
    ['method="dialog"', 'formnovalidate', 0, true, false],
  ] as const) {
    it(`<button ${attributes}> in <form ${formAttributes}> ${runs ? 'runs' : 'passes by'} the command`, async () => {
      const state = makeReactive({ isReady: false });
      const job = held({ canExecute: () => state.isReady });
      let wasLeft;
      const watch = (event) => {
        wasLeft = !event.defaultPrevented;
        if (isOpen) event.preventDefault();
      };
      const { host, control } = await form(
        () => staticHtml`<dialog open @submit=${watch}><form ${unsafeStatic(formAttributes)} ${invoke(job.action)}>
          <button ${unsafeStatic(attributes)}>Go</button></form></dialog>`,
      );
      expect(control.disabled).to.equal(!!runs);
      state.isReady = true;
      await settled();
      await clickOn(control);
      expect([job.runs.length, wasLeft, host.shadowRoot.querySelector('dialog').open]).to.eql([
        runs,
        isSent,
        isOpen,
      ]);
    });
  }

  it('leaves a dialog open while its command cannot run', async () => {
    const never = command(() => {}, { canExecute: () => false });
    const { element } = await form(
      () =>
        html`<dialog open><form method="dialog" ${invoke(never)}><input type="image" alt="Go" /></form></dialog>`,
    );
    element.requestSubmit();
    expect([element.parentNode.open, element.querySelector('input').disabled]).to.eql([true, true]);
  });

  it("with a command of its own closes a dialog, and does not run the form's", async () => {
    const [save, discard] = [held(), held()];
    const { element, control } = await form(
      () =>
        html`<dialog open><form method="dialog" ${invoke(save.action)}><button ${invoke(discard.action)}>Discard</button></form></dialog>`,
    );
    await clickOn(control);
    expect([
      save.runs.length,
      discard.runs.length,
      element.parentNode.open,
      control.disabled,
    ]).to.eql([0, 1, false, true]);
  });
});

describe('a button whose command keeps it busy', () => {
  for (const attributes of ['popovertarget="menu"', 'commandfor="menu" command="show-popover"']) {
    const isSupported =
      attributes.startsWith('popover') || 'commandForElement' in HTMLButtonElement.prototype;
    (isSupported ? it : it.skip)(`still acts on ${attributes}`, async () => {
      const { action, runs } = held();
      const { control } = await form(
        () =>
          staticHtml`<button ${unsafeStatic(attributes)} ${invoke(action)}>Go</button><p id="menu" popover></p>`,
      );
      await clickOn(control);
      expect([runs.length, control.disabled, control.nextSibling.matches(':popover-open')]).to.eql([
        1,
        true,
        true,
      ]);
    });
  }

  for (const [name, template] of Object.entries({
    'a button': (action) => html`<button ${invoke(action)}>Go</button>`,
    "a form's button": (action) => html`<form ${invoke(action)}><button>Go</button></form>`,
    'a custom button': (action) =>
      html`<md-filled-button class="control" ${invoke(action)}>Go</md-filled-button>`,
  })) {
    it(`gets the focus back as ${name}, unless the user has moved on`, async () => {
      const { action, finish } = held();
      const { host, all } = await form(() => html`${template(action)}<input /><p>Text</p>`);
      const outcomes = [];
      for (const meanwhile of [() => {}, () => all[1].focus(), () => clickOn(all[1].nextSibling)]) {
        await type(all[0], '{Enter}');
        await delay(60);
        expect(all[0].disabled).to.equal(true);
        await meanwhile();
        await finish();
        await delay();
        outcomes.push(host.shadowRoot.activeElement === all[0]);
      }
      expect(outcomes).to.eql([true, false, false]);
    });
  }

  it('is the only one of its rows that is busy', async () => {
    const { action, finish } = held();
    const { host, all } = await form(
      () =>
        html`${each([1, 1, 2, 3], (id) => html`<button ${invoke(action, id === 3 ? { id } : id)}></button>`)}<button ${invoke(action)}></button>`,
    );
    const busy = () => all.map(({ ariaBusy }) => +!!ariaBusy).join('');
    const looks = [];
    for (const start of [() => all[0].click(), () => all[3].click(), () => action.execute(2)]) {
      start();
      await rerender(host);
      looks.push(busy());
      await finish();
    }
    expect([...looks, busy()]).to.eql(['10000', '00010', '00101', '00000']);
  });
});

describe('a command and the controls around it', () => {
  it("on a row lets the row's checkbox tick, even while it is busy, and runs once for a label", async () => {
    const model = makeReactive({ isDone: false });
    let runs = 0;
    const [quick, slow] = [command(() => runs++), held().action];
    const { all } = await form(() =>
      [quick, slow].map(
        (action) =>
          html`<div ${invoke(action)}><label><input type="checkbox" .checked=${bind(model, 'isDone')} /><b class="control">Done</b></label></div>`,
      ),
    );
    const states = [];
    for (const target of [all[1], all[3], all[2]]) {
      states.push((await clickOn(target), model.isDone));
    }
    expect([states, runs]).to.eql([[true, false, true], 1]);
  });

  it('on a bound checkbox sees its new state', async () => {
    const model = makeReactive({ isDone: false });
    const seen = [];
    const save = command(() => seen.push(model.isDone));
    const { control } = await form(
      () => html`<input type="checkbox" ${invoke(save)} .checked=${bind(model, 'isDone')} />`,
    );
    await clickOn(control);
    control.click();
    expect(seen).to.eql([true, false]);
  });

  it('on a form disables its buttons wherever they are, but not one with its own command', async () => {
    const never = command(() => {}, { canExecute: () => false });
    const { all } = await form(
      () =>
        html`<form id="f" ${invoke(never)}><button></button><button ${invoke(held().action)}></button></form><button form="f"></button>`,
    );
    expect(all.map(({ disabled }) => disabled)).to.eql([true, false, true]);
  });

  it('may empty a required field, and its dialog closes all the same', async () => {
    const model = makeReactive({ name: 'a' });
    const save = command(() => (model.name = ''));
    const { all, element } = await form(
      () =>
        html`<dialog open><form method="dialog"><input required .value=${bind(model, 'name')} /><button ${invoke(save)}>Save</button></form></dialog>`,
    );
    await clickOn(all[1]);
    expect([model.name, element.parentNode.open]).to.eql(['', false]);
  });

  it('gives the focus back after asking in a modal dialog', async () => {
    const model = makeReactive({ isAsking: false });
    const { action, finish } = held();
    const { host, all } = await form(
      () =>
        html`<button ${invoke(action)}>Delete</button><dialog .open=${bind(model, 'isAsking', { modal: true })}><input /></dialog>`,
    );
    await type(all[0], '{Enter}');
    await delay(60);
    model.isAsking = true;
    await settled();
    await type(all[1], 'y');
    model.isAsking = false;
    await finish();
    expect(host.shadowRoot.activeElement === all[0]).to.equal(true);
  });

  it('that follows a reset at once finds the defaults, and a read-only field spared', async () => {
    const model = makeReactive({ id: 'K1', name: 'a' });
    const sent = [];
    const { element } = await form(
      () =>
        html`<form ${invoke(command(() => sent.push({ ...model })))}><input readonly .value=${bind(model, 'id')} /><input .value=${bind(model, 'name')} /></form>`,
    );
    element.reset();
    element.requestSubmit();
    expect(sent).to.eql([{ id: 'K1', name: '' }]);
  });
});

describe('Tab', () => {
  for (const options of [{ event: 'change' }, { debounce: 60_000 }]) {
    it(`reaches a button that a draft under ${JSON.stringify(options)} enables`, async () => {
      const model = makeReactive({ name: '' });
      const save = command(() => {}, { canExecute: () => !!model.name });
      const { host, all } = await form(
        () =>
          html`<form ${invoke(save)}><input .value=${bind(model, 'name', options)} /><button>Save</button><input /></form>`,
      );
      await type(all[0], 'x{Tab}');
      expect(host.shadowRoot.activeElement === all[1]).to.equal(true);
    });
  }
});

describe("a field named like one of its form's members", () => {
  it('hides nothing from invoke or bind', async () => {
    const names = [];
    for (const name in document.createElement('form')) names.push(name);
    const { requestSubmit, reset } = HTMLFormElement.prototype;
    const model = makeReactive({ text: 'a' });
    const { action, runs, finish } = held();
    const parent = container();
    const part = render(
      html`<form ${invoke(action)}><input .value=${bind(model, 'text')} /><button></button></form>`,
      parent,
    );
    const element = parent.querySelector('form');
    const [input, button] = element.elements as unknown as HTMLInputElement[];
    element.append(
      ...names.map((name) => Object.assign(document.createElement('input'), { name })),
    );
    await settled();
    await type(input, '{End}b');
    requestSubmit.call(element);
    await settled();
    expect([runs.length, button.disabled, model.text]).to.eql([1, true, 'ab']);
    await finish();
    await clickOn(button);
    reset.call(element);
    await settled();
    part.setConnected(false);
    expect([runs.length, button.disabled, model.text]).to.eql([2, false, '']);
  });
});
