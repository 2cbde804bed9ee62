// The browser's side of the crossings test.
import { render } from 'lit';
import { reconcile, settled, toViewModel } from 'advanced-element';
import { activateRoots } from 'advanced-element/hydrate';
import { editorFor, loads, templateFor } from './application.mjs';

let element;

const rowAt = ({ rows }, index) => rows.at(index % rows.length);

const STEPS = {
  title: ({ order }, text) => (order.title = text),
  note: ({ order }, text, index) =>
    reconcile(rowAt(order, index), { ...rowAt(order, index), note: text }),
  label({ order }, text) {
    order.labels.push(text);
    order.labels = [...order.labels];
  },
  add({ order }, text, index, id) {
    const row = { id, name: text };
    const { types } = order.constructor;
    order.rows.splice(index, 0, types ? reconcile(new types.rows(), row) : toViewModel(row));
  },
  remove: ({ order }, _, index) => order.rows.remove(rowAt(order, index)),
  move: ({ order }, _, index) => order.rows.move(index % order.rows.length, 0),
  reconcile: ({ order }, _, __, data) => reconcile(order, data),
  refuse: ({ order, validation }, _, index) =>
    validation.setErrors({ [`order.rows.${index % order.rows.length}.note`]: 'taken' }),
  leave: () => element.remove(),
  return: () => document.body.append(element),
};

/** What a user would see: text, values and ticks. */
const screenOf = (root) =>
  [...root.querySelectorAll('p')].map((piece) => {
    const inputs = [...piece.querySelectorAll('input')];
    const values = inputs.map(({ type, checked, value }) => (type === 'text' ? value : checked));
    return [piece.textContent, ...values].join('|');
  });

globalThis.crossings = {
  async start(data, hasClasses, layout) {
    const viewModel = editorFor(data, hasClasses);
    viewModel.edits.clear();
    element = Object.assign(document.createElement('order-editor'), { viewModel, layout });
    document.body.replaceChildren(element);
    await settled();
  },

  /** Gives the loads that waking took. */
  async wake(markup) {
    document.body.setHTMLUnsafe(markup);
    element = document.querySelector('order-editor');
    loads.length = 0;
    await activateRoots();
    return loads;
  },

  step(name, ...args) {
    const editor = element.viewModel;
    const { owner } = editor.order;
    const { id } = owner;
    if (STEPS[name]) STEPS[name](editor, ...args);
    else editor.edits[name]();
    if (owner.id !== id) throw new Error('An owner has become another.');
  },

  focus(name, index) {
    const controls = element.shadowRoot.querySelectorAll(`[name=${name}]`);
    const control = controls[index % controls.length];
    control.focus();
    if (control.type === 'text') control.setSelectionRange(999, 999);
  },

  blur: () => element.shadowRoot.activeElement?.blur(),
  tags: () => [...element.viewModel.order.tags],

  /** The screen, and a fresh render of the plain model by Lit alone. */
  async compare(model) {
    await new Promise((resolve) => setTimeout(resolve));
    await settled();
    const { order } = model;
    Object.assign(order, { when: new Date(order.when), stock: new Map(order.stock) });
    model.validation.message = (source) => source.message ?? undefined;
    const fresh = document.createElement('div');
    render(templateFor(model, element.layout, 'plain'), fresh);
    return [screenOf(element.shadowRoot), screenOf(fresh)];
  },
};
