import { isNullish, isObject } from '../../reactivity/basics/value-kinds.js';
import type { Control, Field } from './control.js';
import { membersIn, noteOrder, orderOf } from './former-order.js';
import { indexOf, MemberIndex } from './member-index.js';
import { isEquivalent, isList, textOf, withMembers } from './model-values.js';

/** What a radio, or a checkbox in a group, stands for. */
const choiceOf = ({ options, converter, element }: Field): unknown =>
  'value' in options ? options.value : converter.fromView(element.value);

/** The text by which the control's choice is known, unless it is known as a value. */
function keyOf({ options, converter, hasOwnConverter, element }: Field): string | undefined {
  if (!('value' in options)) return element.value;
  const key = hasOwnConverter && isObject(options.value) ? converter.toView(options.value) : {};
  return isObject(key) ? undefined : String(key);
}

function isChoice(field: Field, value: unknown): boolean {
  const key = keyOf(field);
  return key === undefined
    ? isEquivalent(value, field.options.value)
    : !isNullish(value) && textOf(field.converter, value) === key;
}

/** How a `checked` property relates to its model. A custom element has no `type` to go by. */
export function roleOf(
  { element, options, hasOwnConverter }: Field,
  model: unknown,
): 'member' | 'choice' | 'flag' {
  if (element.type === 'radio') return 'choice';
  if (isList(model)) return 'member';
  if ('value' in options) {
    return element.type === 'checkbox' && isNullish(model) ? 'member' : 'choice';
  }
  const isFlag =
    element.type === 'checkbox' ||
    hasOwnConverter ||
    isNullish(model) ||
    typeof model === 'boolean';
  return isFlag ? 'flag' : 'choice';
}

/** The members of a list that are a checkbox's choice. */
function membersFor(field: Field, index: MemberIndex): unknown[] {
  const key = keyOf(field);
  return key === undefined ? index.equivalents(field.options.value) : index.withText(key, field);
}

/** What a list should now be, given some of its checkboxes. */
export function readGroup(fields: Field[], model: unknown): unknown {
  if (!fields.length) return model;
  const members = isList(model) ? [...model] : [];
  const index = new MemberIndex(members);
  const removed = new Set<unknown>();
  const ticked: Field[] = [];
  for (const field of fields) {
    const own = membersFor(field, index);
    if (!field.element.checked) for (const member of own) removed.add(member);
    else if (!own.length) ticked.push(field);
  }
  if (!removed.size && !ticked.length) return model;
  const { all, absent } = orderOf(model, members);
  const former = new MemberIndex([...absent]);
  const order = { all: [...all], absent: new Set([...absent, ...removed]) };
  for (const field of ticked) {
    const own = membersFor(field, former);
    if (own.length) order.absent.delete(own[0]);
    else order.all.push(choiceOf(field));
  }
  const list = withMembers(model, membersIn(order));
  noteOrder(list, order);
  return list;
}

/** A checkbox or a radio, native or not. */
export const checkedControl: Control<boolean> = {
  view: ({ element }) => element.checked,

  toView(field, model) {
    const role = roleOf(field, model);
    if (role === 'flag') return !!(field.hasOwnConverter ? field.converter.toView(model) : model);
    if (role === 'choice') return isChoice(field, model);
    return isList(model) && membersFor(field, indexOf(model, field)).length > 0;
  },

  isSame: Object.is,

  write({ element }, checked) {
    if (element.checked !== checked) element.checked = checked;
  },

  read(field, model) {
    const { checked } = field.element;
    const role = roleOf(field, model);
    if (role === 'flag') return field.hasOwnConverter ? field.converter.fromView(checked) : checked;
    if (role === 'member') return readGroup([field], model);
    return checked === isChoice(field, model) ? model : checked ? choiceOf(field) : null;
  },
};
