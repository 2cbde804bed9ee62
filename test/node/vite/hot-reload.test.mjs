/* global create, findAll, Item, notes, reconcile, store, textOf */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { until } from '../support/hosting.mjs';
import { openHotApp, problemsOf, tryEdits } from '../support/vite.mjs';
import { createProject } from './project.mjs';

/** Opens the app, runs a function in it, and names the user, which tells when the state is back. */
async function changed(t, change = () => {}) {
  const page = await openHotApp(t, createProject(t));
  await page.mouse.click(600, 5);
  await page.evaluate(change);
  await (await page.find('input')).type('you');
  page.restored = () => page.until(() => globalThis.notes?.name === 'you');
  page.warning = async () => {
    const problems = [];
    await until(() => problems.push(...problemsOf(page)));
    return problems.join('\n');
  };
  return page;
}

test('edits show, with the text, the focus and the scroll positions kept', (t) =>
  tryEdits(t, createProject(t)));

test('objects keep their classes, references and services, through two reloads', async (t) => {
  const page = await changed(t, () => {
    notes.items.unshift((notes.selected = new Item('added')));
    notes.selected.notes.push('a note');
    notes.items.at(1).text = 'edited';
    notes.byName.set('last', notes.items.at(1));
    notes.day = new Date(5);
    notes.limit++;
    reconcile(notes, { served: [{ id: 7 }] }, { create });
    store.clicks = 3;
    findAll('button')[1].click();
  });
  await (await page.find('textarea')).type('unbound');
  for (const [before, after] of [
    ['toUpperCase()', "concat('?')"],
    ["'?'", "'!'"],
  ]) {
    await page.edit('models.ts', before, after);
    await page.until(() => find('textarea')?.value === 'unbound');
  }
  assert.deepEqual(
    await page.evaluate(() => [
      textOf('ul'),
      notes.selected === notes.items.at(0) && notes.byName.get('last') === notes.items.at(1),
      [...notes.selected.notes],
      [+notes.day, notes.limit, notes.itemsAtFirst, store.clicks, notes.edits.dirty],
      notes.served.map(({ id, service }) => [id, service]),
      findAll('button').map((button) => button.textContent),
    ]),
    ['added!edited!', true, ['a note'], [5, 11, 1, 3, true], [[7, 'a service']], ['0', '1']],
  );
  assert.deepEqual(problemsOf(page), []);
});

test('a field that has not changed takes its new starting value, and may go', async (t) => {
  const page = await changed(t);
  await page.edit(
    'models.ts',
    "label = 'Name';\n  @reactive accessor count = 0;",
    "label = 'Who';",
  );
  await page.restored();
  await page.until(() => find('[aria-label=Who]').matches(':focus'));
  assert.deepEqual(problemsOf(page), []);
});

test('what was loaded is loaded again, and gets back its edits and the references to it', async (t) => {
  const page = await changed(t, () => void (notes.query = 'a'));
  await page.until(() => notes.hits.value);
  await page.evaluate(() => ((notes.selected = notes.hits.value[0]).remark = 'good'));
  await page.edit('models.ts', 'Hello', 'Hi');
  await page.until(() => globalThis.notes?.selected?.remark === 'good');
  assert.equal(await page.evaluate(() => notes.selected === notes.hits.value[0]), true);
  assert.deepEqual(problemsOf(page), []);
});

for (const [misfit, before, after, message] of [
  ['has another type', 'count = 0', 'count = [0]', /Notes.count held a value of type number/],
  ['has gone', 'accessor count', 'accessor total', /Notes.count has gone/],
  ['has lost its class', 'Item', 'Entry', /Item/],
  [
    'has a parameter that has moved',
    'constructor(text: string) {',
    "constructor(_size = 0, text = '') {",
    /parameters have changed/,
  ],
  [
    'needs an argument',
    'constructor(text: string) {',
    'constructor(text: string, _api?: object) {',
    /constructor's parameters have changed/,
  ],
  [
    'is refused by a setter',
    '@reactive accessor count = 0;',
    "@((target: any) => ({ ...target, set() { throw new Error('No'); } })) @reactive accessor count = 0;",
    /count/,
  ],
]) {
  test(`a view model is dropped whole, with a message, if a changed field ${misfit}`, async (t) => {
    const page = await changed(t, () => {
      notes.count = store.clicks = 5;
      notes.items.push(new Item('added'));
    });
    await page.edit('models.ts', before, after);
    const warning = await page.warning();
    assert.match(warning, /The state of <my-element>.viewModel no longer fits, and was dropped/);
    assert.match(warning, message);
    assert.deepEqual(
      await page.evaluate(() => [
        notes.name,
        find('input').value,
        notes.items.length,
        store.clicks,
      ]),
      ['', '', 1, 5],
    );
  });
}

test('dropped state comes back if the edit is undone', async (t) => {
  const page = await changed(t, () => void (notes.count = 5));
  await page.edit('models.ts', 'accessor count', 'accessor total');
  assert.match(await page.warning(), /no longer fits/);
  await page.edit('models.ts', 'accessor total', 'accessor count');
  await page.restored();
  assert.deepEqual(problemsOf(page), []);
});

test('a value that cannot be stored is named, and costs nothing else', async (t) => {
  const page = await changed(t, () => void (notes.file = new File([], 'a')));
  await page.edit('models.ts', 'Hello', 'Hi');
  assert.match(await page.warning(), /cannot keep.*Notes.file \(File\)/);
  await page.restored();
});

test('the state of an element that has gone is given to no other, and is dropped when the user goes on', async (t) => {
  const page = await changed(t, () => findAll('button')[0].click());
  await page.edit('my-element.ts', '</click-counter><click-counter>', '');
  await page.restored();
  await (await page.find('input')).type('r');
  assert.match(await page.warning(), /<click-counter>.viewModel was dropped/);
  assert.equal(await page.text('button'), '0');
});

test('a reload by hand starts afresh', async (t) => {
  const page = await changed(t);
  await page.edit('models.ts', 'Hello', 'Hi');
  await page.restored();
  await page.reload();
  await page.until(() => find('h1'));
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 300)));
  assert.deepEqual([await page.text('h1'), problemsOf(page)], ['Hi !', []]);
});
