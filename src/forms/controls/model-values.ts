import { isSameSnapshot, takeSnapshot } from '../../change-detection/snapshot.js';
import { isNullish } from '../../reactivity/basics/value-kinds.js';
import { isSilent, itemsCell, unwrap } from '../../reactivity/cells.js';
import type { ObservableCollection } from '../../view-model/collections/observable-collection.js';
import type { Converter } from '../converters/converter.js';

/** Whether two values stand for the same thing. To a user, 0 and -0 do. */
export const isEquivalent = (a: unknown, b: unknown): boolean =>
  unwrap(a) === unwrap(b) ||
  (isSilent(a) ? isSameSnapshot(takeSnapshot(a, 0), takeSnapshot(b, 0)) : Object.is(a, b));

/** The text that stands for a value in an option or a `value` attribute. */
export const textOf = (converter: Converter<unknown, unknown>, value: unknown): string =>
  isNullish(value) ? '' : String(converter.toView(value));

/** Whether a model holds several values. */
export const isList = (model: unknown): model is Iterable<unknown> =>
  Array.isArray(model) || model instanceof Set || !!itemsCell(model);

/** The model with other members. A collection is edited in place; an array or a set is replaced. */
export function withMembers(model: unknown, members: unknown[]): unknown {
  const current = isList(model) ? [...model] : [];
  const isSame =
    current.length === members.length &&
    current.every((member, i) => isEquivalent(member, members[i]));
  if (isSame) return model;
  if (model instanceof Set) return new Set(members);
  if (!itemsCell(model)) return model && Object.isFrozen(model) ? Object.freeze(members) : members;
  (model as ObservableCollection<unknown>).replace(members);
  return model;
}
