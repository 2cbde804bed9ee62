import { isNullish } from '../../reactivity/basics/value-kinds.js';
import type { Control, Field } from './control.js';
import { isEquivalent, isList, withMembers } from './model-values.js';

/** What a radio, or a checkbox in a group, stands for. */
const choiceOf = ({ options, converter, element }: Field): unknown =>
  'value' in options ? options.value : converter.fromView(element.value);

/** How a `checked` property relates to its model. A custom element has no `type` to go by. */
function roleOf(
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
export const checkedControl: Control = {
  read(field, model) {
    const { checked } = field.element;
    const role = roleOf(field, model);
    if (role === 'flag') return field.hasOwnConverter ? field.converter.fromView(checked) : checked;
    const choice = choiceOf(field);
    if (role === 'choice') return checked ? choice : isEquivalent(model, choice) ? null : model;
    const members = isList(model) ? [...model] : [];
    const others = members.filter((member) => !isEquivalent(member, choice));
    if (checked === others.length < members.length) return model;
    return withMembers(model, checked ? [...members, choice] : others);
  },

  show(field, model) {
    const role = roleOf(field, model);
    let checked: boolean;
    if (role === 'flag') {
      checked = !!(field.hasOwnConverter ? field.converter.toView(model) : model);
    } else checked = isChosen(field, role === 'member' ? ((model ?? []) as unknown[]) : [model]);
    if (field.element.checked !== checked) field.element.checked = checked;
  },
};

function isChosen({ options, converter, element }: Field, members: Iterable<unknown>): boolean {
  return [...members].some((member) =>
    'value' in options
      ? isEquivalent(member, options.value)
      : !isNullish(member) && String(converter.toView(member)) === element.value,
  );
}
