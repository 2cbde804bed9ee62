import { expect } from '@open-wc/testing';
import { Signal } from '@lit-labs/signals';
import { html } from 'lit';
import { each, from, makeReactive, settled, whenAnyValue } from '../../src/index.js';
import { show } from '../support/dom.js';

const READERS = {
  'a getter': (read) => {
    const holder = makeReactive({
      get value() {
        return read();
      },
    });
    void holder.value;
    return () => holder.value;
  },
  'a listener': (read) => whenAnyValue({}, read, () => {}),
  'a row': async (read) => (await show(() => each([1], read)), () => {}),
  'a binding': async (read) => (await show(() => html`${from(read)}`), () => {}),
};

describe('a getter behind a condition on a signal', () => {
  for (const [reader, follow] of Object.entries(READERS)) {
    it(`does not run for ${reader} once the condition is false`, async () => {
      const isSignedIn = new Signal.State(true);
      const seen = [];
      const model = makeReactive({
        user: 'Ann',
        get greeting() {
          seen.push(this.user);
          return `Hello ${this.user}`;
        },
      });
      const finish = await follow(() => (isSignedIn.get() ? model.greeting : 'Sign in'));
      isSignedIn.set(false);
      model.user = null;
      await settled();
      finish();
      expect(seen).to.eql(['Ann']);
    });
  }
});
