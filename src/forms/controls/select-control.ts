import { isSameList, type Control, type Field } from './control.js';
import { isList, textOf, withMembers } from './model-values.js';

const selectOf = ({ element }: Field): HTMLSelectElement => element as unknown as HTMLSelectElement;

const membersOf = ({ element }: Field, model: unknown): unknown[] =>
  element.multiple ? (isList(model) ? [...model] : []) : [model];

/** A select, single or multiple, whose view is the values of its selected options. */
export const selectControl: Control<string[]> = {
  view: (field) => Array.from(selectOf(field).selectedOptions, ({ value }) => value),

  toView: (field, model) =>
    membersOf(field, model).map((member) => textOf(field.converter, member)),

  isSame: isSameList,

  write(field, texts) {
    const select = selectOf(field);
    if (select.multiple) {
      const wanted = new Set(texts);
      for (const option of [...select.options]) {
        if (option.selected !== wanted.has(option.value)) option.selected = !option.selected;
      }
    } else if (select.selectedIndex < 0 || select.value !== texts[0]) {
      select.value = texts[0]!;
    }
  },

  read(field, model) {
    const { converter } = field;
    // A member that is still selected stays the object that it was.
    const kept = new Map(membersOf(field, model).map((one) => [textOf(converter, one), one]));
    const chosen = this.view(field).map((text) =>
      kept.has(text) ? kept.get(text) : converter.fromView(text),
    );
    return field.element.multiple ? withMembers(model, chosen) : (chosen[0] ?? null);
  },
};
