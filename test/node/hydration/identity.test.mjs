/* global activateRoots, defineElements, findAll, settled, side, textOf, toViewModel, updateRoots */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { toViewModel as serverModel } from 'advanced-element';
import { root } from 'advanced-element/server';
import { side as server } from '../fixtures/elements.mjs';
import { activate, openActive, openServed, renderPage } from '../support/served-pages.mjs';

const row = (code, fields) => ({ code, price: 1, note: '', isDone: false, ...fields });
const list = (tag, rows, { make = serverModel, mode, ...fields } = {}) =>
  root(tag, {
    key: 1,
    mode,
    viewModel: make({ clock: 0, title: '', isOpen: false, rows, ...fields }),
  });
const update = async (page, content) =>
  page.evaluate((markup) => updateRoots(markup), await renderPage(content));
const notes = (page) =>
  page.evaluate(() =>
    findAll('p')
      .map((p) => p.textContent.trim()[0] + p.querySelector('input').value)
      .join(),
  );

for (const tag of ['order-list', 'keyless-list', 'mapped-list']) {
  test(`in <${tag}>, what is loaded follows its row, and is not loaded again in the browser`, async (t) => {
    server.edition = 1;
    const page = await openActive(
      t,
      list(
        tag,
        [...'AB'].map((code) => row(code)),
      ),
    );
    for (const codes of ['BA', 'CBA', 'A']) {
      server.edition++;
      await update(
        page,
        list(
          tag,
          [...codes].map((code) => row(code)),
        ),
      );
      const loaded = await page.evaluate(() =>
        findAll('row-loader').map(({ shadowRoot }) => shadowRoot.textContent),
      );
      assert.deepEqual(
        loaded,
        [...codes].map((code) => `[${code}${server.edition}]`),
      );
    }
    assert.deepEqual(await page.evaluate(() => side.loads), []);
    server.edition = undefined;
  });
}

test('a page with no identities gives no row the data of another', async (t) => {
  const page = await openActive(t, list('order-list', [row('A'), row('B')]));
  const markup = await renderPage(list('order-list', [row('C'), row('B'), row('A')]));
  await page.evaluate((older) => updateRoots(older), markup.replace('"identities"', '"unknown"'));
  assert.deepEqual(
    await page.evaluate(() => [
      textOf('main')
        .match(/\[.*?\]/g)
        .join(''),
      side.loads,
    ]),
    ['[C][B][A]', ['browser C']],
  );
});

for (const [how, tag, make, newer] of [
  ["its list's key", 'order-list', serverModel, [row('C'), row('B', { price: 2 }), row('A')]],
  [
    "its list's key, in plain data",
    'order-list',
    (data) => data,
    [row('C'), row('B', { price: 2 }), row('A')],
  ],
  ['its contents', 'keyless-list', serverModel, [row('C'), row('B'), row('A', { price: 2 })]],
]) {
  test(`typing goes on in a row that is known by ${how}`, async (t) => {
    const page = await openActive(t, list(tag, [row('A'), row('B')], { make }));
    await (await page.find('p:nth-of-type(2) input')).type('hel');
    await update(page, list(tag, newer, { make }));
    await page.keyboard.type('lo');
    assert.equal(await notes(page), 'C,Bhello,A');
    assert.match(await page.text('main'), /[AB] 2/);
  });
}

test("a row is known by its id, and the server's change to a field wins over the user's", async (t) => {
  const rows = (...notes) =>
    notes.map((note, id) => row('AB'[id], { id, note, price: note.length }));
  const page = await openActive(t, list('keyless-list', rows('', '')));
  for (const n of [1, 2]) await (await page.find(`p:nth-of-type(${n}) input`)).type('mine');
  await update(page, list('keyless-list', rows('theirs', '').reverse()));
  await update(
    page,
    list(
      'keyless-list',
      rows('theirs', '').map((one) => ({ ...one, price: 9 })),
    ),
  );
  assert.equal(await notes(page), 'Atheirs,Bmine');
});

test('an edit to what was loaded follows its row, though the list gives its element to another', async (t) => {
  const content = (codes) =>
    list(
      'note-list',
      [...codes].map((code) => row(code)),
    );
  const page = await openActive(t, content('AB'));
  await (await page.find('input')).type('x');
  for (const [codes, expected] of [
    ['BA', 'B,Ax'],
    ['CBA', 'C,B,Ax'],
  ]) {
    await update(page, content(codes));
    assert.equal(await notes(page), expected);
  }
});

test("a row keeps its edit in another list and its place in a map, and a record does not get another's", async (t) => {
  const content = (isMoved) => {
    const [a, b] = ['A', 'B'].map((code, id) => serverModel(row(code, { id })));
    const current = row(isMoved ? 'D' : 'C', { sku: +isMoved });
    return list('two-lists', isMoved ? [b] : [a, b], {
      done: isMoved ? [a] : [],
      current,
      counts: new Map([[b, 2]]),
    });
  };
  const page = await openActive(t, content(false));
  for (const n of [1, 3]) await (await page.find(`p:nth-of-type(${n}) input`)).type('x');
  await update(page, content(true));
  assert.deepEqual([await notes(page), (await page.text('main')).slice(-2)], ['B,Ax,D', 'x2']);
});

test('input in a static root stays with the row that it was beside', async (t) => {
  const content = (codes) =>
    list(
      'order-list',
      [...codes].map((code) => row(code)),
      { mode: 'static' },
    );
  const page = await openActive(t, content('AB'));
  await (await page.find('p input')).type('x');
  await update(page, content('CBA'));
  assert.equal(await notes(page), 'C,B,Ax');
});

const codes = fc.uniqueArray(fc.constantFrom(...'ABCDE'), { minLength: 1 });
const word = fc.constantFrom('', 'a', '<b> & "c"');
const state = fc.record({
  clock: fc.nat(2),
  title: fc.constantFrom('', '', 't'),
  isOpen: fc.boolean(),
  rows: codes.chain((all) =>
    fc.tuple(
      ...all.map((code) =>
        fc.record({
          code: fc.constant(code),
          price: fc.nat(1),
          note: fc.constantFrom('', '', 'n'),
          isDone: fc.boolean(),
        }),
      ),
    ),
  ),
});
const edits = fc.array(fc.record({ target: fc.nat(11), text: word }), { maxLength: 4 });

/** Runs in the page. Edits are made to the controls alone, as a user's are. */
function installPlayers() {
  globalThis.edit = async (element, list) => {
    const controls = findAll('input, summary', element);
    for (const { target, text } of list) {
      const control = controls[target % controls.length];
      if (control.type === 'text') {
        control.value += `${text}!`;
        control.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
      } else control.click();
      await settled();
    }
  };
  /** What an application with no server rendering does with newer data: it writes what has changed. */
  globalThis.take = (model, before, now) => {
    const write = (target, a, b) => {
      for (const key in b) if (key !== 'rows' && a[key] !== b[key]) target[key] = b[key];
      return target;
    };
    write(model, before, now);
    const find = (rows, code) => rows.find((one) => one.code === code);
    model.rows.replace(
      now.rows.map((one) =>
        find(before.rows, one.code)
          ? write(find(model.rows, one.code), find(before.rows, one.code), one)
          : toViewModel(one),
      ),
    );
  };
  globalThis.look = (element) => ({
    state: JSON.stringify(element.viewModel),
    text: [element, ...findAll('row-loader', element)].map(({ shadowRoot }) =>
      shadowRoot.textContent.replace(/\s+/g, ' '),
    ),
    controls: findAll('input, details', element).map((one) => [
      one.value,
      one.defaultValue,
      one.checked,
      one.defaultChecked,
      one.open,
    ]),
  });
}

test('serving, editing early, waking and updating give what the browser alone would', async () => {
  const run = async (first, early, second, late, third, wakesFirst) => {
    const closers = [];
    const render = (data) =>
      renderPage(root('order-list', { key: 1, viewModel: serverModel(data) }));
    const page = await openServed({ after: (close) => closers.push(close) }, await render(first));
    await page.evaluate(installPlayers);
    await page.evaluate((list) => globalThis.edit(find('order-list'), list), early);
    if (wakesFirst) await activate(page);
    const [served, alone] = await page.evaluate(
      async ({ states, pages, early, late }) => {
        const element = find('order-list');
        await updateRoots(pages[0]);
        await defineElements();
        await activateRoots();
        await new Promise((resolve) => setTimeout(resolve));
        await globalThis.edit(element, late);
        await updateRoots(pages[1]);
        const twin = Object.assign(document.createElement('order-list'), {
          viewModel: toViewModel(states[0]),
        });
        document.body.append(twin);
        for (const [index, list] of [early, late].entries()) {
          await settled();
          await globalThis.edit(twin, list);
          globalThis.take(twin.viewModel, states[index], states[index + 1]);
        }
        await settled();
        return [element, twin].map(globalThis.look);
      },
      {
        states: [first, second, third],
        pages: [await render(second), await render(third)],
        early,
        late,
      },
    );
    await closers[0]();
    assert.deepEqual(served, alone);
  };
  await fc.assert(fc.asyncProperty(state, edits, state, edits, state, fc.boolean(), run), {
    seed: 13,
    numRuns: 40,
    endOnFailure: true,
    includeErrorInReport: true,
  });
});
