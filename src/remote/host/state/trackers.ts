import { isObject } from '../../../reactivity/basics/value-kinds.js';
import { fieldNames } from '../../../view-model/objects/reactive-object.js';
import { isField } from '../../../view-model/objects/data.js';
import type { Edits } from '../../../view-model/state/edits/track-edits.js';
import { staysOnHost } from '../graph/kinds.js';

/** What `trackEdits` has given an object, by field. */
export function trackersOf(object: object): [name: string, edits: Edits][] {
  return fieldNames(object).flatMap((name): [string, Edits][] => {
    const value: unknown = isField(object, name) && Reflect.get(object, name);
    const isTracker = isObject(value) && staysOnHost(value) && 'accept' in value;
    return isTracker ? [[name, value as Edits]] : [];
  });
}
