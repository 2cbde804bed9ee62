import { expect } from '@open-wc/testing';
import { html } from 'lit';
import {
  highlightUpdates,
  logRenders,
  renderStats,
  subscriptionCount,
} from '../../src/devtools/index.js';
import { from, settled, to } from '../../src/index.js';
import { receiver } from '../change-detection/support.js';
import { mount, show } from '../support/dom.js';
import { deepFreeze, Flight, ForeignNotifier } from '../support/models.js';

const reasonsOf = (element) =>
  renderStats(element).reasons.map(({ name, rule }) => `${name}: ${rule}`);

describe('renderStats', () => {
  it('counts renders, and ticks in which sets came to nothing', async () => {
    const values = () => ({ value: deepFreeze([1]), other: new Date(0) });
    const element = await mount(receiver(), values());
    for (const change of [values(), { value: deepFreeze([1]) }, { ...values(), other: 1 }]) {
      Object.assign(element, change);
      await settled();
    }
    expect(renderStats(element)).to.include({ renders: 2, skipped: 2 });
  });

  it('times the last render', async () => {
    const element = await show(() => {
      for (const start = performance.now(); performance.now() - start < 5;);
    });
    expect(renderStats(element).lastDuration).to.be.at.least(5);
  });

  for (const [rule, value, options] of [
    ['primitive', 1],
    ['reference', new Flight()],
    ['value', new Date()],
    ['immutable', deepFreeze([1])],
    ['template', html`a`],
    ['mutable', []],
    ['deep', [], { detect: 'deep' }],
    ['fields', {}, { detect: ['a'] }],
    ['key', {}, { detect: () => 1 }],
    ['hasChanged', 1, { hasChanged: () => true }],
  ] as const) {
    it(`names the property and the rule "${rule}"`, async () => {
      const element = await mount(receiver(options));
      element.value = value;
      await settled();
      expect(reasonsOf(element)).to.eql([`value: ${rule}`]);
      if (rule === 'mutable') {
        expect(renderStats(element).reasons[0].message).to.match(
          /may have been mutated.*freeze it/,
        );
      }
    });
  }

  it('names tracked reads, paths and explicit requests', async () => {
    const [read, bound] = [new Flight(), new Flight()];
    const element = await show(
      () => html`${read.label}${read.passengers}${to(bound, 'gate.name')}`,
    );
    const reasons = [reasonsOf(element)];
    for (const change of [
      () => Object.assign(read, { code: 'B', passengers: 1 }),
      () => (bound.gate.name = 'B'),
      () => element.requestUpdate(),
    ]) {
      change();
      await settled();
      reasons.push(reasonsOf(element));
    }
    expect(reasons).to.eql([
      ['The first render: first'],
      ['passengers: tracked', 'label: tracked'],
      ['gate.name: to'],
      ['requestUpdate(): explicit'],
    ]);
  });
});

describe('subscriptionCount', () => {
  it('counts each follower once', async () => {
    const [flight, foreign] = [new Flight(), new ForeignNotifier()];
    await show(
      () =>
        html`${flight.code}${flight.passengers}${from(flight, (f) => f.code + f.passengers)}${from(foreign, 'name')}`,
    );
    flight.onPropertyChanged(() => {});
    expect([flight, foreign, {}].map(subscriptionCount)).to.eql([3, 1, 0]);
  });
});

describe('logRenders', () => {
  it('logs each render with its reasons until it is stopped', async () => {
    const element = await mount(receiver());
    const { log } = console;
    const lines = [];
    console.log = (_format, line) => lines.push(line);
    const stop = logRenders();
    for (const value of [1, 2]) {
      element.value = value;
      await settled();
      stop();
    }
    console.log = log;
    expect(lines).to.have.length(1);
    expect(lines[0])
      .to.contain(`<${element.localName}> render 2`)
      .and.contain('value has a new value');
  });
});

describe('highlightUpdates', () => {
  it('outlines what a binding changes and what renders, until it is stopped', async () => {
    const flight = new Flight();
    const element = await show(() => html`<p>${from(flight, 'code')}</p><i></i>`);
    const flashes = () =>
      [element, ...element.shadowRoot.children].map((node) => node.getAnimations().length);
    const stop = highlightUpdates();
    flight.code = 'B';
    await settled();
    expect(flashes()).to.eql([0, 1, 0]);
    element.requestUpdate();
    await settled();
    stop();
    flight.code = 'C';
    await settled();
    expect(flashes()).to.eql([1, 1, 0]);
  });
});
