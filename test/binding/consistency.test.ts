import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { html } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import { subscriptionCount } from '../../src/devtools/index.js';
import {
  batch,
  each,
  flush,
  from,
  makeReactive,
  ObservableCollection,
  settled,
  to,
  whenAnyValue,
} from '../../src/index.js';
import { container, define, mount, nodeCount, showing, text } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';
import { Flight, Gate, Terminal } from '../support/models.js';

function boardClass(throttle?: number) {
  const paced = (type) => Object.assign(type, { throttle });
  const row = unsafeStatic(
    define(
      paced(
        showing(
          ({ viewModel }) => html`(${viewModel.code} ${from(viewModel, 'gate.terminal.name')})`,
        ),
      ),
    ),
  );
  return paced(
    showing(
      ({ viewModel: board }) => html`
        ${each(board.list, (flight, index) => staticHtml`${index()}<${row} .viewModel=${flight}></${row}>`)} |
        ${from(board, (b) => b.selected && keyed(b.selected, html`${from(b.selected, 'label')}`))} |
        ${from(() =>
          each(
            board.list.filter((f) => f.gate),
            (f) => html`${f.gate.name};`,
          ),
        )} |
        ${each(board.list, (f) => from(f, (x) => (x.passengers % 2 ? html`${from(x, 'gate.name')}` : '-')))} |
        ${to(board, 'selected.passengers')}${board.selected?.passengers}
      `,
    ),
  );
}

/** What the board shows, worked out without the library. */
const expectedText = ({ list, selected }) =>
  [
    list.map((f, i) => `${i}(${f.code} ${f.gate?.terminal?.name ?? ''})`).join(''),
    selected ? `${selected.code} at ${selected.gate?.name ?? 'no gate'}` : '',
    list.map((f) => (f.gate ? `${f.gate.name};` : '')).join(''),
    list.map((f) => (f.passengers % 2 ? (f.gate?.name ?? '') : '-')).join(''),
    selected?.passengers ?? '',
  ]
    .join(' | ')
    .replace(/\s+/g, ' ')
    .trim();

function world() {
  const terminals = [0, 1].map((n) => new Terminal(`T${n}`));
  const gates = [0, 1, 2].map((n) => new Gate(`G${n}`, terminals[n % 2]));
  const all = [0, 1, 2, 3, 4, 5].map((n) => new Flight(`F${n}`, gates[n % 3]));
  const list = new ObservableCollection(all.slice(0, 3));
  const board = makeReactive({ list, selected: all[0] });
  return { terminals, gates, all, list, board, element: null, places: [container(), container()] };
}

const pick = (items, n) => items.at(n % items.length);
const edits = {
  code: (w, a, b) => (pick(w.all, a).code = `C${b % 3}`),
  passengers: (w, a, b) => (pick(w.all, a).passengers = b % 4),
  gateName: (w, a, b) => (pick(w.gates, a).name = `N${b % 3}`),
  terminalName: (w, a, b) => (pick(w.terminals, a).name = `M${b % 3}`),
  gate: (w, a, b) => (pick(w.all, a).gate = pick([...w.gates, null], b)),
  terminal: (w, a, b) => (pick(w.gates, a).terminal = pick([...w.terminals, null], b)),
  select: (w, a) => (w.board.selected = pick([...w.all, null], a)),
  insert: (w, a, b) => w.list.splice(a % 8, 0, pick(w.all, b)),
  remove: (w, a, b) => w.list.splice(a % 6, 1 + (b % 2)),
  set: (w, a, b) => w.list.length && w.list.set(a % w.list.length, pick(w.all, b)),
  move: (w, a, b) => w.list.length && w.list.move(a % w.list.length, b % w.list.length),
  sort: (w) => w.list.sort((x, y) => x.code.localeCompare(y.code)),
  replace: (w, a, b) => w.list.replace(w.all.slice(a % 6, b % 7).reverse()),
  detach: (w) => w.element.remove(),
  attach: (w, a) => pick(w.places, a).append(w.element),
  render: (w) => w.element.requestUpdate(),
  flush: () => flush(),
};

const edit = fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(50), fc.nat(50));
const step = fc.record({
  edits: fc.array(edit, { minLength: 1, maxLength: 5 }),
  manner: fc.constantFrom('plain', 'batch', 'async batch', 'unawaited'),
});

async function perform(w, { edits: chosen, manner }) {
  const apply = ([name, a, b]) => edits[name](w, a, b);
  if (manner === 'batch') batch(() => chosen.forEach(apply));
  else if (manner !== 'async batch') chosen.forEach(apply);
  else {
    await batch(async () => {
      for (const one of chosen) await apply(one);
    });
  }
  if (manner === 'unawaited') return;
  await settled();
  if (w.element.isConnected) expect(text(w.element)).to.equal(expectedText(w.board));
}

describe('after any sequence of changes', () => {
  for (const [pace, numRuns, throttle] of [
    ['at full pace', 300, undefined],
    ['throttled', 25, 1],
  ] as const) {
    it(`the DOM equals a fresh render, and no subscription outlives its part, ${pace}`, async () => {
      const Board = boardClass(throttle);
      const errors = reportedErrors();
      await fc.assert(
        fc.asyncProperty(fc.array(step, { maxLength: 12 }), async (steps) => {
          const w = world();
          const models = [w.board, w.list, ...w.all, ...w.gates, ...w.terminals];
          w.element = await mount(Board, { viewModel: w.board });
          const stop = whenAnyValue(w.all[0], 'label', () => expect.fail('listener'));
          for (const next of steps) await perform(w, next);
          stop();
          w.places[0].append(w.element);
          await settled();
          const counts = models.map(subscriptionCount);
          w.element.remove();
          const fresh = await mount(Board, { viewModel: w.board });
          expect([text(w.element), text(fresh)]).to.eql([
            expectedText(w.board),
            expectedText(w.board),
          ]);
          expect(models.map(subscriptionCount)).to.eql(counts);
          expect(nodeCount(w.element) - emptyTexts(w.element)).to.equal(
            nodeCount(fresh) - emptyTexts(fresh),
          );
          fresh.remove();
          await settled();
          expect(models.map(subscriptionCount)).to.eql(models.map(() => 0));
          const messages = errors.splice(0).map(({ message }) => message);
          expect(messages.filter((message) => message !== 'listener').join()).to.equal('');
        }),
        { seed: 20, numRuns, includeErrorInReport: true },
      );
    });
  }
});

/** Lit empties a text node that it would not have made for an empty value. */
const emptyTexts = (node) =>
  node instanceof Text
    ? +!node.data
    : [...(node.shadowRoot ?? node).childNodes].reduce((sum, child) => sum + emptyTexts(child), 0);
