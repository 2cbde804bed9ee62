import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { subscriptionCount } from '../../src/devtools/index.js';
import { bind, command, from, invoke, makeReactive, settled } from '../../src/index.js';
import { renders } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';
import { form, type } from './support.js';

function controlled(options?) {
  const runs = [];
  const action = command(
    (argument, signal) =>
      new Promise((resolve, reject) => runs.push({ argument, signal, resolve, reject })),
    options,
  );
  return { action, runs };
}

describe('command', () => {
  it('never overlaps itself, and gives its result', async () => {
    const { action, runs } = controlled();
    const first = action.execute(1);
    expect([action.isExecuting, action.canExecute, await action.execute(2)]).to.eql([
      true,
      false,
      undefined,
    ]);
    runs[0].resolve('done');
    expect([await first, runs.length, action.isExecuting, action.canExecute]).to.eql([
      'done',
      1,
      false,
      true,
    ]);
  });

  it('stays busy after cancel until it settles, and an abort is no failure', async () => {
    const { action, runs } = controlled();
    const run = action.execute(1);
    action.cancel();
    await settled();
    expect([runs[0].signal.aborted, action.isExecuting]).to.eql([true, true]);
    runs[0].reject(runs[0].signal.reason);
    expect([await run, action.error, action.isExecuting]).to.eql([undefined, undefined, false]);
  });

  it('rejects with a failure, even after cancel, and works again', async () => {
    const { action, runs } = controlled();
    const boom = new Error('boom');
    const run = action.execute(1).catch((error) => error);
    action.cancel();
    runs[0].reject(boom);
    expect([await run, action.error]).to.have.ordered.members([boom, boom]);
    void action.execute(2);
    expect([action.error, runs[1].signal.aborted]).to.eql([undefined, false]);
  });

  it('finishes at once when its action does', async () => {
    let count = 0;
    const add = command(() => (count++ ? expect.fail('boom') : count));
    void add.execute();
    const failure = add.execute().catch((error) => error.message);
    expect([count, add.isExecuting, await failure]).to.eql([2, false, 'boom']);
  });
});

describe('invoke', () => {
  it('runs on click, and keeps disabled and aria-busy true', async () => {
    const state = makeReactive({ isReady: false });
    const { action, runs } = controlled({ canExecute: () => state.isReady });
    const { host, all } = await form(
      () =>
        html`<button ${invoke(action, 7)}></button><a class="control" ${invoke(action, 8)}></a>`,
    );
    const [button, link] = all;
    const look = async () => (
      await settled(),
      [button.disabled, link.ariaDisabled, button.ariaBusy]
    );
    expect(await look()).to.eql([true, 'true', null]);
    link.click();
    state.isReady = true;
    expect(await look()).to.eql([false, null, null]);
    await type(button, '{Enter}');
    expect(await look()).to.eql([true, 'true', 'true']);
    runs[0].resolve();
    expect(await look()).to.eql([false, null, null]);
    expect([runs.map(({ argument }) => argument), renders(host)]).to.eql([[7], 1]);
    host.remove();
    button.click();
    expect([runs.length, subscriptionCount(action), subscriptionCount(state)]).to.eql([1, 0, 0]);
  });

  it("runs on submit with what has been typed, and disables the form's submit buttons", async () => {
    const model = makeReactive({ code: '' });
    const saved = [];
    const save = command(() => new Promise(() => saved.push(model.code)), {
      canExecute: () => !!model.code,
    });
    const stop = command(() => {});
    const { all, element } = await form(
      () => html`<form ${invoke(save)}>
        <input .value=${bind(model, 'code', { debounce: 60_000 })} />${html`<button></button>`}<button ${invoke(stop)}></button>
      </form>`,
    );
    expect(all[1].disabled).to.equal(true);
    await type(all[0], 'AA{Enter}');
    expect([saved, element.ariaBusy, all[1].disabled, all[2].disabled]).to.eql([
      ['AA'],
      'true',
      true,
      false,
    ]);
  });

  it('on a submit button does not run while the form is invalid', async () => {
    const model = makeReactive({ n: 5 });
    const saved = [];
    const save = command(() => saved.push(model.n));
    const { control } = await form(
      () =>
        html`<form><input .value=${bind(model, 'n')} /><button ${invoke(save)}></button></form>`,
    );
    await type(control, '{End}x{Enter}');
    await type(control, '{Backspace}6{Enter}');
    expect(saved).to.eql([56]);
  });

  it('on a form disables a button that arrives later', async () => {
    const state = makeReactive({ hasButton: false });
    const never = command(() => {}, { canExecute: () => false });
    const { element } = await form(
      () =>
        html`<form ${invoke(never)}>${from(() => state.hasButton && html`<button></button>`)}</form>`,
    );
    state.hasButton = true;
    await settled();
    expect(element.querySelector('button').disabled).to.equal(true);
  });

  it('reports a failure', async () => {
    const errors = reportedErrors();
    const { host, control } = await form(
      () => html`<button ${invoke(command(async () => expect.fail('boom')))}></button>`,
    );
    control.click();
    await settled();
    expect([errors.map(({ message }) => message), control.disabled]).to.eql([
      [`<${host.localName}> command failed: boom`],
      false,
    ]);
  });

  it('disables its element while there is no command, and refuses a mere function', async () => {
    expect(
      (await form(() => html`<button ${invoke(undefined)}></button>`)).control.disabled,
    ).to.equal(true);
    expect(() => invoke((() => {}) as never)).to.throw('needs a command, not function');
  });
});
