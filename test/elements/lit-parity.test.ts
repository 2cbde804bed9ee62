import { SignalWatcher, signal } from '@lit-labs/signals';
import { SignalWatcher as PreactWatcher, signal as preactSignal } from '@lit-labs/preact-signals';
import { expect } from '@open-wc/testing';
import { html, LitElement, noChange, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { until } from 'lit/directives/until.js';
import {
  Advanced,
  AdvancedElement,
  computed,
  from,
  makeReactive,
  settled,
} from '../../src/index.js';
import { container, define, delay, mount, renders, showing, text } from '../support/dom.js';
import { deepFreeze } from '../support/models.js';

/** Runs one story on Lit and on us, and expects this account of it from both. */
function itGives(expected, title: string, story: (base: any) => Promise<unknown>) {
  it(title, async () =>
    expect([await story(LitElement), await story(AdvancedElement)]).to.eql([expected, expected]),
  );
}

const DECLARATIONS = {
  'an accessor': (base, options) =>
    class extends showing((self) => `${self.value}`, base) {
      @property(options) accessor value;
    },
  'a decorated setter': (base, options) =>
    class extends showing((self) => `${self.value}`, base) {
      #value;
      @property(options) set value(value) {
        this.#value = value;
      }
      get value() {
        return this.#value;
      }
    },
  'a wrapped accessor': (base, options) =>
    class extends showing((self) => `${self.value}`, base) {
      static properties = { value: options };
      #value;
      set value(value) {
        this.#value = value;
      }
      get value() {
        return this.#value;
      }
    },
  'a hand-written accessor': (base, options) =>
    class extends showing((self) => `${self.value}`, base) {
      static properties = { value: { ...options, noAccessor: true } };
      #value;
      set value(value) {
        const old = this.#value;
        this.#value = value;
        this.requestUpdate('value', old);
      }
      get value() {
        return this.#value;
      }
    },
};

for (const [way, declare] of Object.entries(DECLARATIONS)) {
  describe(`a property declared as ${way}`, () => {
    itGives(['[1]', '[2]', '2'], 'reflects an object under its own name', async (base) => {
      const element = await mount(
        declare(base, { type: Array, reflect: true, attribute: 'list' }),
        { value: [1] },
      );
      const first = element.getAttribute('list');
      element.value = [2];
      await element.updateComplete;
      return [first, element.getAttribute('list'), text(element)];
    });

    it('keeps detect and notify', async () => {
      const element = await mount(declare(AdvancedElement, { detect: 'deep', notify: true }), {
        value: [1],
      });
      const heard = [];
      element.addEventListener('value-changed', ({ detail }) => heard.push(`${detail.value}`));
      for (const value of [[1], [2]]) {
        element.value = value;
        await settled();
      }
      expect([heard, renders(element), text(element)]).to.eql([['1', '2'], 2, '2']);
    });
  });
}

describe('a private accessor', () => {
  const withPrivate = (base) =>
    class extends base {
      @state() accessor #user;
      signIn(user) {
        this.#user = user;
      }
      render() {
        return html`${this.#user ?? 'nobody'}`;
      }
    };

  itGives(['Ada', 'B', 'nobody', 'B'], 'renders each new value', async (base) => {
    const element = await mount(withPrivate(base));
    const shown = [];
    for (const user of ['Ada', deepFreeze(['B']), undefined, deepFreeze(['B'])]) {
      element.signIn(user);
      await element.updateComplete;
      shown.push(text(element));
    }
    return shown;
  });

  it('is judged like any other', async () => {
    const element = await mount(withPrivate(AdvancedElement));
    const list = ['C'];
    for (const next of [
      () => deepFreeze(['B']),
      () => deepFreeze(['B']),
      () => list,
      () => (list.push('D'), list),
    ]) {
      element.signIn(next());
      await settled();
    }
    expect([text(element), renders(element)]).to.eql(['CD', 4]);
  });
});

describe('as in Lit', () => {
  itGives(
    '12',
    'a property that passed through another value resets a live input',
    async (base) => {
      class Digits extends showing((self) => html`<input .value=${live(self.digits)} />`, base) {
        @property() accessor digits = '12';
      }
      const element = await mount(Digits);
      const input = element.shadowRoot.querySelector('input');
      element.digits = input.value = '12x';
      element.digits = '12';
      await element.updateComplete;
      return input.value;
    },
  );

  itGives(
    [true, true, 'ready'],
    'an element that is removed at once still renders',
    async (base) => {
      const type = showing(() => 'ready', base);
      define(type);
      const element = container().appendChild(new type());
      element.remove();
      return [await element.updateComplete, element.hasUpdated, text(element)];
    },
  );

  itGives(
    'renderedown',
    'a shadow root made in the constructor keeps its content',
    async (base) => {
      class Own extends showing(() => 'rendered', base) {
        constructor() {
          super();
          this.attachShadow({ mode: 'open' }).append('own');
        }
      }
      return text(await mount(Own));
    },
  );

  itGives(['should', 'will', 'render', 'updated'], 'hooks may be fields', async (base) => {
    const log = [];
    const element = await mount(
      class extends base {
        @property() accessor n = 1;
        shouldUpdate = () => log.push('should');
        willUpdate = () => log.push('will');
        render = () => log.push('render');
        updated = () => log.push('updated');
      },
    );
    log.length = 0;
    element.n = 2;
    await element.updateComplete;
    return log;
  });

  itGives(['1', '2'], 'updateComplete waits for an async performUpdate', async (base) => {
    let calls = 0;
    class Late extends showing(() => calls, base) {
      async performUpdate() {
        await delay(++calls);
        super.performUpdate();
      }
    }
    define(Late as never);
    const element = container().appendChild(new Late() as any);
    await element.updateComplete;
    const first = text(element);
    element.requestUpdate();
    await element.updateComplete;
    return [first, text(element)];
  });

  itGives(
    ['a', 'b', 'c'],
    'noChange leaves a binding running, as a value or as all the content',
    async (base) => {
      const model = makeReactive({ name: 'a' });
      const line = (value) => html`<p>${value}</p>`;
      const contents = [line(from(model, 'name')), line(noChange), noChange];
      const element = await mount(showing(() => contents.shift(), base));
      const shown = [text(element)];
      for (const name of 'bc') {
        element.requestUpdate();
        await settled();
        model.name = name;
        await settled();
        shown.push(text(element));
      }
      return shown;
    },
  );

  itGives('closed', 'an async directive in a binding ends with it', async (base) => {
    let resolve;
    const details = new Promise((done) => (resolve = done));
    class Panel extends showing(
      (self) => html`${self.open ? from(() => until(details, '…')) : 'closed'}`,
      base,
    ) {
      @property() accessor open = true;
    }
    const element = await mount(Panel);
    element.open = false;
    await element.updateComplete;
    resolve('late');
    await delay();
    return text(element);
  });

  itGives(['b', 'b-b', 'b', 'b'], 'a binding works in every position', async (base) => {
    const model = makeReactive({ name: 'a' });
    const name = () => from(model, 'name');
    const element = await mount(
      showing(
        () =>
          html`<p title=${name()} .lang="${name()}-${name()}" ${from(() => nothing)}>${name()}</p><style>${name()}</style>`,
        base,
      ),
    );
    model.name = 'b';
    await settled();
    const [p, style] = element.shadowRoot.children;
    return [p.title, p.lang, text(p), text(style)];
  });
});

describe('a class that tracks its own reads', () => {
  const watchers = {
    SignalWatcher: [SignalWatcher, () => signal(1), (s) => s.get(), (s, n) => s.set(n)],
    "Preact's watcher": [
      PreactWatcher,
      () => preactSignal(1),
      (s) => s.value,
      (s, n) => (s.value = n),
    ],
  };
  for (const [name, [watch, make, read, write]] of Object.entries<any>(watchers)) {
    for (const [order, base] of Object.entries({
      inside: Advanced(watch(LitElement)),
      outside: watch(AdvancedElement),
    })) {
      it(`goes on following render and updated after a set that changed nothing, with ${name} ${order}`, async () => {
        const [shown, drawn] = [make(), make()];
        class Chart extends showing(() => read(shown), base) {
          @property() accessor range = new Date(0);
          updated() {
            this.drawnAt = read(drawn);
          }
        }
        const element = await mount(Chart);
        for (const source of [shown, drawn]) {
          element.range = new Date(0);
          await settled();
          write(source, 2);
          await settled();
        }
        expect([text(element), element.drawnAt, renders(element)]).to.eql(['2', 2, 3]);
      });
    }
  }
});

describe('a mutable value that is set again', () => {
  it('is shown when it was mutated, rendered and put back in one round', async () => {
    class Undoing extends showing((self) => self.list.join('')) {
      @property() accessor list = [1];
      steps = [
        () => (this.list = this.list.valueOf()),
        () => this.list.push(2) && this.requestUpdate(),
        () => this.list.pop() && (this.list = this.list.valueOf()),
      ];
      updated() {
        this.steps.shift()?.();
      }
    }
    expect(text(await mount(Undoing))).to.equal('1');
  });

  it('from updated is no loop when a computed getter reads it', async () => {
    class Listing extends showing((self) => self.visible) {
      @property() accessor list = [1];
      @computed get visible() {
        return this.list.filter(Boolean);
      }
      updated() {
        this.list = this.list.valueOf() as never;
      }
    }
    expect(renders(await mount(Listing))).to.equal(2);
  });
});
