import { isNullish, isObject } from '../../reactivity/basics/value-kinds.js';
import { isSilent } from '../../reactivity/cells.js';
import { isSameList, type Field } from '../controls/control.js';
import { isList, withMembers } from '../controls/model-values.js';
import { hasOptions, isFormControl } from './traits.js';

/** Whether a list's members, one by one, stand for the options of a custom control. */
const hasTextMembers = ({ element, property, hasOwnConverter }: Field): boolean =>
  property === 'value' && (hasOwnConverter || hasOptions(element));

/** Whether a custom control that holds an array needs another one than the model. */
export function holdsMembers(field: Field, model: unknown): boolean {
  const { element, property, hasOwnConverter } = field;
  if (field.isNative || !isFormControl(element)) return false;
  const takesArray =
    Array.isArray(element[property]) || (property === 'value' && element.multiple === true);
  if (!takesArray) return false;
  if (hasOwnConverter) return isList(model) && hasTextMembers(field);
  return isNullish(model) || (isList(model) && (!Array.isArray(model) || hasTextMembers(field)));
}

/** The arrays that have been made to stand for lists. */
const madeArrays = new WeakSet<object>();

/** Whether two views have the same members. Another array of the same objects may tell of a change to one. */
export const hasSameMembers = (a: unknown, b: unknown): boolean =>
  Array.isArray(a) &&
  Array.isArray(b) &&
  isSameList(a, b) &&
  (madeArrays.has(a) || madeArrays.has(b) || !a.some(isSilent));

const memberToView = (field: Field, member: unknown): unknown =>
  field.hasOwnConverter || !isObject(member) ? field.converter.toView(member) : member;

/**
 * Converts members one at a time. Gives nothing if the application's converter turns out to be for a whole
 * list: it makes a list of one member, or cannot take one.
 */
function convertEach(
  field: Field,
  members: unknown[],
  convert: (member: unknown) => unknown,
): unknown[] | undefined {
  try {
    const converted = members.map(convert);
    return field.hasOwnConverter && converted.some(isList) ? undefined : converted;
  } catch (error) {
    if (field.hasOwnConverter && error instanceof TypeError) return undefined;
    throw error;
  }
}

/** The array that stands for a list. It is the control's own, to mutate if it likes. */
export function membersToView(field: Field, model: unknown): unknown {
  const members = isList(model) ? [...model] : [];
  const view = hasTextMembers(field)
    ? convertEach(field, members, (one) => memberToView(field, one))
    : members;
  if (!view) return field.converter.toView(model);
  madeArrays.add(view);
  return view;
}

/** What a list should now be. A member that is still chosen stays the object that it was. */
export function membersFromView(field: Field, model: unknown, view: unknown): unknown {
  const chosen: unknown[] = Array.isArray(view) ? view : [];
  if (!hasTextMembers(field)) return withMembers(model, [...chosen]);
  const { converter, hasOwnConverter } = field;
  const before = isList(model) ? [...model] : [];
  const views = convertEach(field, before, (one) => memberToView(field, one));
  const kept = new Map(views?.map((one, index) => [one, before[index]]));
  const members =
    views &&
    convertEach(field, chosen, (one) => {
      if (kept.has(one)) return kept.get(one);
      return hasOwnConverter || typeof one === 'string' ? converter.fromView(one) : one;
    });
  return members ? withMembers(model, members) : converter.fromView(view);
}
