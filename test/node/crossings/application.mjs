// The application of the crossings test, for the server and the browser: a view model, and pieces of template.
import { html, nothing } from 'lit';
import {
  AdvancedElement,
  bind,
  each,
  from,
  makeReactive,
  ObservableCollection,
  ObservableMap,
  reconcile,
  resource,
  toViewModel,
  trackEdits,
  validate,
} from 'advanced-element';
import { registerViewModels } from 'advanced-element/hydrate';

export const loads = [];

class Entity {
  id = -1;
  name = '';
  note = undefined;
  constructor() {
    makeReactive(this);
  }
  /** It is data all the same. */
  execute() {}
}

/** With classes, rows have a static type and the owner has none. */
export class Order {
  static types = { rows: Entity };
  title = '';
  when = new Date(0);
  labels = [];
  tags = new ObservableCollection();
  stock = new ObservableMap([[1, 0]]);
  owner = new Entity();
  rows = new ObservableCollection();
  constructor() {
    makeReactive(this);
  }
}

const schema = {
  '~standard': {
    validate({ title, rows }) {
      const issues = [
        ...(title.endsWith('x') ? [{ message: 'title?', path: ['title'] }] : []),
        ...rows.flatMap(({ note }, index) =>
          note?.endsWith('x') ? { message: 'note?', path: ['rows', index, 'note'] } : [],
        ),
      ];
      return issues.length ? { issues } : {};
    },
  },
};

export class Editor {
  order = new Order();
  length = resource(
    () => this.hits.value,
    async (hits) => (loads.push('length'), hits.length),
  );
  hits = resource(
    () => ({ title: this.order.title, lists: [this.order.tags, this.order.labels] }),
    async ({ title, lists }) => (loads.push('hits'), [title, ...lists].join('/')),
  );
  constructor() {
    makeReactive(this);
    this.validation = validate(this, {
      '~standard': {
        validate({ order }) {
          const { issues } = schema['~standard'].validate(order);
          return { issues: issues?.map((one) => ({ ...one, path: ['order', ...one.path] })) };
        },
      },
    });
    this.edits = trackEdits(this);
  }
  get summary() {
    return this.order.rows.map(({ name, note }) => name + (note ?? '')).join();
  }
}

registerViewModels({ Entity, Order, Editor });

/** An editor with this data. */
export function editorFor(data, hasClasses) {
  const editor = new Editor();
  if (!hasClasses) {
    editor.order = toViewModel({ ...data, when: new Date(0), stock: new ObservableMap([[1, 0]]) });
    editor.order.labels = [];
  }
  reconcile(editor.order, { ...data, when: new Date(data.when) });
  return editor;
}

const readPath = (source, path) =>
  path
    .split('.')
    .reduce((value, key) => (value instanceof Map ? value.get(+key) : value?.[key]), source);

/** The ways in which a template can show a value. The last has nothing of the library in it. */
const STYLES = {
  path: { show: from, compute: from, list: each, edit: bind },
  function: {
    show: (source, path) => from(() => readPath(source, path)),
    compute: from,
    list: each,
    edit: bind,
  },
  direct: { show: readPath, compute: (get) => get(), list: each, edit: bind },
  plain: {
    show: readPath,
    compute: (get) => get(),
    list: (items, template) => items.map(template),
    edit: (source, path, { value } = {}) =>
      value ? readPath(source, path).includes(value) : (readPath(source, path) ?? ''),
  },
};

export const PIECES = {
  title: ({ order }, { show, edit }) =>
    html`${show(order, 'title')}<input name="title" .value=${edit(order, 'title')} />`,
  draft: ({ order }, { edit }) =>
    html`<input name="draft" .value=${edit(order, 'title', { debounce: 1e6 })} />`,
  when: (editor, { compute }) => html`${compute(() => editor.order.when.getTime?.())}`,
  labels: (editor, { compute }) => html`${compute(() => editor.order.labels.join())}`,
  tags: ({ order }, { compute, edit }) =>
    html`${compute(() => order.tags.join())}${['a', 'b', 'c'].map(
      (value) =>
        html`<input type="checkbox" name="tag" .checked=${edit(order, 'tags', { value })} />`,
    )}`,
  stock: ({ order }, { compute, edit }) =>
    html`${compute(() => [...order.stock].join(' '))}<input name="stock" .value=${edit(order, 'stock.1')} />`,
  owner: (editor, { show }) =>
    html`${show(editor, 'order.owner.name')} ${show(editor, 'order.owner.note')}`,
  rows: ({ order }, { list, show }) =>
    list(order.rows, (row) => html`<i>${show(row, 'id')} ${show(row, 'note')}</i>`),
  notes: ({ order }, { list, edit }) =>
    list(order.rows, (row) => html`<input name="note" .value=${edit(row, 'note')} />`),
  summary: (editor, { show }) => html`${show(editor, 'summary')}`,
  hits: (editor, { show }) => html`${show(editor, 'length.value')} ${show(editor, 'hits.value')}`,
  valid: (editor, { show }) => html`${show(editor, 'validation.valid')}`,
  edits: (editor, { show }) =>
    html`${show(editor, 'edits.dirty')} ${show(editor, 'edits.canUndo')} ${show(editor, 'edits.canRedo')}`,
  messages: ({ order, validation }, { list, compute }) =>
    html`${compute(() => validation.message(order, 'title'))}${list(
      order.rows,
      (row) => html`<i>${compute(() => validation.message(row, 'note'))}</i>`,
    )}`,
};

/** `layout` has the name and the style of each piece. */
export const templateFor = (editor, layout, style) =>
  layout.map(([name, own]) => html`<p>${name}: ${PIECES[name](editor, STYLES[style ?? own])}</p>`);

customElements.define(
  'order-editor',
  class extends AdvancedElement {
    static properties = { layout: { attribute: false } };
    render() {
      return this.viewModel ? html`${templateFor(this.viewModel, this.layout)}` : nothing;
    }
  },
);
