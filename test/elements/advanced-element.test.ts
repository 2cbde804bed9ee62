import { Signal, SignalWatcher } from '@lit-labs/signals';
import { expect } from '@open-wc/testing';
import { html, LitElement } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { subscriptionCount } from '../../src/devtools/index.js';
import {
  advanced,
  Advanced,
  AdvancedElement,
  computed,
  each,
  from,
  settled,
} from '../../src/index.js';
import {
  container,
  define,
  delay,
  isCollected,
  itWithGc,
  mount,
  renders,
  show,
  showing,
  text,
} from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';
import { Flight, flights } from '../support/models.js';

describe('200 children', () => {
  async function family(childTemplate) {
    const models = Array.from({ length: 200 }, (_, n) => new Flight(`F${n}`));
    const tag = unsafeStatic(
      define(
        class extends showing(childTemplate) {
          static properties = { settings: {} };
        },
      ),
    );
    const settings = () => Object.freeze({ zone: 'UTC', columns: Object.freeze(['code']) });
    const parent = await show(() =>
      models.map(
        (model) => staticHtml`<${tag} .viewModel=${model} .settings=${settings()}></${tag}>`,
      ),
    );
    const children = [...parent.shadowRoot.children];
    const rerenders = () =>
      [parent, ...children].reduce((sum, element) => sum + renders(element) - 1, 0);
    return { models, parent, children, rerenders };
  }

  it('update one binding, with no render, when one view model changes', async () => {
    const { models, children, rerenders } = await family(
      ({ viewModel }) => html`<p>${from(viewModel, 'code')}</p>`,
    );
    const mutations = [];
    const observer = new MutationObserver((records) => mutations.push(...records));
    for (const { shadowRoot } of children) {
      observer.observe(shadowRoot, { subtree: true, characterData: true, childList: true });
    }
    models[77].code = 'X';
    await settled();
    expect([text(children[77]), mutations.length, rerenders()]).to.eql(['X', 1, 0]);
  });

  it('render exactly once for a direct read', async () => {
    const { models, children, rerenders } = await family(({ viewModel }) => viewModel.code);
    models[77].code = 'X';
    await settled();
    expect([text(children[77]), rerenders()]).to.eql(['X', 1]);
  });

  it('do not render when their parent passes the same view models and equal frozen values', async () => {
    const { parent, rerenders } = await family(
      ({ viewModel, settings }) => viewModel.code + settings.zone,
    );
    parent.requestUpdate();
    await settled();
    expect([renders(parent), rerenders()]).to.eql([2, 1]);
  });
});

describe('tracked reads', () => {
  it('include willUpdate, controllers, signals and directives, and exclude updated', async () => {
    const [early, controlled, listed, late] = flights(...'ABCD');
    const signal = new Signal.State(0);
    const lateSignal = new Signal.State(0);
    const element = await mount(
      class extends AdvancedElement {
        controller = this.addController({ hostUpdate: () => controlled.code });
        willUpdate() {
          void early.code;
        }
        render() {
          return html`${signal.get()}${repeat([listed], (flight) => flight.code)}`;
        }
        updated() {
          void [late.code, lateSignal.get()];
        }
      },
    );
    const counts = [];
    const changes = [early, controlled, listed, late].map((flight) => () => (flight.code += '!'));
    for (const change of [...changes, () => lateSignal.set(1), () => signal.set(1)]) {
      change();
      await element.updateComplete;
      counts.push(renders(element));
    }
    expect([counts, text(element)]).to.eql([[2, 3, 4, 4, 4, 5], '1C!']);
  });

  it('cost no render when a value is put back, or a computed getter gives the same', async () => {
    const flight = new Flight();
    const element = await show(() => html`${flight.passengers}${flight.label}`);
    flight.passengers = 1;
    flight.passengers = 0;
    flight.gate = new Flight().gate;
    await settled();
    expect(renders(element)).to.equal(1);
  });

  it('survive an update that was skipped or refused', async () => {
    const flight = new Flight();
    let isAllowed = true;
    const element = await mount(
      class extends showing(() => flight.label) {
        shouldUpdate() {
          return isAllowed;
        }
      },
    );
    isAllowed = false;
    flight.code = 'B';
    await settled();
    expect(text(element)).to.equal('AA1 at A1');
    isAllowed = true;
    flight.code = 'C';
    await settled();
    expect(text(element)).to.equal('C at A1');
  });

  it('do not loop when willUpdate rebuilds what render reads', async () => {
    const list = flights();
    const element = await mount(
      class extends showing(() => list.length) {
        willUpdate() {
          list.replace([new Flight()]);
        }
      },
    );
    element.requestUpdate();
    await settled();
    expect(renders(element)).to.equal(2);
  });
});

describe('@computed on an element', () => {
  for (const [kind, base] of Object.entries({ advanced: AdvancedElement, plain: LitElement })) {
    it(`follows the properties of a ${kind} one`, async () => {
      class Total extends showing((self) => self.total, base) {
        @property() accessor items = [1];
        @computed get total() {
          return this.items.length;
        }
      }
      const element = await mount(Total);
      const { items } = element;
      items.push(2);
      element.items = kind === 'advanced' ? items : [...items];
      await settled();
      expect(text(element)).to.equal('2');
    });
  }
});

describe('a write during an update', () => {
  it('is rendered even if it is undone afterwards', async () => {
    const flight = new Flight();
    const element = await mount(
      class extends showing(() => flight.passengers) {
        willUpdate() {
          if (!this.hasUpdated) flight.passengers++;
        }
        firstUpdated() {
          flight.passengers--;
        }
      },
    );
    expect(text(element)).to.equal('0');
  });

  it("from a base class's own update is not mistaken for what was rendered", async () => {
    class Deriving extends showing((self) => +self.date, LitElement) {
      @property() accessor time = 1;
      @property() accessor date;
      update(changed) {
        if (changed.has('time')) this.date = new Date(this.time);
        super.update(changed);
      }
    }
    const element = await mount(Advanced(Deriving as never));
    for (const change of [{ date: new Date(2) }, { time: 3 }, { date: new Date(2) }]) {
      Object.assign(element, change);
      await settled();
    }
    expect(text(element)).to.equal('2');
  });
});

describe('a removed element', () => {
  const template = (flight, list) => () =>
    html`${flight.code} ${from(flight, 'label')} ${each(list, (f) => f.code)}`;

  it('holds no subscription, and shows current values when it is put back', async () => {
    const list = flights('A');
    const flight = list.at(0);
    const element = await show(template(flight, list));
    element.remove();
    expect([flight, flight.gate, list].map(subscriptionCount)).to.eql([0, 0, 0]);
    container().append(element);
    await settled();
    expect(renders(element)).to.equal(1);
    element.remove();
    flight.code = 'B';
    await settled();
    container().append(element);
    await element.updateComplete;
    expect(text(element)).to.equal('B B at A1 B');
  });

  it('subscribes to nothing when it renders', async () => {
    const list = flights('A');
    const element = await show(() => null);
    element.remove();
    element.render = template(list.at(0), list);
    element.requestUpdate();
    await settled();
    expect([text(element), subscriptionCount(list), subscriptionCount(list.at(0))]).to.eql([
      'A A at A1 A',
      0,
      0,
    ]);
  });

  itWithGc('is collected while its view model lives', async () => {
    const list = flights('A');
    const signal = new Signal.State(1);
    const type = showing(() => [template(list.at(0), list)(), signal.get(), from(signal)]);
    const reference = new WeakRef(await mount(type, { viewModel: list.at(0) }));
    expect(await isCollected(reference)).to.equal(false);
    reference.deref().remove();
    expect(await isCollected(reference)).to.equal(true);
    expect([list.length, signal.get()]).to.eql([1, 1]);
  });
});

describe('the view-model attribute', () => {
  const type = showing(({ viewModel }) => from(viewModel, 'gate.name'));

  it('makes a view model of JSON', async () => {
    const element = await mount(type);
    element.setAttribute('view-model', '\uFEFF {"gate": {"name": "<b>"}}\r\n');
    await settled();
    expect(text(element)).to.equal('<b>');
    element.viewModel.gate.name = 'B';
    await settled();
    expect(text(element)).to.equal('B');
    element.removeAttribute('view-model');
    expect(element.viewModel).to.equal(undefined);
  });

  it('keeps the previous view model, and says why, when it cannot', async () => {
    const errors = reportedErrors();
    const element = await mount(type, { viewModel: new Flight() });
    for (const json of ['{gate:', '', '42']) element.setAttribute('view-model', json);
    await settled();
    expect([text(element), errors.length]).to.eql(['A1', 3]);
    for (const { message } of errors) {
      expect(message).to.contain(element.localName).and.contain('view-model attribute');
    }
    element.setAttribute('view-model', '{"gate": {"name": "B"}}');
    await settled();
    expect(text(element)).to.equal('B');
  });
});

describe('a class field', () => {
  it('that hides a reactive property of the view model is named', async () => {
    const errors = reportedErrors();
    class Hiding extends Flight {
      passengers = 1;
    }
    await show(({ viewModel }) => viewModel.passengers, { viewModel: new Hiding() });
    expect(errors[0].message).to.contain('Hiding.passengers hides');
  });

  it('that hides viewModel is named', async () => {
    const errors = reportedErrors();
    await mount(
      class extends AdvancedElement {
        viewModel = new Flight();
      },
    );
    expect(errors[0].message).to.match(/class field.*viewModel/s);
  });
});

describe('forceRenderOnEvent', () => {
  const counter = (wrap) =>
    class extends AdvancedElement {
      clicks = 0;
      async count() {
        this.clicks++;
        await delay();
        this.clicks += 10;
      }
      render() {
        return html`${wrap(() => html`<button @click=${this.count}></button>`)}${this.clicks}`;
      }
    };

  for (const [where, wrap] of Object.entries({
    'a nested template': (button) => button(),
    'an array': (button) => [button()],
    'a generator': function* (button) {
      yield button();
    },
    repeat: (button) => repeat([1], button),
    each: (button) => each([1], button),
    from: (button) => from(button),
  })) {
    it(`renders after a listener in ${where}, and again when its promise settles`, async () => {
      const element = await mount(counter(wrap), { forceRenderOnEvent: true });
      element.shadowRoot.querySelector('button').click();
      await settled();
      expect(text(element)).to.equal('1');
      await delay(5);
      expect([text(element), renders(element)]).to.eql(['11', 3]);
    });
  }

  it('is off by default, and can be switched on later', async () => {
    const element = await mount(counter((button) => button()));
    const button = element.shadowRoot.querySelector('button');
    button.click();
    await delay(5);
    expect([element.forceRenderOnEvent, renders(element)]).to.eql([false, 1]);
    element.forceRenderOnEvent = true;
    await settled();
    button.click();
    await settled();
    expect(text(element)).to.equal('12');
  });

  it("keeps a listener's options, and leaves properties alone", async () => {
    let calls = 0;
    const listener = { handleEvent: () => calls++, once: true };
    const [callback, iterator] = [() => {}, [1].values()];
    const element = await show(
      () => html`<p @click="${listener}" .callback=${callback} .iterator=${iterator}></p>`,
      {
        forceRenderOnEvent: true,
      },
    );
    const p = element.shadowRoot.querySelector('p');
    p.click();
    await settled();
    p.click();
    expect([calls, renders(element), p.callback === callback, p.iterator === iterator]).to.eql([
      1,
      2,
      true,
      true,
    ]);
  });
});

describe('Advanced', () => {
  it('is harmless twice', () => {
    const once = Advanced(LitElement);
    expect([Advanced(once) === once, advanced(AdvancedElement) === AdvancedElement]).to.eql([
      true,
      true,
    ]);
    expect(() => Advanced(HTMLElement as never)).to.throw('needs a LitElement class');
  });

  it("works as a decorator, and finds the class's own hooks and properties", async () => {
    const flight = new Flight();
    @customElement('decorated-sign')
    @advanced
    class Sign extends LitElement {
      @property() accessor prefix = '';
      onInitialized() {
        this.prefix = 'Flight ';
      }
      render() {
        return this.prefix + flight.code;
      }
    }
    const element = await mount(Sign);
    flight.code = 'B';
    await settled();
    expect([text(element), Sign.name]).to.eql(['Flight B', 'Sign']);
  });

  it('says so when the decorators are in the wrong order', () => {
    expect(() => {
      @advanced
      @customElement('misordered-sign')
      class Sign extends LitElement {}
      return Sign;
    }).to.throw('Put @customElement above it');
  });

  for (const [order, base] of Object.entries({
    inside: Advanced(SignalWatcher(LitElement)),
    outside: SignalWatcher(AdvancedElement as any),
  })) {
    it(`renders once with SignalWatcher ${order}`, async () => {
      const [flight, signal] = [new Flight(), new Signal.State(0)];
      const element = await mount(showing(() => flight.code + signal.get(), base));
      for (const n of [1, 2]) {
        signal.set(n);
        flight.code = `F${n}`;
        await settled();
      }
      expect([text(element), renders(element)]).to.eql(['F22', 3]);
    });
  }

  it('honours properties that were set before the element was defined', async () => {
    const element = container().appendChild(document.createElement('late-sign')) as any;
    element.viewModel = new Flight('B');
    let seen;
    customElements.define(
      'late-sign',
      class extends showing(({ viewModel }) => viewModel.code) {
        onActivated() {
          seen = this.viewModel.code;
        }
      },
    );
    await settled();
    expect([text(element), seen]).to.eql(['B', 'B']);
  });
});
