import { Signal, SignalWatcher, watch } from '@lit-labs/signals';
import { expect } from '@open-wc/testing';
import { html, LitElement, nothing } from 'lit';
import { cache } from 'lit/directives/cache.js';
import { classMap } from 'lit/directives/class-map.js';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { subscriptionCount } from '../../src/devtools/index.js';
import { AdvancedElement, each, from, makeReactive, settled, to } from '../../src/index.js';
import {
  container,
  define,
  mount,
  renders,
  show,
  showBare,
  showing,
  showInLit,
  text,
} from '../support/dom.js';
import { Flight, flights, Gate, Terminal } from '../support/models.js';

describe('from', () => {
  it('keeps every kind of part current without a render', async () => {
    const model = makeReactive({ name: 'a', on: true, listener: () => calls.push('first') });
    const calls = [];
    const element = await show(
      () => html`<input
          title=${from(model, 'name')}
          class="x ${from(model, 'name')}"
          .value=${from(model, 'name')}
          ?required=${from(model, 'on')}
          @click=${from(model, 'listener')} />
        <p class=${from(() => classMap({ on: model.on }))}>${from(model, (m) => html`<b>${m.name}</b>`)}</p>`,
    );
    Object.assign(model, { name: '<i>', on: false, listener: () => calls.push('second') });
    await settled();
    const [input, p] = element.shadowRoot.children;
    input.click();
    expect([input.title, input.className, input.value, input.required]).to.eql([
      '<i>',
      'x <i>',
      '<i>',
      false,
    ]);
    expect([text(p), p.classList.length, calls, renders(element)]).to.eql([
      '<i>',
      0,
      ['second'],
      1,
    ]);
  });

  it('follows a replaced or nulled link, and leaves nothing on the old objects', async () => {
    const flight = new Flight();
    const element = await show(() => html`[${from(flight, 'gate.terminal.name')}]`);
    const steps = [
      [() => (flight.gate.terminal = new Terminal('East')), '[East]'],
      [() => (flight.gate = new Gate('B', new Terminal('West'))), '[West]'],
      [() => (flight.gate.terminal = null), '[]'],
      [() => (flight.gate = new Gate()), '[North]'],
      [() => (flight.gate = null), '[]'],
    ] as const;
    for (const [step, expected] of steps) {
      const before = [flight.gate, flight.gate.terminal];
      step();
      await settled();
      expect(text(element)).to.equal(expected);
      const left = before.filter(
        (link) => link && link !== flight.gate && link !== flight.gate?.terminal,
      );
      expect(left.map(subscriptionCount)).to.eql(left.map(() => 0));
    }
    expect(renders(element)).to.equal(1);
  });

  it('takes the element as its source', async () => {
    const element = await show(
      (self) =>
        html`${from(self, 'viewModel.code')} ${from(self, (x) => x.viewModel?.gate.name ?? 'none')}`,
    );
    const outside = showBare(from(element, 'viewModel.code'));
    expect(text(element)).to.equal('none');
    element.viewModel = new Flight('B');
    await settled();
    element.viewModel.gate.name = 'G';
    await settled();
    expect([text(element), text(outside.element), renders(element)]).to.eql(['B G', 'B', 2]);
  });

  it('ends with its branch', async () => {
    const flight = new Flight();
    const { gate } = flight;
    const element = await show(() =>
      from(flight, (f) => (f.passengers ? nothing : html`<p>${from(gate, 'name')}</p>`)),
    );
    expect(subscriptionCount(gate)).to.equal(1);
    flight.passengers = 1;
    await settled();
    expect([text(element), subscriptionCount(gate)]).to.eql(['', 0]);
  });

  it('rests in a cached branch, and comes back current', async () => {
    const flight = new Flight();
    const { gate } = flight;
    const element = await show(() =>
      cache(flight.passengers ? html`full` : html`${from(gate, 'name')}`),
    );
    flight.passengers = 1;
    await settled();
    expect(subscriptionCount(gate)).to.equal(0);
    gate.name = 'B';
    flight.passengers = 0;
    await settled();
    expect(text(element)).to.equal('B');
  });

  for (const [where, mountIn] of Object.entries({
    'an advanced element': (template) => show(template),
    'a plain Lit element': (template) => showInLit(template),
    'another binding': (template) => show(() => from(template)),
    'a row': (template) => show(() => each([1], template)),
  })) {
    it(`ends with a template that keyed discards in ${where}`, async () => {
      const state = makeReactive({ gate: new Gate('old') });
      const old = state.gate;
      const row = (gate) =>
        html`${from(() => html`${from(gate, 'name')}`)}${each([gate], (g) => g.name)}`;
      const element = await mountIn(() => keyed(state.gate, row(state.gate)));
      state.gate = new Gate('new');
      if (!(element instanceof AdvancedElement)) element.requestUpdate();
      await settled();
      expect([text(element), subscriptionCount(old)]).to.eql(['newnew', 0]);
      container().append(element);
      old.name = 'changed';
      await settled();
      expect([text(element), subscriptionCount(old)]).to.eql(['newnew', 0]);
    });
  }

  it('lets go of a part that is given something else, and takes it again', async () => {
    const flight = new Flight();
    const state = makeReactive({ isBound: true });
    const value = () => (state.isBound ? from(flight, 'code') : 'fixed');
    // eslint-disable-next-line lit/attribute-value-entities -- the ">" must not pass for the end of the tag
    const template = () => html`<p title="a > ${value()}">${value()}</p>`;
    const elements = [await show(template), await show(() => each([1], template))];
    const look = () => [
      subscriptionCount(flight),
      ...elements.map((e) => text(e) + e.shadowRoot.firstElementChild.title),
    ];
    state.isBound = false;
    await settled();
    flight.code = 'B';
    await settled();
    expect(look()).to.eql([0, 'fixeda > fixed', 'fixeda > fixed']);
    state.isBound = true;
    await settled();
    flight.code = 'C';
    await settled();
    expect(look()).to.eql([4, 'Ca > C', 'Ca > C']);
  });

  it('lives on behind a guard', async () => {
    const flight = new Flight();
    const element = await show(() => guard([], () => html`${from(flight, 'code')}`));
    element.requestUpdate();
    await settled();
    flight.code = 'B';
    await settled();
    expect(text(element)).to.equal('B');
  });

  it('works in a plain Lit element and in bare lit-html', async () => {
    const flight = new Flight();
    const lit = await showInLit(() => html`${from(flight, 'code')}`);
    const bare = showBare(from(flight, 'code'));
    flight.code = 'B';
    await Promise.resolve();
    expect([text(lit), text(bare.element)]).to.eql(['B', 'B']);
    lit.remove();
    bare.part.setConnected(false);
    expect(subscriptionCount(flight)).to.equal(0);
  });

  it('follows what its template reads while it is committed', async () => {
    const list = flights('A');
    const { element } = showBare(from(() => html`${repeat(list, (flight) => flight.code)}`));
    list.at(0).code = 'B';
    await settled();
    expect(text(element)).to.equal('B');
  });

  it('follows signals, and is seen by SignalWatcher and watch', async () => {
    const count = new Signal.State(1);
    const flight = new Flight();
    const code = new Signal.Computed(() => flight.code);
    const ours = await show(
      () => html`${from(count)} ${from(() => count.get() * 2)} ${watch(code)}`,
    );
    const theirs = await mount(showing(() => html`${flight.label}`, SignalWatcher(LitElement)));
    count.set(2);
    flight.code = 'B';
    await settled();
    expect([text(ours), renders(ours), text(theirs)]).to.eql(['2 4 B', 1, 'B at A1']);
    ours.remove();
    expect(Signal.subtle.hasSinks(count)).to.equal(false);
  });

  it('gives each of many selectors the signals that it read itself', async () => {
    const state = makeReactive({ n: 0 });
    const signals = Array.from({ length: 30 }, () => new Signal.State('a'));
    const element = await show(() =>
      signals.map((signal, i) => from(() => (state.n && i % 10 === 5 ? signal.get() : ''))),
    );
    state.n = 1;
    await settled();
    expect(
      signals.flatMap((signal, i) =>
        subscriptionCount(signal) ? [[i, subscriptionCount(signal)]] : [],
      ),
    ).to.eql([
      [5, 1],
      [15, 1],
      [25, 1],
    ]);
    for (const signal of signals) signal.set('b');
    await settled();
    expect(text(element)).to.equal('bbb');
  });

  it('shows a signal that announces the same object again', async () => {
    const list = new Signal.State([1], { equals: () => false });
    const element = await show(() => from(list));
    list.get().push(2);
    list.set(list.get());
    await settled();
    expect(text(element)).to.equal('12');
  });

  it("renders a plain Lit child when a collection's members change, and spares an advanced one", async () => {
    const model = { list: flights('A') };
    const child = (base, template) =>
      unsafeStatic(
        define(
          class extends showing(template, base) {
            static properties = { list: {} };
          },
        ),
      );
    const plain = child(LitElement, (self) => self.list.map((flight) => flight.code));
    const ours = child(AdvancedElement, (self) => self.list.length);
    const element = await show(
      () =>
        staticHtml`<${plain} .list=${from(model, 'list')}></${plain}>/<${ours} .list=${from(model, 'list')}></${ours}>`,
    );
    model.list.push(new Flight('B'));
    await settled();
    model.list.at(0).code = 'C';
    await settled();
    expect([text(element), renders(element.shadowRoot.lastElementChild)]).to.eql(['CB/2', 2]);
  });

  it('names what is wrong with its arguments', () => {
    const call = from as any;
    expect(() => call(new Flight())).to.throw('not Flight alone');
    expect(() => call('text')).to.throw('not string alone');
    expect(() => call(new Flight(), undefined)).to.throw('not undefined');
    expect(() => call(5, 'a')).to.throw('not number');
    expect(() => call(null, 'a..b')).to.throw('empty segment');
  });
});

describe('to', () => {
  it('shows nothing, not even an attribute', async () => {
    const flight = new Flight();
    const code = () => to(flight, 'code');
    const element = await show(
      () =>
        html`<input a=${code()} ?b=${code()} class="x${code()}" .value=${code()} ${code()} />${code()}`,
    );
    const input = element.shadowRoot.querySelector('input');
    expect([input.getAttributeNames(), input.className, input.value, text(element)]).to.eql([
      ['class'],
      'x',
      '',
      '',
    ]);
  });

  it('renders once, however many routes a change takes', async () => {
    const flight = new Flight();
    const element = await show(
      () =>
        html`${to(flight, 'code')}${to(flight, 'label')}${guard([], () => html`${to(flight, 'code')}`)}${flight.code}`,
    );
    flight.code = 'B';
    await settled();
    expect([text(element), renders(element)]).to.eql(['B', 2]);
  });

  it('renders only when the value changes', async () => {
    const flight = new Flight();
    const element = await show(() =>
      to(flight, (f) => Object.freeze({ isFull: f.passengers > 9 })),
    );
    flight.passengers = 5;
    await settled();
    expect(renders(element)).to.equal(1);
    flight.passengers = 10;
    await settled();
    expect(renders(element)).to.equal(2);
  });

  it('renders when the row around it has got there first', async () => {
    const list = flights('A');
    const element = await show(() =>
      each(list, (flight) => html`${flight.code}${to(flight, 'code')}`),
    );
    list.at(0).code = 'B';
    await settled();
    expect(renders(element)).to.equal(2);
  });

  it("renders a plain Lit element for a collection's members", async () => {
    const list = flights('A');
    const element = await showInLit(
      () => html`${to(() => list)}${list.map((flight) => flight.code)}`,
    );
    list.at(0).code = 'B';
    await settled();
    list.push(new Flight('C'));
    await settled();
    expect(text(element)).to.equal('BC');
  });
});
