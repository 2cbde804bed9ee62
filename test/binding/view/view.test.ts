import { expect } from '@open-wc/testing';
import { Signal, SignalWatcher } from '@lit-labs/signals';
import { html, noChange, render } from 'lit';
import { Directive, directive } from 'lit/directive.js';
import { classMap } from 'lit/directives/class-map.js';
import { guard } from 'lit/directives/guard.js';
import { ref } from 'lit/directives/ref.js';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { Subject } from 'rxjs';
import { subscriptionCount } from '../../../src/devtools/index.js';
import { AdvancedElement, each, flush, from, makeReactive, settled } from '../../../src/index.js';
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
} from '../../support/dom.js';
import { reportedErrors } from '../../support/errors.js';

const OWNERS = {
  'an element': (template) => show(template),
  'a row': (template) => show(() => each([1], template)),
};

const strict = unsafeStatic(
  define(
    class extends HTMLElement {
      set size(size) {
        if (size < 0) throw new RangeError('negative');
      }
    },
  ),
);

for (const [owner, showIn] of Object.entries(OWNERS)) {
  describe(`the bindings of ${owner}`, () => {
    it('are read again one by one, and follow what each read last', async () => {
      const model = makeReactive({ isOn: false, a: 1, b: 2 });
      const runs = [];
      const element = await showIn(() => {
        runs.push('template');
        return html`${from(() => (runs.push('first'), model.isOn ? model.a : '-'))}
        ${from(() => (runs.push('second'), model.b))}`;
      });
      const seen = [];
      for (const change of [{ a: 3 }, { isOn: true }, { b: 4 }, { isOn: false }, { a: 5 }]) {
        runs.length = 0;
        Object.assign(model, change);
        await settled();
        seen.push(`${runs}: ${text(element)}`);
      }
      expect(seen).to.eql([': - 2', 'first: 3 2', 'second: 3 4', 'first: - 4', ': - 4']);
    });

    it('follow their own signals, and leave the template its own', async () => {
      const signals = [0, 0, 0].map((value) => new Signal.State(value));
      let runs = 0;
      const element = await showIn(
        () => html`${(runs++, signals[0].get())}${from(signals[1])}${from(signals[2])}`,
      );
      const seen = [];
      for (const signal of signals.toReversed()) {
        signal.set(1);
        await settled();
        seen.push([text(element), runs]);
      }
      expect(seen).to.eql([
        ['001', 1],
        ['011', 1],
        ['111', 2],
      ]);
    });

    it('reach Lit in one commit', async () => {
      const model = makeReactive({ n: 0 });
      const strings = Object.assign(['<form>', ...Array(199).fill(' '), '</form>'], { raw: [] });
      const element = await showIn(() =>
        html(strings, ...strings.slice(1).map(() => from(model, 'n'))),
      );
      const root = element.shadowRoot.querySelector('form');
      // Each commit looks its template up by these strings.
      const { get } = WeakMap.prototype;
      let commits = 0;
      WeakMap.prototype.get = function (key) {
        if (key === strings) commits++;
        return get.call(this, key);
      };
      model.n++;
      await settled();
      WeakMap.prototype.get = get;
      expect([commits, text(root)]).to.eql([1, Array(200).fill(1).join(' ')]);
    });

    it('outlast a setter that throws for one of them', async () => {
      const errors = reportedErrors();
      const model = makeReactive({ size: 0, name: 'a' });
      const element = await showIn(
        () =>
          staticHtml`<${strict} .size=${from(model, 'size')}></${strict}>${from(model, 'name')}`,
      );
      Object.assign(model, { size: -1, name: 'b' });
      await settled();
      expect([text(element), errors.length]).to.eql(['b', 1]);
      expect(errors[0].message).to.contain('"size"').and.contain('negative');
    });

    it('go on when the template gives noChange', async () => {
      const model = makeReactive({ isFrozen: false, n: 1 });
      const element = await showIn(() => (model.isFrozen ? noChange : html`${from(model, 'n')}`));
      for (const change of [{ isFrozen: true }, { n: 2 }]) {
        Object.assign(model, change);
        await settled();
      }
      expect(text(element)).to.equal('2');
    });

    it('mend a template whose first commit failed', async () => {
      reportedErrors();
      const model = makeReactive({ size: -1 });
      const element = await showIn(
        () => staticHtml`<${strict} .size=${from(model, 'size')}></${strict}>ok`,
      );
      model.size = 1;
      await settled();
      expect(text(element)).to.equal('ok');
    });

    it('write no attribute but their own', async () => {
      const model = makeReactive({ n: 1 });
      const element = await showIn(
        () => html`<a href="${new URL(location.href)}#top">${from(model, 'n')}</a>`,
      );
      const observer = new MutationObserver(() => {});
      observer.observe(element.shadowRoot, { subtree: true, attributes: true });
      model.n++;
      flush();
      expect([text(element), observer.takeRecords()]).to.eql(['2', []]);
    });

    it('leave no subscription behind when the directive takes over', async () => {
      const model = makeReactive({ content: 'text' as unknown });
      const element = await showIn(() => html`<p>${from(model, 'content')}</p>`);
      model.content = html`<b>bold</b>`;
      await settled();
      expect([text(element), subscriptionCount(model)]).to.eql(['bold', 1]);
    });
  });
}

describe("an element's binding stays alive", () => {
  it('when a setter before it fails the render', async () => {
    reportedErrors();
    const model = makeReactive({ size: 0, name: 'a', bold: null });
    const element = await show(
      () =>
        staticHtml`<${strict} .size=${model.size}></${strict}>${from(model, 'name')}${from(model, 'bold')}`,
    );
    Object.assign(model, { size: -1, name: 'b', bold: html`<b>c</b>` });
    await settled();
    expect([text(element), renders(element)]).to.eql(['bc', 2]);
  });

  it('when renders are refused, and asks for none', async () => {
    const model = makeReactive({ direct: 0, isOn: false, n: 0 });
    let asked = 0;
    const element = await mount(
      class extends showing(
        () =>
          html`${model.direct}<p class=${from(() => (model.isOn ? classMap({ on: true }) : `off${model.n}`))}></p>`,
      ) {
        shouldUpdate = () => !asked++;
      },
    );
    const seen = [];
    for (const change of [{ direct: 1, n: 1 }, { n: 2 }, { isOn: true }, { isOn: false }]) {
      Object.assign(model, change);
      await settled();
      seen.push([element.shadowRoot.querySelector('p').className.trim(), asked]);
    }
    expect(seen).to.eql([
      ['off1', 2],
      ['off2', 2],
      ['on', 3],
      ['off2', 3],
    ]);
  });

  it('under SignalWatcher, without a render', async () => {
    const model = makeReactive({ n: 0 });
    const element = await mount(
      showing(() => html`${from(model, 'n')}`, SignalWatcher(AdvancedElement)),
    );
    model.n++;
    await settled();
    expect([text(element), renders(element)]).to.eql(['1', 1]);
  });
});

describe("a binding in an element's position", () => {
  const titled = (label) => ref((node) => node && ((node as HTMLElement).title = label));
  const PLACES = {
    ...OWNERS,
    'plain Lit': showInLit,
    'bare lit-html': (template) => showBare(template()).element,
  };

  for (const [place, showIn] of Object.entries(PLACES)) {
    it(`follows every change in ${place}`, async () => {
      const model = makeReactive({ label: 'a' });
      const labels = new Subject();
      const element = await showIn(
        () =>
          html`<p ${from(() => model.label && titled(model.label))}></p><p ${from(labels)}></p>`,
      );
      const seen = [];
      for (const label of ['b', '', 'c', 'd']) {
        model.label = label;
        labels.next(label && titled(label));
        await settled();
        seen.push(
          [...(element.shadowRoot ?? element).querySelectorAll('p')].map((p) => p.title).join(''),
        );
      }
      expect(seen).to.eql(['bb', 'bb', 'cc', 'dd']);
    });
  }
});

describe('a binding in a popup that is not in the page', () => {
  for (const [host, showIn] of Object.entries({ 'an advanced': show, 'a plain Lit': showInLit })) {
    it(`outlasts the renders of ${host} host`, async () => {
      const model = makeReactive({ name: 'a' });
      const popups = [0, 1].map(() => document.createElement('div'));
      const content = () => html`${from(model, 'name')}`;
      const portal = directive(
        class extends Directive {
          render = (host) => void render(content(), popups[0], { host });
        },
      );
      const element = await showIn((self) => html`${guard([], () => portal(self))}`);
      render(content(), popups[1], { host: element });
      for (const place of [null, container(), null, null]) {
        for (const popup of popups) (place ?? new DocumentFragment()).append(popup);
        if (!place) for (const popup of popups) popup.remove();
        element.requestUpdate();
        await element.updateComplete;
      }
      model.name = 'b';
      await settled();
      expect(popups.map(text)).to.eql(['b', 'b']);
    });
  }
});
