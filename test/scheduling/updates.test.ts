import { expect } from '@open-wc/testing';
import { html, LitElement, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import {
  AdvancedElement,
  batch,
  each,
  flush,
  from,
  makeReactive,
  settled,
} from '../../src/index.js';
import { container, define, delay, mount, renders, show, showing, text } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';
import { Flight, flights, Gate } from '../support/models.js';

const tagOf = (type) => unsafeStatic(define(type));

describe('100 writes give one update', () => {
  const origins = {
    'a click': (write) =>
      Object.assign(document.createElement('button'), { onclick: write }).click(),
    'a timer': (write) => delay().then(() => setTimeout(write)),
    'a message': (write) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = write;
      port2.postMessage(0);
    },
    'before an await': async (write) => await write(),
    'after an await': async (write) => write(await 0),
  };
  for (const [origin, run] of Object.entries(origins)) {
    it(`from ${origin}`, async () => {
      const flight = new Flight();
      let reads = 0;
      const direct = await show(() => flight.passengers);
      const bound = await show(() => from(() => (reads++, flight.passengers)));
      await new Promise<void>((resolve) =>
        run(() => {
          for (let n = 0; n < 100; n++) flight.passengers++;
          resolve();
        }),
      );
      await settled();
      expect([text(direct), text(bound), renders(direct), reads]).to.eql(['100', '100', 2, 2]);
    });
  }
});

describe('an async batch', () => {
  class Labelled extends showing((self) => self.label) {
    @property() accessor label = 'old';
  }

  it('reaches the DOM in one step', async () => {
    const flight = new Flight('old');
    const elements = [await show(() => from(flight, 'code')), await mount(Labelled)];
    const seen = [];
    const result = await batch(async () => {
      for (const change of [() => (flight.code = 'new'), () => (elements[1].label = 'new')]) {
        await delay().then(change);
        await delay();
        seen.push(elements.map(text).join());
      }
      return 'result';
    });
    await elements[1].updateComplete;
    expect([result, ...seen, elements.map(text).join()]).to.eql([
      'result',
      'old,old',
      'old,old',
      'new,new',
    ]);
  });

  it('lets go when it throws', async () => {
    const element = await mount(Labelled);
    const failure = await batch(
      async () => {
        element.label = 'new';
        throw new Error(await 'boom');
      },
      { maxWait: 60_000 },
    ).catch((error) => error);
    await settled();
    expect([failure.message, text(element)]).to.eql(['boom', 'new']);
  });

  it('lets go after maxWait when it never settles', async () => {
    const element = await mount(Labelled);
    void batch(() => new Promise(() => (element.label = 'new')), { maxWait: 20 });
    await delay();
    expect(text(element)).to.equal('old');
    await element.updateComplete;
    expect(text(element)).to.equal('new');
  });

  it('cannot hold the page for ever by overlapping with others', async () => {
    const element = await mount(Labelled);
    const start = () => void batch(() => delay(15), { maxWait: 40 });
    const timer = setInterval(start, 5);
    start();
    element.label = 'new';
    await element.updateComplete;
    clearInterval(timer);
    expect(text(element)).to.equal('new');
    await delay(50);
  });

  it('is not cut short by a less patient one inside it', async () => {
    const element = await mount(Labelled);
    await batch(
      async () => {
        await batch(async () => (element.label = 'new'), { maxWait: 1 });
        await delay(20);
        expect(text(element)).to.equal('old');
      },
      { maxWait: 60_000 },
    );
  });
});

describe('flush', () => {
  it('leaves the whole tree current, including children that it made', async () => {
    const list = flights();
    const leaf = tagOf(showing(({ viewModel }) => from(viewModel, 'name')));
    const row = tagOf(
      showing(({ viewModel }) => staticHtml`<${leaf} .viewModel=${viewModel.gate}></${leaf}>`),
    );
    const element = await show(() =>
      each(list, (flight) => staticHtml`<${row} .viewModel=${flight}></${row}>`),
    );
    list.push(new Flight());
    flush();
    expect(text(element)).to.equal('A1');
  });

  it('works inside a batch of either kind', async () => {
    const list = flights();
    const element = await show(() => each(list, (flight) => flight.code));
    await batch(async () => {
      for (const code of ['A', 'B']) {
        list.push(new Flight(code));
        flush();
        expect(text(element).at(-1)).to.equal(code);
        await delay();
      }
    });
    expect(text(element)).to.equal('AB');
  });

  it('is harmless during a render, and brings children up to date in updated', async () => {
    const child = tagOf(showing(({ viewModel }) => viewModel.code));
    const flight = new Flight();
    let seen;
    const element = await mount(
      class extends AdvancedElement {
        render() {
          flush();
          return staticHtml`${from(flush)}<${child} .viewModel=${flight}></${child}>`;
        }
        updated() {
          flush();
          seen = text(this);
        }
      },
    );
    expect([seen, renders(element)]).to.eql(['AA1', 1]);
  });
});

describe('a child that is removed as its data goes', () => {
  const child = tagOf(
    showing(({ viewModel }) => html`${viewModel.gate.name}${from(viewModel, (f) => f.gate.name)}`),
  );
  const shown = (flight) => staticHtml`<${child} .viewModel=${flight}></${child}>`;

  for (const [by, template] of Object.entries({
    'a render': (flight, state) => (state.isShown ? shown(flight) : nothing),
    'a binding': (flight, state) => from(() => (state.isShown ? shown(flight) : nothing)),
    'a list': (flight, state) => from(() => each(state.isShown ? [flight] : [], shown)),
    'an outer binding': (flight, state) =>
      from(() => (state.isShown ? html`${from(() => flight.gate.name)}` : nothing)),
  })) {
    it(`by ${by} does not run`, async () => {
      const [flight, state] = [new Flight(), makeReactive({ isShown: true })];
      const errors = reportedErrors();
      const element = await show(() => template(flight, state));
      flight.gate = null;
      state.isShown = false;
      await settled();
      expect([text(element), errors]).to.eql(['', []]);
    });
  }

  const wrapper = tagOf(showing(() => html`<slot></slot>`, LitElement));
  for (const [by, base] of Object.entries({
    'a plain Lit parent': LitElement,
    'a throttled parent': Object.assign(class extends AdvancedElement {}, { throttle: 20 }),
  })) {
    it(`by ${by} does not run`, async () => {
      const errors = reportedErrors();
      const flight = new Flight();
      const content = () =>
        staticHtml`<${wrapper}>${shown(flight)}</${wrapper}>${from(() => flight.gate.name)}`;
      class Parent extends showing((self) => self.isShown && content(), base) {
        @property() accessor isShown = true;
      }
      const parent = await mount(Parent);
      flight.gate = null;
      parent.isShown = false;
      await settled();
      expect([text(parent), errors]).to.eql(['false', []]);
    });
  }

  it('does not run for a property either, until it is put back', async () => {
    const errors = reportedErrors();
    const element = await show(({ viewModel }) => viewModel.name, { viewModel: new Gate() });
    element.viewModel = undefined;
    element.remove();
    await element.updateComplete;
    expect(errors).to.eql([]);
    element.viewModel = new Gate('B');
    container().append(element);
    await settled();
    expect(text(element)).to.equal('B');
  });
});

describe('parents go before children', () => {
  it('so that a child renders once for its own change and its parent’s', async () => {
    const flight = new Flight();
    class Child extends showing((self) => self.code + flight.code) {
      @property() accessor code;
    }
    const tag = tagOf(Child);
    const parent = await show(
      () =>
        staticHtml`<${tag} .code=${from(flight, 'code')}></${tag}><${tag} .code=${flight.code}></${tag}>`,
    );
    parent.shadowRoot.lastElementChild.requestUpdate();
    flight.code = 'B';
    await settled();
    expect([text(parent), ...[...parent.shadowRoot.children].map(renders)]).to.eql(['BBBB', 2, 2]);
  });
});

describe('cascades', () => {
  const counting = (next: (self) => unknown) =>
    class extends showing((self) => self.count) {
      @property() accessor count = 0;
      updated() {
        next(this);
      }
    };

  it('render a write from firstUpdated or updated', async () => {
    const flight = new Flight();
    const element = await mount(
      class extends showing(() => html`${flight.code} ${from(flight, 'passengers')}`) {
        firstUpdated() {
          flight.code = 'B';
        }
        updated() {
          flight.passengers = 1;
        }
      },
    );
    expect(text(element)).to.equal('B 1');
  });

  it('finish when they are long but finite', async () => {
    expect(text(await mount(counting((self) => self.count < 1500 && self.count++)))).to.equal(
      '1500',
    );
  });

  it('stop with an error that names the element and property when they are loops', async () => {
    const errors = reportedErrors();
    let isLooping = true;
    const element = await mount(counting((self) => isLooping && self.count++));
    expect(errors).to.have.length(1);
    expect(errors[0].message)
      .to.contain(element.localName)
      .and.match(/loop.*"count"/);
    isLooping = false;
    element.count = -1;
    await element.updateComplete;
    expect(text(element)).to.equal('-1');
  });

  it('name a view model’s property, or a binding’s path, when that is the loop', async () => {
    const errors = reportedErrors();
    const [a, b] = flights('A', 'B');
    await show(() => a.passengers++);
    await show(() => from(b, (flight) => flight.passengers++));
    expect(errors.map(({ message }) => /loop.*passengers/.test(message))).to.eql([true, true]);
  });

  it('leave the page running, and then stop, when they loop through promises', async () => {
    const errors = reportedErrors();
    const type = counting(async (self) => (await true) && self.count++);
    define(type as never);
    container().append(new type() as any);
    await delay();
    expect(errors).to.eql([]);
    while (!errors.length) await delay(50);
    expect(errors[0].message).to.match(/loop.*"count"/);
  });
});

describe('throttle', () => {
  const throttled = (throttle, flight) =>
    mount(
      Object.assign(
        showing(() => html`${flight.code} ${from(flight, 'passengers')}`),
        { throttle },
      ),
    );

  for (const throttle of [30, 'frame']) {
    it(`of ${throttle} holds renders and bindings back, and shows the last value`, async () => {
      const flight = new Flight();
      const element = await throttled(throttle, flight);
      for (let n = 1; n <= 50; n++) await Object.assign(flight, { code: `F${n}`, passengers: n });
      expect(text(element)).to.equal('AA1 0');
      await element.updateComplete;
      expect([text(element), renders(element)]).to.eql(['F50 50', 2]);
    });
  }

  it('lets the first change after a pause through at once', async () => {
    const flight = new Flight();
    const element = await throttled(5, flight);
    await delay(20);
    await (flight.passengers = 1);
    expect(text(element)).to.equal('AA1 1');
  });

  it('gives way to flush', async () => {
    const flight = new Flight();
    const element = await throttled(60_000, flight);
    await (flight.passengers = 1);
    flush();
    expect(text(element)).to.equal('AA1 1');
  });

  it('must be a time', () => {
    const type = Object.assign(
      showing(() => null),
      { throttle: 'fast' },
    );
    define(type);
    expect(() => new type()).to.throw("has throttle: fast. Use milliseconds or 'frame'");
  });
});

describe('settled', () => {
  it('waits for advanced elements inside plain ones, and for those with their own timing', async () => {
    let tag = tagOf(
      class extends showing(() => 'leaf') {
        async scheduleUpdate() {
          await delay(5);
          super.scheduleUpdate();
        }
      },
    );
    for (const base of [LitElement, LitElement, AdvancedElement, LitElement]) {
      const inner = tag;
      tag = tagOf(showing(() => staticHtml`<${inner}></${inner}>`, base));
    }
    expect(text(await show(() => staticHtml`<${tag}></${tag}>`))).to.equal('leaf');
  });
});
