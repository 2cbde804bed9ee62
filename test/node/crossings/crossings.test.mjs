/* global crossings */
// One model-based test of the whole library. SEED and RUNS choose another, or a longer, run.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { html } from 'lit';
import { renderToString, root } from 'advanced-element/server';
import { editorFor, PIECES } from './application.mjs';
import { PlainModel } from './plain-model.mjs';
import { bundle, open, serve } from '../support/browser.mjs';

const script = await bundle(`import './test/node/crossings/in-page.mjs';`);
const origin = await serve((path) =>
  path === '/page.js' ? script : '<!doctype html><script type="module" src="page.js"></script>',
);

const text = fc.constantFrom('a', 'b', 'x');
const entity = fc.record(
  { id: fc.integer({ min: 1, max: 3 }), name: text, note: text },
  { requiredKeys: ['id', 'name'], noNullPrototype: true },
);
const data = fc.record(
  {
    title: text,
    when: fc.constantFrom(0, 1000).map((time) => new Date(time).toJSON()),
    labels: fc.array(text, { maxLength: 1 }),
    tags: fc.shuffledSubarray(['a', 'b', 'c']),
    stock: fc.constantFrom(
      [[1, 1]],
      [
        [1, 2],
        [2, 3],
      ],
    ),
    owner: entity,
    rows: fc.uniqueArray(entity, { selector: ({ id }) => id, maxLength: 3 }),
  },
  { noNullPrototype: true },
);

/** One program: the page, the plain model, and what the user does to both. */
class Run {
  ids = 10;
  isAway = false;

  constructor(page, first, hasClasses, layout) {
    Object.assign(this, { page, first, hasClasses, layout });
    this.model = new PlainModel(first, hasClasses);
  }

  call(name, ...args) {
    return this.page.evaluate((name, args) => crossings[name](...args), name, args);
  }

  shows(piece) {
    return !this.isAway && this.layout.some(([name]) => name === piece);
  }

  async press(control, index, key) {
    await this.call('focus', control, index);
    await this.page.keyboard.press(key);
  }

  async tick(index) {
    const tag = 'abc'[index % 3];
    const { tags } = this.model.state;
    await this.press('tag', index, 'Space');
    const now = await this.call('tags');
    // A tag that comes back may take its former place, and so only the others' order is given.
    assert.deepEqual(
      [now.filter((one) => one !== tag), now.includes(tag)],
      [tags.filter((one) => one !== tag), !tags.includes(tag)],
    );
    this.model.edit((state) => (state.tags = now));
  }
}

/** A step that code takes, in the page and in the model. */
const inBoth = (name, change, needsRow) => async (run, text, index, given) => {
  const { model } = run;
  if (needsRow && !model.state.rows.length) return;
  const extra = name === 'add' ? ++run.ids : given;
  await run.call('step', name, text, index, extra);
  change(model, text, index, extra);
};

const editing = (name, change, needsRow) =>
  inBoth(name, (model, ...args) => model.edit((state) => change(state, model, ...args)), needsRow);

const STEPS = {
  title: editing('title', (state, _, text) => (state.title = text)),
  note: editing('note', (_, model, text, index) => (model.rowAt(index).note = text), true),
  label: editing('label', (state, model, text) => (state.labels.push(text), model.renew('labels'))),
  add: editing('add', ({ rows }, model, name, index, id) =>
    rows.splice(index, 0, model.newRow({ id, name })),
  ),
  remove: editing('remove', ({ rows }, _, __, index) => rows.splice(index % rows.length, 1), true),
  move: editing(
    'move',
    ({ rows }, _, __, index) => rows.unshift(...rows.splice(index % rows.length, 1)),
    true,
  ),
  reconcile: inBoth('reconcile', (model, _, __, given) => model.reconcile(given)),
  putBack: (run) => STEPS.reconcile(run, '', 0, run.first),
  ...Object.fromEntries(
    ['undo', 'redo', 'revert', 'accept', 'clear'].map((name) => [
      name,
      inBoth(name, (model) => model[name]()),
    ]),
  ),

  async refuse(run, text, index) {
    // An error about a key that the row lacks is a general one.
    if (run.model.rowAt(index)?.note === undefined) return;
    await inBoth('refuse', (model) => model.refuse(index))(run, text, index);
  },

  async typeTitle(run, key) {
    if (!run.shows('title')) return;
    await run.press('title', 0, key);
    await run.call('blur');
    run.model.edit((state) => (state.title += key));
    run.model.meet(0);
  },

  async typeNote(run, key, index) {
    const row = run.model.rowAt(index);
    if (!row || !run.shows('notes')) return;
    await run.press('note', index, key);
    await run.call('blur');
    run.model.edit(() => (row.note = (row.note ?? '') + key));
    run.model.meet(row.instance);
  },

  async typeStock(run) {
    if (!run.shows('stock') || run.model.state.stock[0][1] > 1e6) return;
    await run.press('stock', 0, '7');
    await run.call('blur');
    run.model.edit(({ stock: [entry] }) => (entry[1] = entry[1] * 10 + 7));
  },

  /** Types behind a debounce, and takes that back before it has reached the view model. */
  async dropDraft(run, key, index) {
    if (!run.shows('draft')) return;
    const { model } = run;
    const action = index % 2 ? 'undo' : 'revert';
    await run.press('draft', 0, key);
    await run.call('step', action);
    if (action === 'undo') model.edit((state) => (state.title += key));
    model[action]();
    await run.call('blur');
    model.meet(0);
  },

  async tick(run, _, index) {
    if (run.shows('tags')) await run.tick(index);
  },

  async tickTwice(run, _, index) {
    if (!run.shows('tags')) return;
    const { tags } = run.model.state;
    await run.tick(index);
    await run.tick(index);
    assert.deepEqual(run.model.state.tags, tags);
  },

  async leaveOrReturn(run) {
    await run.call('step', run.isAway ? 'return' : 'leave');
    run.isAway = !run.isAway;
  },

  async serveAndWake(run) {
    const { model, layout } = run;
    const viewModel = editorFor(model.data, run.hasClasses);
    const markup = await renderToString(
      html`${root('order-editor', { viewModel, properties: { layout } })}`,
    );
    assert.deepEqual(await run.call('wake', markup), [], 'Served resources were loaded again.');
    model.restart(model.data);
    run.isAway = false;
  },
};

const layout = fc.uniqueArray(
  fc.tuple(fc.constantFrom(...Object.keys(PIECES)), fc.constantFrom('path', 'function', 'direct')),
  { selector: ([name]) => name, minLength: 1, maxLength: 14, size: 'max' },
);
const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), text, fc.nat(3), data), {
  maxLength: 24,
  size: 'max',
});

test('after each step, the page equals what Lit renders for a plain model that had the same steps', async (t) => {
  const page = await open(t, origin);
  await page.until(() => globalThis.crossings);
  let compared = 0;
  const holds = async (first, hasClasses, pieces, program) => {
    const run = new Run(page, first, hasClasses, pieces);
    await run.call('start', first, hasClasses, pieces);
    for (const [name, ...args] of [['nothing'], ...program]) {
      await STEPS[name]?.(run, ...args);
      const [screen, expected] = await run.call('compare', run.model.view());
      assert.deepEqual(page.takeProblems(), []);
      if (run.isAway) continue;
      assert.deepEqual(screen, expected);
      compared++;
    }
  };
  const numRuns = Number(process.env.RUNS ?? 60);
  await fc.assert(fc.asyncProperty(data, fc.boolean(), layout, steps, holds), {
    seed: Number(process.env.SEED ?? 21),
    numRuns,
  });
  assert.ok(compared > 5 * numRuns);
});
