import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { html } from 'lit';
import {
  bind,
  command,
  each,
  invoke,
  makeReactive,
  ObservableCollection,
  settled,
  validate,
} from '../../src/index.js';
import { delay } from '../support/dom.js';
import { clickOn, form, schemaOf, type } from './support.js';

const LETTERS = ['a', 'b', 'c'];
const letter = fc.constantFrom(...LETTERS);
const place = fc.nat(2);

const write = fc.oneof(
  fc.record({ text: letter }),
  fc.record({ slow: letter }),
  fc.record({ n: fc.nat(99) }),
  fc.record({ isOn: fc.boolean() }),
  fc.record({ isOpen: fc.boolean() }),
  fc.record({ tags: fc.uniqueArray(letter) }),
  fc.record({ size: letter }),
  fc.record({ pick: letter }),
);

const gesture = fc.oneof(
  fc.record({
    on: fc.constantFrom('text', 'slow', 'n'),
    keys: fc.constantFrom('1', 'x', '{Backspace}', '2{Tab}', '{Enter}'),
  }),
  fc.record({ on: fc.constant('pick'), keys: fc.constantFrom('{ArrowUp}', '{ArrowDown}') }),
  fc.record({ on: fc.constantFrom('isOn', 'isOpen') }),
  fc.record({ on: fc.constantFrom('tags', 'size'), place }),
);

/** A gesture comes with what the page does in the middle of it. Every event renders the host. */
const step = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      gesture,
      during: fc.option(
        fc.tuple(fc.constantFrom('pointerdown', 'click', 'keydown', 'input'), write),
      ),
    }),
  },
  fc.record({ write }),
  fc.record({ fill: fc.constantFrom('text', 'slow'), text: letter }),
  fc.record({ reorder: fc.constant(true) }),
);

async function mixedForm() {
  const model = makeReactive({
    text: '',
    slow: '',
    n: 1,
    isOn: false,
    isOpen: false,
    tags: [],
    size: 'a',
    pick: 'a',
  });
  const page = makeReactive({ events: 0, during: undefined });
  const letters = new ObservableCollection(LETTERS);
  const validation = validate(
    model,
    schemaOf(() => ({})),
  );
  const listener = {
    capture: true,
    handleEvent({ type }) {
      page.events++;
      if (type === page.during?.[0]) Object.assign(model, page.during[1]);
    },
  };
  const { host, element } = await form(
    () => html`<form novalidate ${invoke(command(() => {}))} data-events=${page.events}
      @pointerdown=${listener} @click=${listener} @keydown=${listener} @input=${listener} @change=${listener}>
      <input id="text" .value=${bind(model, 'text')} />
      <input id="slow" .value=${bind(model, 'slow', { debounce: 60_000 })} />
      <input id="n" .value=${bind(model, 'n')} />
      <input id="isOn" type="checkbox" .checked=${bind(model, 'isOn')} />
      ${each(
        letters,
        (
          value,
        ) => html`<input id="tags" type="checkbox" value=${value} .checked=${bind(model, 'tags')} />
        <input id="size" type="radio" name="size${page.events % 2}" value=${value} .checked=${bind(model, 'size')} />`,
      )}
      <select id="pick" size="3" .value=${bind(model, 'pick')}>${each(letters, (value) => html`<option>${value}</option>`)}</select>
      <details .open=${bind(model, 'isOpen')}><summary id="isOpen">More</summary></details>
    </form>`,
  );
  const find = (id) => [...host.shadowRoot.querySelectorAll(`#${id}`)];
  const ticked = (id) =>
    find(id)
      .flatMap((box) => (box.checked ? box.value : []))
      .sort();
  const screen = () => ({
    text: find('text')[0].value,
    slow: find('slow')[0].value,
    isOn: find('isOn')[0].checked,
    isOpen: find('isOpen')[0].parentNode.open,
    tags: ticked('tags'),
    size: ticked('size').join(),
    pick: find('pick')[0].value,
  });
  return { host, element, model, page, letters, validation, find, screen };
}

describe('a form of mixed controls, under real input, renders and writes', () => {
  it('ends with the screen and the model in agreement, and loses no gesture', async function () {
    this.timeout(180_000);
    const run = async (steps) => {
      const { host, element, model, page, letters, validation, find, screen } = await mixedForm();
      try {
        for (const { gesture, during, write, fill, text, reorder } of steps) {
          if (write) Object.assign(model, write);
          if (fill) find(fill)[0].value = text;
          if (reorder) letters.move(0, 2);
          await settled();
          if (!gesture) continue;
          const { on, keys, place = 0 } = gesture;
          const control = find(on)[place];
          const before = { checked: control.checked, value: control.value };
          page.during = during;
          await (keys ? type(control, `${on === 'pick' ? '' : '{End}'}${keys}`) : clickOn(control));
          page.during = undefined;
          // What the page writes to the same property in the middle of it may come first or last.
          if (during && on in during[1]) continue;
          if (control.type === 'checkbox') expect(control.checked, on).to.equal(!before.checked);
          if (control.type === 'radio') expect(model.size).to.equal(control.value);
          if (keys === 'x') expect(control.value, on).to.equal(`${before.value}x`);
        }
        await delay(10);
        const shown = screen();
        element.requestSubmit();
        await settled();
        const { n, ...rest } = model;
        expect({ ...rest, tags: model.tags.toSorted() }).to.eql(shown);
        expect(screen()).to.eql(shown);
        const { value } = find('n')[0];
        const meant = value ? +value : null;
        expect([validation.valid, validation.valid ? n : NaN]).to.eql([
          !Number.isNaN(meant),
          meant,
        ]);
      } finally {
        host.remove();
      }
    };
    await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 12 }), run), {
      seed: 12,
      numRuns: 20,
      endOnFailure: true,
      includeErrorInReport: true,
    });
  });
});
