// A view model is recorded twice. Its initial fields are those at the end of the tick that made it.
// Its started fields are those a moment later, or when the user next acts if that is sooner. So they
// have what it has loaded by itself.
import { reporting } from '../../reactivity/basics/report.js';
import { after, soon } from '../../reactivity/basics/timers.js';
import { observeCreation } from '../../view-model/objects/creation.js';
import { kindOf, toTree, valuesOf } from './contents.js';
import type { Tree } from './snapshot.js';
import { isSameTree } from './trees.js';
import { isWritten, watchWrites } from './written-fields.js';

export type Fields = Map<string, Tree<object>>;

const USER_EVENTS = ['pointerdown', 'keydown', 'click', 'input', 'change'];

/** In milliseconds: how long a new view model gets for a load that `settled()` does not know of. */
const STARTUP = 1500;

const madeAt = new WeakMap<object, number>();
const initialFields = new WeakMap<object, Fields>();
const startedFields = new WeakMap<object, Fields>();
let recorded: WeakRef<object>[] = [];

export const fieldsOf = (object: object): Fields =>
  new Map(Array.from(valuesOf(object), ([name, value]) => [name, toTree(value)]));

/** The view models and collections that are alive. */
export function recordedObjects(): object[] {
  recorded = recorded.filter((reference) => reference.deref());
  return recorded.map((reference) => reference.deref()!);
}

/** Whether an object may still be starting up. */
export const isYoung = (object: object): boolean =>
  performance.now() - (madeAt.get(object) ?? -Infinity) < STARTUP;

/** Has an object's further changes count as the user's. */
export function endStartup(object: object): void {
  if (startedFields.has(object)) return;
  startedFields.set(object, fieldsOf(object));
  watchWrites(object);
}

/** Starts recording. Only what differs from the initial fields is carried over, so an edit to a default shows. */
export function recordInitialState(): void {
  const young: object[] = [];
  const starting = new Set<object>();
  function endStartups(objects: Iterable<object>): void {
    for (const object of objects) if (starting.delete(object)) endStartup(object);
  }
  function record(): void {
    const objects = young.splice(0).filter(kindOf);
    for (const object of objects) {
      reporting(() => initialFields.set(object, fieldsOf(object)));
      madeAt.set(object, performance.now());
      recorded.push(new WeakRef(object));
      starting.add(object);
    }
    after(STARTUP, () => endStartups(objects));
  }
  observeCreation((object) => {
    if (young.push(object) === 1) soon(record);
  });
  for (const type of USER_EVENTS) {
    addEventListener(type, () => endStartups(starting), { capture: true });
  }
}

/** The initial value of each of some fields that has changed, or null if it is new. A resource has none. */
export function changesOf(object: object, fields: Fields): Map<string, Tree<object> | null> {
  const initial = initialFields.get(object) ?? fields;
  const changes = new Map<string, Tree<object> | null>();
  for (const [name, tree] of fields) {
    const before = initial.get(name);
    if (!before || !isSameTree(before, tree) || isWritten(object, name)) {
      changes.set(name, before ?? null);
    }
  }
  return changes;
}

/** The fields that an object has changed by itself, each with the value that it gave them. */
export function startupChangesOf(object: object): Fields {
  const started = startedFields.get(object) ?? fieldsOf(object);
  const initial = initialFields.get(object) ?? started;
  return new Map(
    [...started].filter(
      ([name, tree]) => !initial.has(name) || !isSameTree(initial.get(name)!, tree),
    ),
  );
}
