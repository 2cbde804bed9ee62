import { isNullish, isObject } from '../../reactivity/basics/value-kinds.js';
import type { Control, Field } from './control.js';
import { indexOf } from './member-index.js';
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

/** Makes the test of whether a value is the control's choice. */
function matcherOf(field: Field): (value: unknown) => boolean {
  const key = keyOf(field);
  return key === undefined
    ? (value): boolean => isEquivalent(value, field.options.value)
    : (value): boolean => !isNullish(value) && textOf(field.converter, value) === key;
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

/** A checkbox or a radio, native or not. */
export const checkedControl: Control<boolean> = {
  view: ({ element }) => element.checked,

  toView(field, model) {
    const role = roleOf(field, model);
    if (role === 'flag') return !!(field.hasOwnConverter ? field.converter.toView(model) : model);
    if (role === 'choice') return matcherOf(field)(model);
    if (!isList(model)) return false;
    const key = keyOf(field);
    const index = indexOf(model, field);
    return key === undefined ? index.has(field.options.value) : index.hasText(key, field);
  },

  isSame: Object.is,

  write({ element }, checked) {
    if (element.checked !== checked) element.checked = checked;
  },

  read(field, model) {
    const { checked } = field.element;
    const role = roleOf(field, model);
    if (role === 'flag') return field.hasOwnConverter ? field.converter.fromView(checked) : checked;
    const isChoice = matcherOf(field);
    if (role === 'choice') {
      return checked === isChoice(model) ? model : checked ? choiceOf(field) : null;
    }
    const members = isList(model) ? [...model] : [];
    const others = members.filter((member) => !isChoice(member));
    if (checked === others.length < members.length) return model;
    return withMembers(model, checked ? [...members, choiceOf(field)] : others);
  },
};
