import { expect } from '@open-wc/testing';
import { signal } from '@preact/signals-core';
import { html } from 'lit';
import { legacy_createStore as createStore } from 'redux';
import { BehaviorSubject, Observable, Subject } from 'rxjs';
import { from, settled, to } from '../../src/index.js';
import { container, renders, show, text } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';

describe('from(subscribable)', () => {
  it('follows an RxJS observable while it is in the page', async () => {
    const subject = new BehaviorSubject('a');
    const element = await show(() => from(subject));
    expect(text(element)).to.equal('a');
    subject.next('b');
    await settled();
    expect([text(element), renders(element)]).to.eql(['b', 1]);
    element.remove();
    await settled();
    expect(subject.observed).to.equal(false);
    subject.next('c');
    container().append(element);
    await settled();
    expect(text(element)).to.equal('c');
  });

  it('subscribes once, across renders and moves', async () => {
    let subscriptions = 0;
    const source = new Observable((observer) => observer.next(++subscriptions));
    const element = await show(() => from(source));
    element.requestUpdate();
    container().append(element);
    await settled();
    expect(text(element)).to.equal('1');
  });

  it('leaves one source for another', async () => {
    const [first, second] = [new Subject(), new BehaviorSubject('second')];
    const element = await show((self) => from(self.viewModel), { viewModel: first });
    element.viewModel = second;
    await settled();
    expect([text(element), first.observed]).to.eql(['second', false]);
  });

  it("reports an observable's error", async () => {
    const errors = reportedErrors();
    const subject = new BehaviorSubject('a');
    const element = await show(() => from(subject));
    subject.error(new Error('boom'));
    await settled();
    expect([text(element), errors.length]).to.eql(['', 1]);
    expect(errors[0].message).to.contain(element.localName).and.contain('boom');
  });

  it('follows a Redux store, and ignores actions that change nothing', async () => {
    const store = createStore((state = { count: 0 }, { type }) =>
      type === 'add' ? { count: state.count + 1 } : state,
    );
    const element = await show(() => html`${to(store)}${store.getState().count}`);
    for (const type of ['add', 'other']) {
      store.dispatch({ type });
      await settled();
    }
    expect([text(element), renders(element)]).to.eql(['1', 2]);
  });

  it('follows a Preact signal', async () => {
    const count = signal(1);
    const element = await show(() => from(count));
    count.value++;
    await settled();
    expect(text(element)).to.equal('2');
  });
});
