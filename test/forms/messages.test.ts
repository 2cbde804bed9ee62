import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { z } from 'zod';
import {
  bind,
  command,
  each,
  from,
  invoke,
  makeReactive,
  settled,
  toViewModel,
  trackEdits,
  validate,
} from '../../src/index.js';
import { delay, renders, show } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';
import { clickOn, form, type, whilePressing } from './support.js';

const schema = z.object({
  name: z.string().trim().min(1, 'Name'),
  links: z
    .array(z.object({ url: z.string().min(2, 'Url') }))
    .refine(({ length }) => length < 2, 'Few'),
});

async function profile(
  data = { name: '', note: '', links: [{ url: '' }, { url: 'ok' }] },
  isGuarded = false,
) {
  const model = toViewModel(data);
  const validation = validate(model, schema);
  const save = command(() => {}, { canExecute: () => !isGuarded || validation.valid });
  const message = (source, path) =>
    html`<small>${from(() => validation.message(source, path))}</small>`;
  const parts = await form(
    () => html`<form ${invoke(save)}><input .value=${bind(model, 'name')} />${message(model, 'name')}
      ${each(model.links, (link) => html`<input .value=${bind(link, 'url')} />${message(link, 'url')}`)}
      ${message(model, 'links')}${message(model, '')}<button>Save</button></form>`,
  );
  const shown = async () => (
    await settled(),
    [...parts.element.querySelectorAll('small')].map(({ textContent }) => textContent).join()
  );
  return { ...parts, model, validation, shown };
}

describe('validation.message', () => {
  it('waits until its control is left, and then keeps up', async () => {
    const { all, shown } = await profile();
    await type(all[0], ' ');
    expect(await shown()).to.equal(',,,,');
    await type(all[0], '{Tab}');
    expect(await shown()).to.equal('Name,,,,');
    await type(all[0], 'a');
    expect(await shown()).to.equal(',Url,,,');
  });

  for (const [how, isGuarded, submit] of [
    ['a click', false, ({ all }) => clickOn(all[3])],
    ['a press on the disabled button', true, ({ all }) => clickOn(all[3])],
    ['Enter, with the button disabled', true, ({ all }) => type(all[2], '{Enter}')],
  ] as const) {
    it(`is due everywhere after ${how}, until a reset or a revert`, async () => {
      const parts = await profile(undefined, isGuarded);
      const edits = trackEdits(parts.model);
      for (const forget of [edits.revert, () => parts.element.reset()]) {
        await submit(parts);
        expect(await parts.shown()).to.equal('Name,Url,,Few,');
        parts.all[2].blur();
        forget();
        expect([await parts.shown(), parts.all[0].ariaInvalid]).to.eql([',,,,', null]);
      }
    });
  }

  it('does not appear while the pointer is down, where it could move a button', async () => {
    const { all, shown } = await profile();
    all[0].focus();
    await whilePressing(all[2], async () => expect(await shown()).to.equal(',,,,'));
    expect(await shown()).to.equal('Name,,,,');
  });

  it('is not due after a click that a listener has cancelled', async () => {
    const { all, shown } = await profile();
    all[3].onclick = (event) => event.preventDefault();
    await clickOn(all[3]);
    expect(await shown()).to.equal(',,,,');
  });

  it('stays due when plain data is replaced by a copy', async () => {
    const model = makeReactive({ address: { zip: '', city: '' } });
    const validation = validate(
      model,
      z.object({ address: z.object({ zip: z.string().min(1, 'Zip') }) }),
    );
    const { control } = await form(() => html`<input .value=${bind(model, 'address.zip')} />`);
    await type(control, '{Tab}');
    model.address = { ...model.address, city: 'Oslo' };
    await settled();
    expect(validation.message(model, 'address.zip')).to.equal('Zip');
  });

  it('is not due in another form on the same view model', async () => {
    const model = makeReactive({ a: '', b: '' });
    const validation = validate(
      model,
      z.object({ a: z.string().min(1, 'A'), b: z.string().min(1, 'B') }),
    );
    const { all } = await form(() =>
      (['a', 'b'] as const).map(
        (key) => html`<form><input .value=${bind(model, key)} /><button></button></form>`,
      ),
    );
    await clickOn(all[1]);
    expect([validation.message(model, 'a'), validation.message(model, 'b')]).to.eql([
      'A',
      undefined,
    ]);
  });

  it('gives bad text first, and renders its reader only when it changes', async () => {
    const model = makeReactive({ seats: 1, name: '' });
    const validation = validate(
      model,
      z.object({ seats: z.number().max(5, 'Many'), name: z.string().length(1) }),
    );
    const reader = await show(() => html`${validation.message(model, 'seats')}`);
    const { all } = await form(
      () => html`<input .value=${bind(model, 'seats')} /><input .value=${bind(model, 'name')} />`,
    );
    await type(all[0], '{End}0x{Tab}');
    await type(all[1], 'abc');
    expect([validation.message(model, 'seats'), renders(reader)]).to.eql(['Enter a number.', 2]);
  });
});

describe('validation.setErrors', () => {
  const good = () => ({ name: 'a', note: '', links: [{ url: 'one' }] });

  it('counts at once, follows a row, and goes when the value changes or the row leaves', async () => {
    const { model, validation, shown, all } = await profile(good());
    const [link] = model.links;
    validation.setErrors({ 'links.0.url': ['Taken', 'Twice'], name: 'No' });
    expect([await shown(), validation.valid, all[1].validationMessage]).to.eql([
      'No,Taken,,',
      false,
      'Taken',
    ]);
    expect(all[1].ariaInvalid).to.equal('true');
    model.links.unshift(toViewModel({ url: 'new' }));
    expect([await shown(), validation.errors['links.1.url']]).to.eql([
      'No,,Taken,,',
      ['Taken', 'Twice'],
    ]);
    await type(all[0], '{End}b{Backspace}');
    model.links.remove(link);
    expect([await shown(), validation.valid]).to.eql([',,,', true]);
  });

  it('follows a string in a list, and a field that the schema does not read', () => {
    const model = toViewModel({ tags: ['a', 'b'], note: '' });
    const validation = validate(model, z.object({}));
    validation.setErrors({ 'tags.1': 'Tag', note: 'Note' });
    model.tags.reverse();
    expect({ ...validation.errors }).to.eql({ 'tags.0': ['Tag'], note: ['Note'] });
    model.note = 'new';
    model.tags.set(0, 'c');
    expect(validation.valid).to.equal(true);
  });

  it('shows a general message, or one for an unknown path, until any edit, and blocks nothing', async () => {
    const { model, validation, shown } = await profile(good());
    for (const [path, edit] of [
      ['', () => (model.name += 'a')],
      ['links.5.url', () => (model.note += 'a')],
      [
        '__proto__.toString',
        () => model.links.push(toViewModel({ url: 'ab' })) && model.links.pop(),
      ],
    ] as const) {
      validation.setErrors({ [path]: 'Failed' });
      expect([await shown(), validation.valid, validation.errors[path]]).to.eql([
        ',,,Failed',
        true,
        ['Failed'],
      ]);
      edit();
      expect(await shown()).to.equal(',,,');
    }
  });

  it('drops a general message for an edit in the same tick, but not for a note that saving has failed', async () => {
    const model = toViewModel(good());
    const validation = validate(model, schema);
    validation.setErrors({ '': 'Failed' });
    model.note = 'not saved';
    await delay();
    expect(validation.errors['']).to.eql(['Failed']);
    validation.setErrors({ '': 'Failed' });
    model.name = 'new';
    expect(validation.errors['']).to.equal(undefined);
  });

  it('does not pass to an equal member of a list, and outlasts a copy of plain data', () => {
    const model = makeReactive({ tags: toViewModel(['a', 'a']), address: { zip: '1', city: '' } });
    const validation = validate(model, z.object({}));
    validation.setErrors({ 'tags.1': 'Twice', 'address.zip': 'Unknown' });
    model.tags.set(1, 'b');
    model.address = { ...model.address, city: 'Oslo' };
    expect({ ...validation.errors }).to.eql({ 'address.zip': ['Unknown'] });
  });

  it('goes at a revert, even if the value stays', () => {
    const model = toViewModel(good());
    const [validation, edits] = [validate(model, schema), trackEdits(model)];
    validation.setErrors({ 'links.0.url': 'Taken' });
    edits.revert();
    expect(validation.valid).to.equal(true);
  });

  it('names bad input, and then changes nothing', () => {
    const validation = validate(toViewModel(good()), schema);
    validation.setErrors({ name: 'No' });
    expect(() => validation.setErrors({ name: { text: 'x' } } as any)).to.throw(
      'for "name", not Object',
    );
    expect(() => validation.setErrors(['x'] as any)).to.throw('needs messages by path, not Array');
    expect(validation.errors.name).to.eql(['No']);
    validation.setErrors({});
    expect(validation.valid).to.equal(true);
  });
});

describe('validation.output', () => {
  it('is the transformed data while that is valid', () => {
    const model = toViewModel({ name: ' a ', links: [{ url: 'one' }] });
    const validation = validate(model, schema);
    expect(validation.output).to.eql({ name: 'a', links: [{ url: 'one' }] });
    model.name = '';
    expect(validation.output).to.equal(undefined);
  });

  it('is plain, current data where a schema passes its input on', () => {
    const model = toViewModel({ links: [{ url: 'one' }] });
    const validation = validate(model, { '~standard': { validate: (value) => ({ value }) } });
    const first = structuredClone(validation.output);
    model.links.at(0).url = 'two';
    expect([first, validation.output]).to.eql([
      { links: [{ url: 'one' }] },
      { links: [{ url: 'two' }] },
    ]);
  });
});

describe("a schema's odd outcome", () => {
  const after = async (outcome) => {
    const validation = validate(makeReactive({ a: { b: 1 } }), {
      '~standard': { validate: async () => outcome },
    });
    await delay();
    return [validation.pending, validation.valid, Object.keys(validation.errors)];
  };

  it('may have text for a path', async () => {
    expect(await after({ issues: [{ message: 'No', path: 'a.b' }] })).to.eql([
      false,
      false,
      ['a.b'],
    ]);
  });

  it('is otherwise reported, and leaves nothing pending', async () => {
    const errors = reportedErrors();
    for (const outcome of [
      undefined,
      { issues: 5 },
      { issues: [null] },
      { issues: [{ message: '', path: {} }] },
    ]) {
      expect(await after(outcome)).to.eql([false, false, ['']]);
    }
    expect(errors).to.have.length(4);
  });
});
