import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { subscriptionCount } from '../../../src/devtools/index.js';
import {
  bind,
  makeReactive,
  ObservableCollection,
  reconcile,
  settled,
  toPlain,
  toViewModel,
  trackEdits,
} from '../../../src/index.js';
import { checked, clickOn, form, type } from '../../forms/support.js';
import { delay, isCollected, itWithGc } from '../../support/dom.js';

describe('dirty', () => {
  it('is false for equal data in other instances, until one of those is edited', () => {
    const model = toViewModel({ rows: [{ id: 1, tags: ['a'] }] });
    const [edits, saved] = [trackEdits(model), toPlain(model)];
    model.rows.pop().tags.push('b');
    reconcile(model, saved);
    const seen = [edits.dirty];
    model.rows.at(0).tags.push('b');
    expect([...seen, edits.dirty]).to.eql([false, true]);
  });

  it('is false for a built-in set or map in another order', () => {
    const model = makeReactive({
      set: new Set([1, 2]),
      map: new Map(Object.entries({ a: 1, b: 2 })),
    });
    const edits = trackEdits(model);
    model.set = new Set([2, 1]);
    model.map = new Map([...model.map].reverse());
    expect(edits.dirty).to.equal(false);
    model.map = new Map(model.map).set('a', 3);
    expect(edits.dirty).to.equal(true);
  });

  it('compares equal copies once, however many edits follow', () => {
    let reads = 0;
    const model = toViewModel({ isOn: false, rows: [{ id: 1 }] });
    const edits = trackEdits(model);
    const copy = toViewModel({});
    Object.defineProperty(copy, 'id', { get: () => (reads++, 1), enumerable: true });
    model.rows.set(0, copy);
    expect(edits.dirty).to.equal(false);
    reads = 0;
    const seen = [true, false, true, false].map((isOn) => ((model.isOn = isOn), edits.dirty));
    expect([seen, reads]).to.eql([[true, false, true, false], 0]);
  });

  it('sees plain data that is mutated and then copied or announced, and undo restores it', async () => {
    const model: any = toViewModel({ filter: null });
    model.filter = { tags: ['a'], since: new Date(0) };
    const edits = trackEdits(model);
    for (const tell of [
      () => (model.filter = { ...model.filter }),
      () => model.raisePropertyChanged('filter'),
    ]) {
      model.filter.tags.push('b');
      model.filter.since.setTime(5);
      tell();
      expect(edits.dirty).to.equal(true);
      edits.undo();
      expect([model.filter, edits.dirty]).to.eql([{ tags: ['a'], since: new Date(0) }, false]);
    }
  });

  it('goes by what was there at accept, even if that was mutated unseen', () => {
    const model = makeReactive({ tags: ['a'] });
    const edits = trackEdits(model);
    model.tags.push('b');
    edits.accept();
    model.tags = [];
    edits.revert();
    expect(model.tags).to.eql(['a', 'b']);
  });

  for (const [kind, make] of Object.entries({
    array: (tags) => tags,
    set: (tags) => new Set(tags),
    collection: (tags) => new ObservableCollection(tags),
  })) {
    it(`is false once the boxes of a ${kind} are as they were, in whatever order they were ticked`, async () => {
      const model = makeReactive({ tags: make(['c', 'a', 'b']) });
      const edits = trackEdits(model);
      const { all } = await form(() =>
        ['a', 'b', 'c'].map(
          (tag) => html`<input type="checkbox" value=${tag} .checked=${bind(model, 'tags')} />`,
        ),
      );
      for (const index of [0, 2, 0, 2]) await clickOn(all[index]);
      expect([checked(all), [...model.tags], edits.dirty]).to.eql(['111', ['c', 'a', 'b'], false]);
    });
  }
});

describe('a step', () => {
  it('is one click or key press, with all that its listeners write', async () => {
    const model = makeReactive({ isOn: false, clicks: 0, changes: 0, name: '' });
    const edits = trackEdits(model);
    const { all } = await form(
      () => html`<input type="checkbox" .checked=${bind(model, 'isOn')} @click=${() => model.clicks++} @change=${() => model.changes++} />
        <input .value=${bind(model, 'name')} @input=${() => model.changes++} />`,
    );
    await clickOn(all[0]);
    await type(all[1], 'ab');
    const states = [];
    for (; edits.canUndo; edits.undo()) states.push(Object.values(model).join());
    expect(states).to.eql(['true,1,3,ab', 'true,1,2,a', 'true,1,1,']);
  });

  it('is one click on a label, which clicks its control in turn', async () => {
    const model = makeReactive({ isOn: false, clicks: 0 });
    const edits = trackEdits(model);
    const { control } = await form(
      () =>
        html`<label @click=${() => model.clicks++}><input type="checkbox" .checked=${bind(model, 'isOn')} /><b>Label</b></label>`,
    );
    await clickOn(control.nextElementSibling);
    expect(model.isOn).to.equal(true);
    edits.undo();
    expect({ ...model }).to.eql({ isOn: false, clicks: 0 });
  });

  it('ends at the next key press, even if no timer has run between them', async () => {
    const model = makeReactive({ name: '' });
    const edits = trackEdits(model);
    const { control } = await form(() => html`<input .value=${bind(model, 'name')} />`);
    const [{ setTimeout }, { timeout }] = [globalThis, AbortSignal];
    globalThis.setTimeout = ((run, time) => setTimeout(run, time || 400)) as any;
    AbortSignal.timeout = (time) => timeout.call(AbortSignal, time || 400);
    try {
      await type(control, 'ab');
    } finally {
      Object.assign(globalThis, { setTimeout });
      Object.assign(AbortSignal, { timeout });
    }
    edits.undo();
    expect(model.name).to.equal('a');
    await delay(400);
  });

  it('is made of a waiting draft before an undo, and revert drops one', async () => {
    const [model, other] = [makeReactive({ name: 'a' }), makeReactive({ name: '' })];
    const edits = trackEdits(model);
    const { all } = await form(() =>
      [model, other].map((one) => html`<input .value=${bind(one, 'name', { debounce: 1e5 })} />`),
    );
    const state = async () => (await settled(), [model.name, all[0].value]);
    await type(all[0], '{End}b');
    edits.undo();
    expect(await state()).to.eql(['a', 'a']);
    edits.redo();
    expect(await state()).to.eql(['ab', 'ab']);
    edits.accept();
    await type(all[0], '{End}c');
    edits.revert();
    await type(all[1], 'kept');
    edits.revert();
    expect([await state(), all[1].value]).to.eql([['ab', 'ab'], 'kept']);
  });
});

describe('what has left the graph', () => {
  it('is not followed, even in a cycle, and is again when it comes back', async () => {
    const task: any = toViewModel({
      team: { members: [{ name: 'Alice', team: null }] },
      title: '',
    });
    const { team } = task;
    const alice = team.members.at(0);
    alice.team = team;
    const edits = trackEdits(task);
    task.team = null;
    await delay();
    alice.name = 'Alicia';
    expect([team, alice].map(subscriptionCount)).to.eql([0, 0]);
    edits.undo();
    expect([task.team === team, alice.name, edits.dirty]).to.eql([true, 'Alicia', true]);
    edits.revert();
    expect([alice.name, edits.dirty]).to.eql(['Alice', false]);
  });

  it('has what was done to it in the same step undone', async () => {
    const list = toViewModel([{ tags: ['a'], isListed: true }]);
    const edits = trackEdits(list);
    const row = list.pop();
    row.isListed = false;
    row.tags.clear();
    await delay();
    edits.undo();
    expect([toPlain(list), edits.dirty]).to.eql([[{ tags: ['a'], isListed: true }], false]);
    edits.redo();
    expect([list.length, row.tags.length]).to.eql([0, 0]);
  });

  it("loses a list's earlier edits, if that has changed meanwhile", async () => {
    const rows = toViewModel([{ tags: ['a', 'b'] }]);
    const edits = trackEdits(rows);
    const { tags } = rows.at(0);
    for (const step of [() => tags.push('c'), () => rows.pop(), () => tags.unshift('z')]) {
      step();
      await delay();
    }
    edits.undo();
    expect([[...tags], edits.canUndo]).to.eql([['z', 'a', 'b', 'c'], false]);
  });

  itWithGc('is let go once it is out of a limited history, or after clear()', async () => {
    const rows = toViewModel([{ id: 0 }]);
    const edits = trackEdits(rows, { limit: 1 });
    const references = [];
    for (let id = 1; id < 5; id++) {
      references.push(new WeakRef(rows.at(0)));
      reconcile(rows, [{ id }]);
      await delay();
    }
    expect(await isCollected(references[1])).to.equal(true);
    expect([references[0].deref()?.id, references[3].deref()?.id]).to.eql([0, 3]);
    edits.clear();
    expect([await isCollected(references[0]), await isCollected(references[3])]).to.eql([
      true,
      true,
    ]);
    expect([edits.dirty, edits.canUndo]).to.eql([false, false]);
  });
});

describe('acceptAfter', () => {
  const deferred = () => (Promise as any).withResolvers();

  it('accepts what there was at the call, and leaves later edits dirty', async () => {
    const model = toViewModel({ name: '', rows: [{ id: 1, seats: 1 }] });
    const edits = trackEdits(model);
    model.name = 'sent';
    model.rows.at(0).seats = 2;
    const sent = toPlain(model);
    const { promise, resolve } = deferred();
    const saving = edits.acceptAfter(promise);
    model.name = 'later';
    model.rows.pop();
    await delay();
    resolve(7);
    expect([await saving, edits.dirty]).to.eql([7, true]);
    edits.revert();
    expect([toPlain(model), edits.dirty]).to.eql([sent, false]);
  });

  it('accepts nothing after a failure, or once something later has been accepted', async () => {
    const model = toViewModel({ name: '' });
    const edits = trackEdits(model);
    model.name = 'one';
    expect(await edits.acceptAfter(Promise.reject('No')).catch(String)).to.equal('No');
    expect(edits.dirty).to.equal(true);
    const slow = deferred();
    const first = edits.acceptAfter(slow.promise);
    model.name = 'two';
    await edits.acceptAfter(Promise.resolve());
    slow.resolve();
    await first;
    expect(edits.dirty).to.equal(false);
    expect(() => edits.acceptAfter((() => {}) as any)).to.throw('needs a promise, not function');
  });
});
