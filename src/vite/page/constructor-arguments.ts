import { soon } from '../../reactivity/basics/timers.js';
import { observeCreation } from '../../view-model/objects/creation.js';
import { classOf } from '../../view-model/state/declared-types.js';

/** By class: the arguments of the construction that is under way. */
const underWay = new Map<unknown, unknown[]>();
const given = new WeakMap<object, unknown[]>();

/** Hears that a constructor has begun. A subclass's comes before its base's, and is the one that counts. */
export function noteArguments(type: unknown, values: ArrayLike<unknown>): void {
  if (!underWay.size) soon(() => underWay.clear());
  if (!underWay.has(type)) underWay.set(type, Array.from(values));
}

/** Starts to note what each view model is constructed with. */
export function recordArguments(): void {
  observeCreation((object) => {
    const type = classOf(object);
    const values = underWay.get(type);
    if (values) given.set(object, values);
    underWay.delete(type);
  });
}

export const argumentsOf = (object: object): unknown[] => given.get(object) ?? [];
