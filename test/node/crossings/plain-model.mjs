// What the application should do, with plain data and whole copies, and nothing of the library.

const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);

export class PlainModel {
  #instances = 0;
  #done = [];
  #undone = [];
  #accepted;
  /** The instances whose controls have been left. The order's is 0. */
  #met = new Set();
  #refusal;

  constructor(data, hasClasses) {
    this.hasClasses = hasClasses;
    this.restart(data);
  }

  /** `state` is the data, with a number for each object, since undo brings back the same ones. */
  restart(data) {
    this.state = { rows: [], owner: {}, instances: {} };
    this.#take(data);
    this.#met.clear();
    this.#refusal = undefined;
    this.clear();
  }

  get data() {
    return this.#dataOf(this.state);
  }

  rowAt(index) {
    return this.state.rows[index % this.state.rows.length];
  }

  /** Makes one step of whatever a function changes. */
  edit(change) {
    const before = structuredClone(this.state);
    change(this.state);
    if (isSame(before, this.state)) return;
    this.#done.push(before);
    this.#undone = [];
  }

  newRow(data) {
    return { id: data.id, name: data.name, note: data.note, instance: ++this.#instances };
  }

  renew(name) {
    this.state.instances[name] = ++this.#instances;
  }

  reconcile(data) {
    this.edit(() => this.#take(data));
  }

  meet(instance) {
    this.#met.add(instance);
  }

  refuse(index) {
    this.#refusal = { ...this.rowAt(index) };
  }

  undo() {
    this.#replay(this.#done, this.#undone);
  }

  redo() {
    this.#replay(this.#undone, this.#done);
  }

  revert() {
    for (const { instance } of [...this.state.rows, ...this.#accepted.rows]) {
      this.#met.delete(instance);
    }
    this.#met.delete(0);
    this.#refusal = undefined;
    this.edit((state) => Object.assign(state, structuredClone(this.#accepted)));
  }

  accept() {
    this.#accepted = structuredClone(this.state);
  }

  clear() {
    this.accept();
    this.#done = [];
    this.#undone = [];
  }

  /** All that a template can show. Call it after each step. */
  view() {
    const { title, rows, tags, labels } = this.state;
    const isRefused = ({ instance, note }) =>
      instance === this.#refusal?.instance && note === this.#refusal.note;
    if (!rows.some(isRefused)) this.#refusal = undefined;
    const messageOf = (instance, text, message) =>
      this.#met.has(instance) && text?.endsWith('x') ? message : null;
    const hits = [title, tags, labels].join('/');
    return {
      order: {
        ...this.state,
        message: messageOf(0, title, 'title?'),
        rows: rows.map((row) => ({
          ...row,
          message: isRefused(row) ? 'taken' : messageOf(row.instance, row.note, 'note?'),
        })),
      },
      summary: rows.map(({ name, note }) => name + (note ?? '')).join(),
      hits: { value: hits },
      length: { value: hits.length },
      validation: {
        valid:
          !this.#refusal &&
          ![title, ...rows.map(({ note }) => note)].some((one) => one?.endsWith('x')),
      },
      edits: {
        dirty: !isSame(this.data, this.#dataOf(this.#accepted)),
        canUndo: this.#done.length > 0,
        canRedo: this.#undone.length > 0,
      },
    };
  }

  #dataOf({ title, when, labels, tags, stock, owner, rows }) {
    const entity = ({ id, name, note }) => ({ id, name, note });
    const data = { title, when, labels, tags, stock, owner: entity(owner), rows: rows.map(entity) };
    return JSON.parse(JSON.stringify(data));
  }

  #take({ owner, rows, ...fields }) {
    const { state } = this;
    const merge = (old, data) => (old?.id === data.id ? this.#merge(old, data) : this.newRow(data));
    for (const name of ['when', 'labels']) if (!isSame(state[name], fields[name])) this.renew(name);
    Object.assign(state, structuredClone(fields), {
      owner: merge(state.owner, owner),
      rows: rows.map((data) =>
        merge(
          state.rows.find(({ id }) => id === data.id),
          data,
        ),
      ),
    });
  }

  /** An object with no class loses a key that the data lacks. */
  #merge(old, { name, note }) {
    return { ...old, name, note: this.hasClasses ? (note ?? old.note) : note };
  }

  #replay(from, to) {
    if (!from.length) return;
    to.push(this.state);
    this.state = from.pop();
  }
}
