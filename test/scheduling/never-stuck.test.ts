import { Signal } from '@lit-labs/signals';
import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { AsyncDirective, directive } from 'lit/async-directive.js';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import {
  AdvancedElement,
  batch,
  each,
  from,
  makeReactive,
  ObservableCollection,
  settled,
} from '../../src/index.js';
import {
  container,
  define,
  delay,
  mount,
  renders,
  show,
  showing,
  text,
  textOnScreen,
} from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';

const explode = () => {
  throw new Error('boom');
};

describe('updates go on after a throw from', () => {
  const fragile = directive(
    class extends AsyncDirective {
      render = () => '';
      disconnected = explode;
    } as never,
  ) as any;

  for (const [source, provoke] of Object.entries({
    "a store's teardown": async () =>
      (await show(() => from({ subscribe: () => explode }))).remove(),
    "a notifier's subscription": () => show(() => from({ onPropertyChanged: explode, n: 1 }, 'n')),
    "a notifier's teardown": async () =>
      (await show(() => from({ onPropertyChanged: () => explode, n: 1 }, 'n'))).remove(),
    "a signal watcher's callback": (model) => {
      const consumer = new Signal.Computed(() => model.n);
      new Signal.subtle.Watcher(explode).watch(consumer);
      consumer.get();
    },
    'a setter that a binding writes to': async () => {
      const state = makeReactive({ mode: 'true' });
      await show(() => html`<p .contentEditable=${from(state, 'mode')}></p>`);
      state.mode = 'neither';
    },
    'a selector, of something that has no text': () =>
      show(() =>
        from(() => {
          throw Object.create(null);
        }),
      ),
    'an override of performUpdate': () =>
      mount(
        class extends AdvancedElement {
          performUpdate() {
            super.performUpdate();
            explode();
          }
        },
      ),
  })) {
    it(source, async () => {
      const errors = reportedErrors();
      const model = makeReactive({ n: 0 });
      const other = await show(() => html`${from(model, 'n')}`);
      await provoke(model);
      await settled();
      model.n = 1;
      await settled();
      expect([text(other), text(await show(() => 'new')), errors.length]).to.eql(['1', 'new', 1]);
    });
  }

  it('a directive in a row that is removed', async () => {
    const errors = reportedErrors();
    const list = new ObservableCollection([1, 2, 3]);
    const element = await show(() =>
      each(list, (n) => html`<p>${n}${n === 1 ? fragile() : ''}</p>`),
    );
    for (const edit of [() => list.splice(0, 2, 4), () => list.push(5)]) {
      edit();
      await settled();
    }
    expect([textOnScreen(element), errors.length]).to.eql(['435', 1]);
  });
});

describe('updates go on after a fake clock that never ran', () => {
  async function underFakeClock(run) {
    const real = { setTimeout, queueMicrotask, requestAnimationFrame };
    for (const name of Object.keys(real)) globalThis[name] = () => 0;
    try {
      return await run();
    } finally {
      Object.assign(globalThis, real);
    }
  }

  it('for any number of tasks', async () => {
    const model = makeReactive({ n: 0 });
    const element = await underFakeClock(() => show(() => model.n));
    const { port1, port2 } = new MessageChannel();
    while (model.n < 1100) {
      model.n++;
      await new Promise((resolve) => port1.postMessage(0, void (port2.onmessage = resolve)));
    }
    expect(text(element)).to.equal('1100');
  });

  for (const throttle of [5, 'frame']) {
    it(`under a throttle of ${throttle}`, async () => {
      const model = makeReactive({ n: 0 });
      const element = await underFakeClock(() =>
        mount(
          Object.assign(
            showing(() => model.n),
            { throttle },
          ),
        ),
      );
      model.n = 1;
      await settled();
      expect(text(element)).to.equal('1');
    });
  }

  it('under a batch that never ends', async () => {
    await underFakeClock(() => void batch(() => new Promise(() => {}), { maxWait: 5 }));
    expect(text(await show(() => 'shown'))).to.equal('shown');
  });
});

describe('a batch that a removal begins', () => {
  it('holds the page only while it lasts', async () => {
    const model = makeReactive({ n: 0 });
    const other = await show(() => html`${from(model, 'n')}`);
    const leaving = await mount(
      class extends AdvancedElement {
        onActivated(signal) {
          signal.onabort = () => batch(() => delay(++model.n));
        }
      },
    );
    leaving.remove();
    await delay(30);
    expect(text(other)).to.equal('1');
  });
});

describe('a named form or field', () => {
  for (const name of [
    'host',
    'parentNode',
    'children',
    'firstChild',
    'nextSibling',
    'addController',
    'remove',
    'moveBefore',
  ]) {
    it(`"${name}" hides nothing that a list needs`, async () => {
      const place = container();
      place.innerHTML = `<form name="${name === 'host' ? name : 'x'}"><input name="${name}"></form>`;
      const list = new ObservableCollection(['a', 'b', 'c']);
      const type = showing(() =>
        each(list, (item) => html`<form><input name=${name} hidden />${item}</form>`),
      );
      define(type);
      const element = Node.prototype.appendChild.call(place.firstChild, new type());
      await settled();
      list.reverse();
      await settled();
      expect(
        [...element.shadowRoot.children].map((form) => form.innerText.trim()).join(''),
      ).to.equal('cba');
    });
  }
});

describe('many children that write to their parent as they update', () => {
  it('cost it one more render, and are no loop', async () => {
    const model = makeReactive({ count: 0 });
    const child = unsafeStatic(
      define(
        class extends AdvancedElement {
          firstUpdated() {
            model.count++;
          }
        },
      ),
    );
    const children = Array.from({ length: 3000 }, () => staticHtml`<${child}></${child}>`);
    const parent = await show(() => html`${model.count}${children}`);
    expect([text(parent), renders(parent)]).to.eql(['3000', 2]);
  });
});

describe('settled', () => {
  it('looks at each load once, however many end one after another', async () => {
    const ends = [];
    const loader = unsafeStatic(
      define(
        class extends AdvancedElement {
          onInitialized = () => new Promise((resolve) => ends.push(resolve));
        },
      ),
    );
    const mounted = show(() =>
      Array.from({ length: 200 }, () => staticHtml`<${loader}></${loader}>`),
    );
    await delay();
    const { then } = Promise.prototype;
    let waits = 0;
    Promise.prototype.then = function (...args) {
      waits++;
      return then.apply(this, args);
    } as never;
    for (const end of ends) {
      end();
      for (let turn = 0; turn < 12; turn++) await undefined;
    }
    await mounted;
    Promise.prototype.then = then;
    expect(waits).to.be.within(200, 200 * 10);
  });
});
