import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { html } from 'lit';
import { subscriptionCount } from '../../../src/devtools/index.js';
import {
  bind,
  ObservableSet,
  reconcile,
  settled,
  toPlain,
  toViewModel,
  trackEdits,
  whenAnyValue,
} from '../../../src/index.js';
import { enter, form } from '../../forms/support.js';
import { Gate, Leg, letter, spell, Trip, tripData } from './trips.js';

const tick = () => Promise.resolve();
const flagsOf = ({ dirty, canUndo, canRedo }) => `${+dirty}${+canUndo}${+canRedo}`;
const instancesOf = (trip) => [
  trip.legs,
  ...trip.legs,
  ...trip.legs.map(({ gate }) => gate),
  ...trip.gates.values(),
];

const legAt = (trip, n) => trip.legs.at(n % trip.legs.length) ?? new Leg();
const EDITS = {
  rename: (trip, _, name) => (trip.name = name),
  postpone: (trip, n) => (trip.departs = new Date(n)),
  seat: (trip, n) => (legAt(trip, n).seats = n % 3),
  newGate: (trip, n) => (legAt(trip, n).gate = n % 4 ? new Gate() : null),
  shareGate: (trip, n, key) => trip.gates.set(key, legAt(trip, n).gate ?? new Gate()),
  renameGate: (trip, n, name) => ((legAt(trip, n).gate ?? trip.gates.get(name) ?? {}).name = name),
  add: (trip, n) => trip.legs.splice(n, 0, new Leg()),
  remove: (trip, n) => trip.legs.remove(legAt(trip, n)),
  move: (trip, n) => trip.legs.length && trip.legs.move(0, n % trip.legs.length),
  sort: (trip) => trip.legs.sort((a, b) => a.seats - b.seats),
  replaceList: (trip) => (trip.legs = new trip.legs.constructor(trip.legs.slice(1))),
  dropGate: (trip, _, key) => trip.gates.delete(key),
  toggleMeal: (trip, _, meal) => trip.meals.delete(meal) || trip.meals.add(meal),
  clearMeals: (trip) => trip.meals.clear(),
  reconcile: (trip, _, __, data) => reconcile(trip, data),
};
const steps = fc.array(
  fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(8), letter, tripData), {
    maxLength: 3,
  }),
  { maxLength: 8 },
);

describe('trackEdits', () => {
  const stateOf = (trip) => ({ text: spell(toPlain(trip)), instances: instancesOf(trip) });
  const expectState = (trip, { text, instances }) => {
    expect(stateOf(trip).text).to.equal(text);
    expect(instancesOf(trip)).to.have.ordered.members(instances);
  };
  async function edited(data, history) {
    const trip = reconcile(new Trip(), data);
    const edits = trackEdits(trip);
    const first = stateOf(trip);
    for (const step of history) {
      for (const [name, ...args] of step) EDITS[name](trip, ...args);
      await tick();
    }
    return { trip, edits, first, last: stateOf(trip) };
  }

  it('undoes any history to the first graph with the same instances, and redoes it to the last', async () => {
    const holds = async (data, history) => {
      const { trip, edits, first, last } = await edited(data, history);
      for (let round = 0; round < 2; round++) {
        while (edits.canUndo) edits.undo();
        expectState(trip, first);
        expect(edits.dirty).to.equal(false);
        while (edits.canRedo) edits.redo();
        expectState(trip, last);
      }
    };
    await fc.assert(fc.asyncProperty(tripData, steps, holds), { seed: 14, numRuns: 300 });
  });

  it('is dirty whenever the data differs, and reverts any history in one step', async () => {
    const holds = async (data, history) => {
      const { trip, edits, first, last } = await edited(data, history);
      const wasDirty = edits.dirty;
      if (!wasDirty) expect(toPlain(trip)).to.deep.equal(data);
      edits.revert();
      expectState(trip, first);
      expect(edits.dirty).to.equal(false);
      if (wasDirty || first.text !== last.text) edits.undo();
      expectState(trip, last);
    };
    await fc.assert(fc.asyncProperty(tripData, steps, holds), { seed: 14, numRuns: 300 });
  });

  it('makes a step of a tick, is clean when a value is put back, and says so to followers', async () => {
    const trip = new Trip();
    const edits = trackEdits(trip);
    const flags = [];
    whenAnyValue(edits, flagsOf, (now) => flags.push(now));
    trip.name = 'a';
    trip.meals.add('b');
    await tick();
    edits.undo();
    expect([trip.name, trip.meals.size]).to.deep.equal(['', 0]);
    trip.departs = new Date(1);
    await tick();
    trip.departs = new Date(0);
    await tick();
    trip.name = 'saved';
    edits.accept();
    edits.undo();
    expect(flags).to.deep.equal(['000', '110', '001', '110', '010', '110', '010', '111']);
  });

  it('restores the graph although a listener answers the undo, and restores an order alone', async () => {
    const place = toViewModel({ country: 'US', city: '', tags: new ObservableSet([1, 2]) });
    whenAnyValue(place, 'country', () => (place.city = ''));
    place.city = 'NYC';
    const edits = trackEdits(place);
    for (const takeBack of [edits.undo, edits.revert]) {
      place.country = 'FR';
      await tick();
      takeBack();
      expect([place.country, place.city, edits.dirty]).to.deep.equal(['US', 'NYC', false]);
    }
    place.tags.delete(1);
    place.tags.add(1);
    await tick();
    edits.undo();
    expect([...place.tags]).to.deep.equal([1, 2]);
  });

  it('undoes many removals from a set with one change each, and one for the order', async () => {
    const set = new ObservableSet(Array.from({ length: 200 }, (_, n) => n));
    const edits = trackEdits(set);
    for (let n = 0; n < 200; n += 2) set.delete(n);
    await tick();
    let adds = 0;
    set.add = (member) => (adds++, ObservableSet.prototype.add.call(set, member));
    edits.undo();
    expect([adds, [...set].every((n, index) => n === index)]).to.deep.equal([100, true]);
  });

  it('keeps no more steps than its limit', async () => {
    const model = toViewModel({ n: 0 });
    const edits = trackEdits(model, { limit: 2 });
    for (; model.n < 5; await tick()) model.n++;
    while (edits.canUndo) edits.undo();
    expect(model.n).to.equal(3);
    edits.revert();
    expect(model.n).to.equal(0);
  });

  it('is not made dirty by an object that has left the graph', async () => {
    const trip = reconcile(new Trip(), { legs: [{ id: 1 }] });
    const edits = trackEdits(trip);
    const leg = trip.legs.pop();
    edits.accept();
    leg.seats++;
    expect(edits.dirty).to.equal(false);
  });

  it('reads nothing else of the graph for one edit', async () => {
    let reads = 0;
    const rows = toViewModel(Array.from({ length: 100 }, () => ({ n: 0 })));
    for (const row of rows) {
      Object.defineProperty(row, 'probe', { get: () => (reads++, 0), enumerable: true });
    }
    const edits = trackEdits(rows);
    reads = 0;
    rows.at(5).n++;
    await tick();
    edits.undo();
    rows.pop();
    edits.revert();
    expect([reads, rows.length]).to.deep.equal([0, 100]);
  });

  it('clears bad text from controls when it reverts', async () => {
    const trip = reconcile(new Trip(), { legs: [{ id: 1, seats: 2 }] });
    const edits = trackEdits(trip);
    const { control } = await form(() => html`<input .value=${bind(trip.legs.at(0), 'seats')} />`);
    await enter(control, 'many');
    edits.revert();
    await settled();
    expect([control.value, control.validity.valid]).to.deep.equal(['2', true]);
  });

  it('ends with its signal, and names bad arguments', () => {
    const trip = reconcile(new Trip(), { legs: [{ id: 1 }] });
    const controller = new AbortController();
    const edits = trackEdits(trip, { signal: controller.signal });
    trip.name = 'a';
    controller.abort();
    expect([
      flagsOf(edits),
      ...[trip, trip.legs, trip.meals, ...trip.legs].map(subscriptionCount),
    ]).to.deep.equal(['000', 0, 0, 0, 0]);
    expect(() => trackEdits({})).to.throw('needs a view model, not Object');
    expect(() => trackEdits(trip, { limit: -1 })).to.throw('limit');
  });
});
