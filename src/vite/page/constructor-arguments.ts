import { soon } from '../../reactivity/basics/timers.js';
import { observeCreation } from '../../view-model/objects/creation.js';
import { classOf } from '../../view-model/state/declared-types.js';

/** What a constructor was given, and the names of its parameters. */
interface Call {
  readonly values: unknown[];
  readonly parameters: string[];
}

/** By class: the arguments of the construction that is under way. */
const underWay = new Map<unknown, Call>();
const given = new WeakMap<object, Call>();

/** Hears that a constructor has begun. A subclass's comes before its base's, and is the one that counts. */
export function noteArguments(
  type: unknown,
  values: ArrayLike<unknown>,
  parameters: string[],
): void {
  if (!underWay.size) soon(() => underWay.clear());
  if (!underWay.has(type)) underWay.set(type, { values: Array.from(values), parameters });
}

/** Starts to note what each view model is constructed with. */
export function recordArguments(): void {
  observeCreation((object) => {
    const type = classOf(object);
    const call = underWay.get(type);
    if (call) given.set(object, call);
    underWay.delete(type);
  });
}

export const constructorCallOf = (object: object): Call =>
  given.get(object) ?? { values: [], parameters: [] };
