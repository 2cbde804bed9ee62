import { reporting } from '../../reactivity/basics/report.js';
import { observeCreation } from '../../view-model/objects/creation.js';
import { kindOf, toTree, valuesOf } from './contents.js';
import type { Tree } from './snapshot.js';

export type Fields = Map<string, Tree<object>>;

const initialFields = new WeakMap<object, Fields>();

export const fieldsOf = (object: object): Fields =>
  new Map(Array.from(valuesOf(object), ([name, value]) => [name, toTree(value)]));

/**
 * Records each view model as it is at the end of the tick that made it. Only what differs from that
 * is carried over a reload, so an edit to a starting value shows.
 */
export function recordInitialState(): void {
  const young: object[] = [];
  function record(): void {
    for (const object of young.splice(0)) {
      if (kindOf(object)) reporting(() => initialFields.set(object, fieldsOf(object)));
    }
  }
  observeCreation((object) => {
    if (young.push(object) === 1) queueMicrotask(record);
  });
}

/** An object's fields as they were recorded. A resource has none, since its value is loaded again. */
export const initialFieldsOf = (object: object): Fields | undefined => initialFields.get(object);
