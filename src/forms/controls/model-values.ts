import { isSameSnapshot, takeSnapshot } from '../../change-detection/snapshot.js';
import { isNullish } from '../../reactivity/basics/value-kinds.js';
import { isSilent, itemsCell, unwrap } from '../../reactivity/cells.js';
import { holdNotifications } from '../../reactivity/notifications.js';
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
  Array.isArray(model) || model instanceof Set || (!!itemsCell(model) && !(model instanceof Map));

/** The model with other members. One that is observable is edited in place; any other is replaced. */
export function withMembers(model: unknown, members: unknown[]): unknown {
  const current = isList(model) ? [...model] : [];
  const isSame =
    current.length === members.length &&
    current.every((member, i) => isEquivalent(member, members[i]));
  if (isSame) return model;
  if (model instanceof Set) {
    const wanted = new Set(members);
    if (!itemsCell(model)) return wanted;
    holdNotifications(() => {
      for (const member of current) if (!wanted.has(member)) model.delete(member);
      for (const member of wanted) model.add(member);
    });
    return model;
  }
  if (!itemsCell(model)) return model && Object.isFrozen(model) ? Object.freeze(members) : members;
  (model as ObservableCollection<unknown>).replace(members);
  return model;
}
