// One edit in a large form: a click among checkboxes of one group, and a key among validated fields.
import {
  AdvancedElement,
  bind,
  each,
  from,
  makeReactive,
  ObservableCollection,
  toViewModel,
  validate,
} from 'advanced-element';
import { html } from 'lit';
import { z } from 'zod';
import { measure, nextPaint, type Timing } from './measure.js';
import { mount } from './subject.js';

/** An odd number, so that there is something to check. */
const EDITS = 11;

customElements.define(
  'large-form',
  class extends AdvancedElement {
    declare content: unknown;
    render(): unknown {
      return html`<form>${this.content}</form>`;
    }
  },
);

/** Shows a form, and times edits to its first control. */
async function timeEdits(
  name: string,
  content: unknown,
  edit: (input: HTMLInputElement) => void,
  isRight: (input: HTMLInputElement, turns: number) => boolean,
): Promise<Timing> {
  const host = mount(document.body, 'large-form', { content });
  await nextPaint();
  const input = host.shadowRoot!.querySelector('input')!;
  const verify = (turns: number): void => {
    if (!isRight(input, turns)) throw new Error(`${name}: the model has not followed the control.`);
  };
  const timing = await measure(name, () => edit(input), EDITS, verify, false);
  host.remove();
  return timing;
}

function timeClicks(name: string, ids: number[], chosen: Iterable<number>): Promise<Timing> {
  const model = makeReactive({ chosen });
  return timeEdits(
    name,
    each(
      ids,
      (value) => html`<input type="checkbox" .checked=${bind(model, 'chosen', { value })} />`,
    ),
    (input) => input.click(),
    (_, turns) => [...model.chosen].length === ids.length - (turns % 2),
  );
}

/** Every field but the first is invalid, and each shows its message. */
function timeKeys(ids: number[]): Promise<Timing> {
  const names = ids.map((id) => `field${id}`);
  const model: object = toViewModel(Object.fromEntries(names.map((name) => [name, ''])));
  const fields = model as Record<string, string>;
  const validation = validate(
    model,
    z.object(Object.fromEntries(names.map((name) => [name, z.string().min(1)]))),
  );
  return timeEdits(
    'key press',
    each(
      names,
      (name) =>
        html`<input .value=${bind(fields, name)} />${from(() => validation.errors[name]?.[0])}`,
    ),
    (input) => {
      input.value = input.value ? '' : 'x';
      input.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
    },
    (input) => fields.field0 === input.value && input.validity.valid === !!input.value,
  );
}

export async function runFormCases({ rows }: { rows: number }): Promise<Record<string, Timing>> {
  const ids = Array.from({ length: rows }, (_, id) => id);
  return {
    'click, array': await timeClicks('click, array', ids, ids),
    'click, set': await timeClicks('click, set', ids, new Set(ids)),
    'click, collection': await timeClicks('click, collection', ids, new ObservableCollection(ids)),
    'key press': await timeKeys(ids),
  };
}
