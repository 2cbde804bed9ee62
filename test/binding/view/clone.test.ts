import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { html, noChange, nothing, render, svg } from 'lit';
import { AsyncDirective, directive } from 'lit/async-directive.js';
import { classMap } from 'lit/directives/class-map.js';
import { guard } from 'lit/directives/guard.js';
import { until } from 'lit/directives/until.js';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { subscriptionCount } from '../../../src/devtools/index.js';
import {
  bind,
  command,
  invoke,
  toViewModel,
  each,
  flush,
  from,
  makeReactive,
  ObservableCollection,
  settled,
} from '../../../src/index.js';
import { container, define, mount, renders, show, showing, text } from '../../support/dom.js';
import { reportedErrors } from '../../support/errors.js';

const clicks = [];
const listener = (name, options = {}) =>
  Object.assign(function () {
    clicks.push([name, this.isHost]);
  }, options);
const pending = until(new Promise(() => {}));
const guarded = guard([], () => 'g');

/** Notes every write, so that a write which Lit would have spared shows too. */
class Sink extends HTMLElement {
  writes = [];
  set data(value) {
    this.writes.push(value);
  }
}
const sink = unsafeStatic(define(Sink));

const primitives = ['a', '<b>', '', 0, NaN, false, true, null, undefined, nothing, noChange];
const VALUES = {
  child: [...primitives, ['x', 'y'], html`<u>t</u>`, new Date(0), until('u'), pending, guarded],
  attribute: [...primitives, ['x', 'y'], new Date(0), until('u'), pending, guarded],
  listener: [
    null,
    nothing,
    noChange,
    listener('f'),
    listener('g'),
    listener('once', { once: true }),
    listener('capture', { capture: true }),
    { handleEvent: listener('object') },
    listener('aborted', { signal: AbortSignal.abort() }),
    listener('passive', { passive: true }),
    pending,
  ],
};
const [c, a, l] = ['child', 'attribute', 'listener'];

/** Each template, with the kind of each of its values. It is made anew for each run, as if never seen. */
const TEMPLATES = [
  [html, ['<p title=', ' @click=', '>', '<i ?hidden=', '>', '', '</i></p>'], [a, l, c, a, c, c]],
  [html, ['', ' and <p class="x ', ' y ', '" lang=', '></p>', ''], [c, a, a, a, c]],
  [
    html,
    [`<p @click=`, `><${sink._$litStatic$} .data=`, ' @click=', `></${sink._$litStatic$}></p>`],
    [l, a, l],
  ],
  [html, ['<p ', '>', '</p><style>', '</style>'], [a, c, a]],
  [html, ['<!-- ', ' --><p>', '</p>'], [a, c]],
  [svg, ['<g><text x=', '>', '</text></g>'], [a, c]],
] as const;

function describeNodes(root) {
  const elements = [...root.querySelectorAll('*')];
  clicks.length = 0;
  for (const element of elements) element.dispatchEvent(new Event('click', { bubbles: true }));
  const describe = (node) => {
    if (node instanceof Text) return node.data;
    if (node instanceof Comment) return '';
    const attributes = [...(node.attributes ?? [])]
      .map(({ name, value }) => `${name}="${value}"`)
      .sort();
    return `<${node.namespaceURI} ${node.localName} ${attributes}>${[...node.childNodes].map(describe).join('')}</>`;
  };
  return { markup: [...root.childNodes].map(describe).join(''), clicks: [...clicks] };
}

describe("a view's clone and its bindings", () => {
  const run = fc.record({
    shape: fc.constantFrom(...TEMPLATES),
    isBound: fc.array(fc.boolean(), { minLength: 6, maxLength: 6 }),
    // Nothing but a plain first value can be cloned, so those are favoured.
    first: fc.array(fc.oneof({ weight: 9, arbitrary: fc.nat(10) }, fc.nat(20)), {
      minLength: 6,
      maxLength: 6,
    }),
    changes: fc.array(fc.tuple(fc.nat(5), fc.nat(40)), { maxLength: 12 }),
  });

  for (const [owner, wrap] of Object.entries({
    'a row': (view) => html`${each([1], view)}`,
    'an element': (view) => view(),
  })) {
    it(`show in ${owner} what Lit would, whatever the values`, async () => {
      let clones = 0;
      await fc.assert(
        fc.asyncProperty(run, async ({ shape: [tag, pieces, kinds], isBound, first, changes }) => {
          const strings = Object.assign([...pieces], { raw: pieces });
          const pick = (position, n) => VALUES[kinds[position]][n % VALUES[kinds[position]].length];
          const models = kinds.map((_, position) =>
            makeReactive({ value: pick(position, first[position]) }),
          );
          const element = await show(() =>
            wrap(() =>
              tag(
                strings,
                ...models.map((model, i) => (isBound[i] ? from(model, 'value') : model.value)),
              ),
            ),
          );
          const control = container();
          Object.assign(element, { isHost: true });
          Object.assign(control, { isHost: true });
          const comments = (root) => root.innerHTML.split('<!--?lit').length;
          for (const [turn, [position, n]] of [[-1, 0], ...changes].entries()) {
            if (models[position]) models[position].value = pick(position, n);
            flush();
            render(tag(strings, ...models.map(({ value }) => value)), control, { host: control });
            if (
              !turn &&
              comments(element.shadowRoot) - (owner === 'a row' ? 1 : 0) < comments(control)
            ) {
              clones++;
            }
            const [ours, lits] = [element.shadowRoot, control].map(describeNodes);
            // A listener is added again when a directive in a tag has the clone built again.
            const isRebuilt = turn > 0 && ours.clicks.some(([name]) => name === 'once');
            expect(ours.markup).to.equal(lits.markup);
            if (!isRebuilt) expect(ours.clicks).to.eql(lits.clicks);
          }
          element.remove();
        }),
        { seed: 12, numRuns: 1000, includeErrorInReport: true },
      );
      expect(clones).to.be.above(50);
    });
  }

  it('set a property as often as Lit does', async () => {
    const model = makeReactive({ value: 1 as unknown, other: 0 });
    const view = () => staticHtml`<${sink} .data=${model.value} title=${model.other}></${sink}>`;
    const [element, control] = [await show(() => each([1], view)), container()];
    for (const value of [1, 1, [], noChange, nothing, nothing, listener, listener, undefined]) {
      Object.assign(model, { value, other: model.other + 1 });
      flush();
      render(view(), control);
    }
    const [ours, lits] = [element.shadowRoot, control].map(
      (root) => (root.firstElementChild as Sink).writes,
    );
    expect([ours, lits.length]).to.eql([lits, 6]);
  });

  it("are made by the host's creationScope, from a template's content", async () => {
    const given = [];
    const creationScope = {
      importNode: (node, deep) => (given.push(node.constructor), document.importNode(node, deep)),
    };
    const element = await mount(
      class extends showing(() => html`<p>${from(() => 'a')}</p>`) {
        renderOptions = { host: this, creationScope };
      },
    );
    const bare = container();
    render(
      each(['b', 'c'], (item) => html`<p>${item}</p>`),
      bare,
      { creationScope },
    );
    expect([text(element), text(bare), given]).to.eql(['a', 'bc', Array(3).fill(DocumentFragment)]);
  });

  it('still call their listeners once another template has taken their place', async () => {
    const model = makeReactive({ isEditing: true });
    let saves = 0;
    const element = await show(() =>
      each([1], () => (model.isEditing ? html`<input @change=${() => saves++} />` : html`done`)),
    );
    const input = element.shadowRoot.querySelector('input');
    model.isEditing = false;
    await settled();
    input.dispatchEvent(new Event('change'));
    expect([text(element), saves]).to.eql(['done', 1]);
  });

  it('host bind and invoke, and end them with the row or when another value comes', async () => {
    const runs = [];
    const save = command((item) => void runs.push(item.name));
    const rows = toViewModel([
      { name: 'a', isBound: true },
      { name: 'b', isBound: true },
    ]);
    const element = await show(
      () =>
        html`<ul>${each(rows, (row) => html`<li><input .value=${row.isBound ? bind(row, 'name') : 'fixed'} /><button ${invoke(save, row)}></button></li>`)}</ul>`,
    );
    const [first, second] = rows;
    const inputs = [...element.shadowRoot.querySelectorAll('input')];
    const enter = (input, value) =>
      Object.assign(input, { value }).dispatchEvent(new Event('input'));
    const markers = element.shadowRoot.querySelector('ul').innerHTML.split('<!--').length - 1;
    enter(inputs[0], 'A');
    element.shadowRoot.querySelector('button').click();
    first.isBound = false;
    rows.pop();
    await settled();
    const shown = inputs[0].value;
    for (const input of inputs) enter(input, 'late');
    expect([markers, runs, shown, first.name, second.name, subscriptionCount(second)]).to.eql([
      1,
      ['A'],
      'fixed',
      'A',
      'b',
      0,
    ]);
  });

  it('keep a bound control whatever becomes of the expressions around it', async () => {
    const model = makeReactive({ name: 'Ann', isLong: false, isBound: true });
    const rows = [
      () =>
        html`<input .value=${bind(model, 'name')} class=${model.isLong ? classMap({ a: true }) : ''} />`,
      () => html`<input .value=${model.isBound ? bind(model, 'name') : nothing} />`,
    ];
    const element = await show(() => each(rows, (row) => row()));
    const inputs = [...element.shadowRoot.querySelectorAll('input')];
    Object.assign(model, { isLong: true, isBound: false });
    await settled();
    expect(inputs.map((input) => input.isConnected && input.value)).to.eql(['Ann', 'Ann']);
  });

  it('construct no element but those of the rows', async () => {
    let made = 0;
    const counted = unsafeStatic(
      define(
        class extends HTMLElement {
          n = made++;
        },
      ),
    );
    await show(() => each([1, 2], (n) => staticHtml`<${counted} title=${n}></${counted}>`));
    expect(made).to.equal(2);
  });

  it('keep their nodes when text gives way to a template, or a binding fails', async () => {
    reportedErrors();
    const model = makeReactive({ content: 'text' as unknown, gate: { name: 'A' } });
    const element = await show(() =>
      each(
        [model],
        () => html`<p title=${from(model, (m) => m.gate.name)}>${from(model, 'content')}</p>`,
      ),
    );
    const p = element.shadowRoot.querySelector('p');
    Object.assign(model, { content: html`<b>${from(model, 'gate.name')}</b>`, gate: null });
    await settled();
    expect(p.hasAttribute('title')).to.equal(false);
    model.gate = { name: 'B' };
    await settled();
    expect([p.isConnected, p.title, text(p), renders(element)]).to.eql([true, 'B', 'B', 1]);
  });

  it('are rebuilt by Lit, with all their values, for a directive inside a tag', async () => {
    const model = makeReactive({ classes: 'a' as unknown, name: 'one' });
    const element = await show(
      () => html`<p class=${from(model, 'classes')}>${from(model, 'name')}</p>`,
    );
    model.classes = classMap({ b: true });
    await settled();
    model.name = 'two';
    await settled();
    expect([
      ...element.shadowRoot.querySelector('p').classList,
      text(element),
      renders(element),
    ]).to.eql(['b', 'two', 2]);
  });

  it('tell an async directive that came later of every connection and of its end', async () => {
    const log = [];
    const logged = directive(
      class extends AsyncDirective {
        render = () => void log.push('rendered');
        disconnected = () => void log.push('off');
        reconnected = () => void log.push('on');
      } as never,
    ) as any;
    const list = new ObservableCollection([makeReactive({ isOn: false })]);
    const element = await show(() => each(list, (row) => html`<p>${row.isOn ? logged() : ''}</p>`));
    list.at(0).isOn = true;
    await settled();
    container().append(element);
    list.pop();
    await settled();
    expect(log).to.eql(['rendered', 'off', 'on', 'off']);
  });

  it("leave a slot's fallback showing while they are empty", async () => {
    const model = makeReactive({ label: '' });
    const frame = unsafeStatic(define(showing(() => html`<slot></slot>`)));
    const element = await show(
      () => staticHtml`<${frame}>${each([1], () => html`${from(model, 'label')}`)}</${frame}>`,
    );
    const slot = element.shadowRoot.firstElementChild.shadowRoot.firstElementChild;
    const assigned = [slot.assignedNodes().length];
    for (const label of ['a', '']) {
      model.label = label;
      await settled();
      assigned.push(slot.assignedNodes().length);
    }
    expect(assigned).to.eql([0, 1, 0]);
  });

  it('outlast normalize(), and an element that adds to its children as it upgrades', async () => {
    const model = makeReactive({ n: 1 });
    const starred = unsafeStatic(
      define(
        class extends HTMLElement {
          star = this.prepend('*');
        },
      ),
    );
    const elements = [
      await show(() => html`<p>Count: ${from(model, 'n')}</p>`),
      await show(() => staticHtml`<${starred}><b title=${1}>${from(model, 'n')}</b></${starred}>`),
    ];
    elements[0].shadowRoot.normalize();
    model.n = 2;
    await settled();
    expect(elements.map(text)).to.eql(['Count: 2', '*2']);
  });

  it('work in a template of 10,000 elements', async () => {
    const many = unsafeStatic('<i></i> '.repeat(10_000));
    expect(text(await show(() => staticHtml`${many}${from(() => 'end')}`))).to.equal('end');
  });

  it('are no set of its own to a child with notify, whatever the value', async () => {
    const model = makeReactive({ value: null });
    const child = unsafeStatic(
      define(
        Object.assign(
          showing(() => ''),
          { properties: { value: { notify: true } } },
        ),
      ),
    );
    const heard = [];
    const element = await show(
      () =>
        staticHtml`<${child} .value=${from(model, 'value')} @value-changed=${() => heard.push(1)}></${child}>`,
    );
    for (const value of [1, [2]]) {
      model.value = value;
      await settled();
    }
    expect([element.shadowRoot.firstElementChild.value, heard]).to.eql([[2], []]);
  });

  it('run a selector once, when its value needs the directive', async () => {
    let runs = 0;
    const element = await show(() => html`${from(() => html`<b>${++runs}</b>`)}`);
    expect([text(element), runs]).to.eql(['1', 1]);
  });

  it("let a child's request for a render through, while they are being filled", async () => {
    const asker = unsafeStatic(
      define(
        class extends HTMLElement {
          connectedCallback() {
            ((this.getRootNode() as ShadowRoot).host as any).count = 1;
          }
        },
      ),
    );
    const element = await mount(
      class extends showing(
        (self) => staticHtml`${from(() => 'n')}${self.count}<${asker}></${asker}>`,
      ) {
        static properties = { count: {} };
      },
    );
    expect(text(element)).to.equal('n1');
  });
});
