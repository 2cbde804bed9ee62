import { expect } from '@open-wc/testing';
import { html, LitElement } from 'lit';
import { property, state } from 'lit/decorators.js';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { AdvancedElement, settled } from '../../src/index.js';
import { define, delay, mount, renders, showing, text } from '../support/dom.js';

/** Runs one story on Lit and on us, and expects the same account of it. */
function itMatchesLit(title: string, story: (base: typeof LitElement) => Promise<unknown>) {
  it(title, async () =>
    expect(await story(AdvancedElement as never)).to.eql(await story(LitElement)),
  );
}

describe('an element whose base class alone has changed', () => {
  itMatchesLit('runs its lifecycle in the same order, with the same changes', async (base) => {
    const log = [];
    const note = (name) => (changed?) => log.push([name, changed && [...changed]]) > 0;
    class Logged extends base {
      @property({ type: Number }) accessor a = 1;
      @state() accessor b = '';
      controller = this.addController({
        hostUpdate: note('hostUpdate'),
        hostUpdated: note('hostUpdated'),
      });
      shouldUpdate(changed) {
        return note('shouldUpdate')(changed);
      }
      willUpdate(changed) {
        this.b = `b${this.a}`;
        note('willUpdate')(changed);
      }
      firstUpdated = note('firstUpdated');
      updated = note('updated');
    }
    const element = await mount(Logged);
    element.setAttribute('a', '2');
    log.push(element.isUpdatePending, await element.updateComplete);
    element.a = 2;
    log.push(element.isUpdatePending);
    element.requestUpdate('undeclared', 1);
    element.performUpdate();
    await element.updateComplete;
    return log;
  });

  itMatchesLit('obeys hasChanged', async (base) => {
    const hasChanged = (next, old) => old === undefined || next.length > old.length;
    class Growing extends showing((self) => self.list.join(''), base) {
      @property({ hasChanged }) accessor list = [1];
    }
    const element = await mount(Growing);
    const shown = [];
    for (const list of [[2], [3, 4], element.list]) {
      element.list = list;
      await element.updateComplete;
      shown.push(text(element));
    }
    return shown;
  });

  itMatchesLit('reflects, even when a value returns to what was rendered', async (base) => {
    class Reflecting extends base {
      @property({ reflect: true }) accessor a = 'one';
      @property({ reflect: true, useDefault: true }) accessor b = 'default';
    }
    const element = await mount(Reflecting);
    const before = element.getAttribute('b');
    element.setAttribute('a', 'two');
    element.a = 'one';
    element.b = 'default';
    await element.updateComplete;
    return [before, element.getAttribute('a'), element.getAttribute('b')];
  });

  itMatchesLit('keeps the timing of its own scheduleUpdate', async (base) => {
    class Patient extends showing((self) => self.n, base) {
      @property() accessor n = 1;
      async scheduleUpdate() {
        await delay(5);
        super.scheduleUpdate();
      }
    }
    const element = await mount(Patient);
    await element.updateComplete;
    element.n = 2;
    await delay();
    const early = text(element);
    await element.updateComplete;
    return [early, text(element)];
  });

  for (const [when, set] of Object.entries({
    updated: (self) => Object.assign(self, { list: self.list }),
    'a microtask after updated': (self) =>
      self.updateComplete.then(() => Object.assign(self, { list: self.list })),
  })) {
    it(`does not loop when it sets its own mutable property again in ${when}`, async () => {
      class Echoing extends showing((self) => self.list.join('')) {
        @property() accessor list = [1];
        updated() {
          set(this);
        }
      }
      const element = await mount(Echoing);
      const count = renders(element);
      await delay(20);
      expect(renders(element))
        .to.equal(count)
        .and.be.at.most(when === 'updated' ? 2 : 22);
      element.list.push(2);
      set(element);
      await settled();
      expect(text(element)).to.equal('12');
    });
  }

  itMatchesLit('finishes an update that was pending when a script removed it', async (base) => {
    class Dialog extends base {
      @property({ type: Boolean, reflect: true }) accessor open = true;
    }
    const element = await mount(Dialog);
    element.open = false;
    element.remove();
    await element.updateComplete;
    return element.hasAttribute('open');
  });

  it('does not go on loading for a mutable property that its parent passes again', async () => {
    let loads = 0;
    class Loader extends AdvancedElement {
      @property() accessor query;
      async updated(changed) {
        if (!changed.has('query')) return;
        await delay(++loads);
        this.dispatchEvent(new Event('loaded'));
      }
    }
    const [tag, query] = [unsafeStatic(define(Loader)), { text: 'a' }];
    const parent = await mount(
      showing(
        (self) =>
          staticHtml`<${tag} .query=${query} @loaded=${() => self.requestUpdate()}></${tag}>`,
      ),
    );
    await delay(60);
    expect(loads).to.equal(2);
    query.text = 'b';
    parent.requestUpdate();
    await delay(30);
    expect(loads).to.equal(3);
  });

  it("shows every change to an instance's fields, while willUpdate sets other properties", async () => {
    class Counter {
      count = 0;
    }
    class Counting extends showing((self) => self.view[0]) {
      @property() accessor counter = new Counter();
      @state() accessor view;
      willUpdate() {
        this.view = [this.counter.count];
      }
      updated() {
        const { counter } = this;
        counter.count = Math.min(counter.count + 1, 5);
        this.counter = counter;
      }
    }
    const element = await mount(Counting);
    expect([text(element), renders(element)]).to.eql(['5', 6]);
  });

  it('shows every mutation that updated makes before it sets the property again', async () => {
    class Filling extends showing((self) => self.list.join('')) {
      @property() accessor list = [];
      updated() {
        const { list } = this;
        if (list.length < 5) list.push(list.length);
        this.list = list;
      }
    }
    expect(text(await mount(Filling))).to.equal('01234');
  });

  it('does not loop when a parent and a child pass a mutable value back and forth', async () => {
    class Opaque {
      #count = 0;
      toString() {
        return `${this.#count}`;
      }
    }
    class Child extends showing((self) => html`${self.list}`) {
      @property() accessor list;
      updated() {
        this.dispatchEvent(new CustomEvent('list', { detail: this.list }));
      }
    }
    const tag = unsafeStatic(define(Child as never));
    class Parent extends AdvancedElement {
      @property() accessor list = [new Opaque()];
      render() {
        return staticHtml`<${tag} .list=${this.list} @list=${(event) => (this.list = event.detail)}></${tag}>`;
      }
    }
    const parent = await mount(Parent);
    await delay(20);
    expect([text(parent), renders(parent), renders(parent.shadowRoot.firstElementChild)]).to.eql([
      '0',
      2,
      2,
    ]);
  });
});
