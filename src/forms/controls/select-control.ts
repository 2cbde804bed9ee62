import { isNullish } from '../../reactivity/basics/value-kinds.js';
import type { Control, Field } from './control.js';
import { isList, withMembers } from './model-values.js';

/** The values of the options that stand for a model. */
export function selectedValues(
  converter: Field['converter'],
  model: unknown,
  isMultiple: boolean,
): string[] {
  const members = isMultiple ? (isList(model) ? [...model] : []) : [model];
  return members.map((member) => (isNullish(member) ? '' : String(converter.toView(member))));
}

/** A select, single or multiple. The converter applies to one option at a time. */
export const selectControl: Control = {
  read({ element, converter }, model) {
    const chosen = Array.from((element as unknown as HTMLSelectElement).selectedOptions, (option) =>
      converter.fromView(option.value),
    );
    return element.multiple ? withMembers(model, chosen) : (chosen[0] ?? null);
  },

  show({ element, converter }, model) {
    const select = element as unknown as HTMLSelectElement;
    const texts = selectedValues(converter, model, select.multiple);
    if (select.multiple) {
      for (const option of select.options) option.selected = texts.includes(option.value);
    } else if (select.selectedIndex < 0 || select.value !== texts[0]) {
      select.value = texts[0]!;
    }
  },
};
