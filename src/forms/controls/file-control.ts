import { isNullish, typeName } from '../../reactivity/basics/value-kinds.js';
import { Unbindable } from '../unbindable.js';
import { isSameList, type Control } from './control.js';
import { isList, withMembers } from './model-values.js';

/** An input empties its list in place, so the model and the input never share one. */
function toFileList(files: File[]): FileList {
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  return transfer.files;
}

function filesIn(value: unknown): File[] {
  if (isNullish(value)) return [];
  const files = value instanceof FileList || isList(value) ? [...value] : [value];
  if (files.every((file) => file instanceof File)) return files;
  throw new Unbindable(`A file input needs files or null, not this ${typeName(value)}.`);
}

/** The `files` of a file input. */
export const fileControl: Control<File[]> = {
  view: ({ element }) => [...(element.files ?? [])],

  toView: ({ converter, hasOwnConverter }, model) =>
    filesIn(hasOwnConverter ? converter.toView(model) : model),

  isSame: isSameList,

  write(field, files) {
    if (!isSameList(this.view(field), files)) field.element.files = toFileList(files);
  },

  read(field, model) {
    const files = this.view(field);
    if (field.hasOwnConverter) return field.converter.fromView(toFileList(files));
    if (isSameList(files, filesIn(model))) return model;
    if (isList(model)) return withMembers(model, files);
    return field.sample instanceof File ? (files[0] ?? null) : toFileList(files);
  },
};
