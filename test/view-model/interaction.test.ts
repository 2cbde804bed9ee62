import { expect } from '@open-wc/testing';
import { html } from 'lit';
import {
  bind,
  command,
  from,
  interaction,
  invoke,
  reactive,
  ReactiveObject,
  settled,
  toPlain,
  trackEdits,
  whenAnyValue,
} from '../../src/index.js';
import { show } from '../support/dom.js';

class Note extends ReactiveObject {
  @reactive accessor isRemoved = false;
  confirm = interaction<string, boolean>();
  remove = command(async (_: void, signal) => {
    if (await this.confirm.ask('Remove?', signal)) this.isRemoved = true;
  });
}

describe('interaction', () => {
  it('shows questions one at a time, and gives each its own answer', async () => {
    const { ask, answer } = interaction<string, number>();
    expect(answer.canExecute).to.equal(false);
    const answers = Promise.all([ask('a'), ask('a'), ask('b')]);
    for (const value of [1, 2, 3, 4]) await answer.execute(value);
    expect([await answers, answer.canExecute]).to.eql([[1, 2, 3], false]);
  });

  it('withdraws an open or a waiting question when its signal aborts', async () => {
    const confirm = interaction<string, boolean>();
    const shown = [];
    whenAnyValue(confirm, 'request', (request) => shown.push(request));
    const [first, second] = [new AbortController(), new AbortController()];
    const answers = Promise.all([
      confirm.ask('first', first.signal),
      confirm.ask('second', second.signal),
      confirm.ask('too late', AbortSignal.abort()),
      confirm.ask('third'),
    ]);
    second.abort();
    first.abort();
    await confirm.answer.execute(true);
    expect(await answers).to.eql([undefined, undefined, undefined, true]);
    expect(shown).to.eql([undefined, 'first', 'third', undefined]);
  });

  it('can be answered by a listener, as soon as each question opens', async () => {
    const double = interaction<number, number>();
    const early = [double.ask(1), double.ask(1)];
    whenAnyValue(
      double,
      'request',
      (request) => request && void double.answer.execute(2 * request),
    );
    expect(await Promise.all([...early, double.ask(3)])).to.eql([2, 2, 6]);
  });

  it('leaves a later question alone when the signal of an answered one aborts', async () => {
    const confirm = interaction<string, boolean>();
    const controller = new AbortController();
    void confirm.ask('first', controller.signal);
    await confirm.answer.execute(true);
    void confirm.ask('second');
    controller.abort();
    expect(confirm.request).to.equal('second');
  });

  it('drives a modal dialog without a render, and a cancelled command closes it', async () => {
    const note = new Note();
    const { answer } = note.confirm;
    let renders = 0;
    const element = await show(() => {
      renders++;
      return html`<dialog .open=${bind(answer, 'canExecute', { modal: true })}>
        ${from(note, 'confirm.request')}<button ${invoke(answer, true)}></button>
      </dialog>`;
    });
    const dialog = element.shadowRoot.querySelector('dialog');
    const stateOf = () => [dialog.matches(':modal'), dialog.textContent.trim(), note.isRemoved];
    const states = [];
    for (const end of [note.remove.cancel, () => dialog.querySelector('button').click()]) {
      const removing = note.remove.execute();
      await settled();
      states.push(stateOf());
      end();
      await removing;
      await settled();
      states.push(stateOf());
    }
    expect([states, renders]).to.eql([
      [
        [true, 'Remove?', false],
        [false, '', false],
        [true, 'Remove?', false],
        [false, '', true],
      ],
      1,
    ]);
  });

  it('is no part of the data', () => {
    const note = new Note();
    const edits = trackEdits(note);
    void note.confirm.ask('Remove?');
    expect([toPlain(note), edits.dirty]).to.eql([{ isRemoved: false }, false]);
  });

  it('refuses options in the place of a signal', () => {
    const { ask } = interaction<string, boolean>();
    expect(() => ask('a', { signal: AbortSignal.abort() } as any)).to.throw(/needs an AbortSignal/);
  });
});
