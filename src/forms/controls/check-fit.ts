import { isNullish, isObject, typeName } from '../../reactivity/basics/value-kinds.js';
import { DATE_TYPES } from '../converters/date-text.js';
import { isTemporal } from '../converters/temporal-text.js';
import { holdsMembers } from '../custom/custom-lists.js';
import { isFormControl } from '../custom/traits.js';
import { Unbindable } from '../unbindable.js';
import type { Field } from './control.js';
import { isList } from './model-values.js';
import { isPopover } from './open-control.js';

const NEEDS_LIST = 'With multiple, it needs an array, a set or a collection.';

function misfitOf(field: Field, model: unknown): string | undefined {
  const { element, property, options, hasOwnConverter } = field;
  const { localName, type } = element;
  const isBox = type === 'checkbox' || type === 'radio';
  if (!(property in element)) {
    return options.event || (property === 'open' && isPopover(element))
      ? undefined
      : 'It has no such property.';
  }
  if (localName === 'input') {
    if (property === 'checked' && !isBox) return 'It is neither a checkbox nor a radio.';
    if (property === 'files' && type !== 'file') return 'It is no file input.';
    if (property === 'value' && type === 'file') return 'Bind .files.';
    if (property === 'value' && isBox && (typeof model === 'boolean' || isList(model))) {
      return 'Bind .checked.';
    }
    const isFlag = property === 'checked' && type === 'checkbox' && !('value' in options);
    if (isFlag && isObject(model) && !isList(model) && !hasOwnConverter) {
      return 'Give bind() a value or a converter.';
    }
  }
  if (localName === 'select' && property === 'value') {
    if (element.multiple && !isNullish(model) && !isList(model)) {
      return NEEDS_LIST;
    }
    if (!element.multiple && isList(model) && !hasOwnConverter) return 'Give it multiple.';
  }
  return undefined;
}

function customMisfitOf(field: Field, model: unknown): string | undefined {
  const { element, property, isText, hasOwnConverter } = field;
  if (hasOwnConverter || property === 'checked' || !isFormControl(element)) return undefined;
  if (typeof element[property] === 'boolean' && isList(model)) {
    return 'Only .checked can stand for a member. Bind a boolean.';
  }
  if (property !== 'value') return undefined;
  if (element.multiple === true && element.type !== 'email') {
    return isNullish(model) || isList(model) ? undefined : NEEDS_LIST;
  }
  if (typeof model === 'boolean' && typeof element.checked === 'boolean') return 'Bind .checked.';
  if (!isText || holdsMembers(field, model)) return undefined;
  if (isList(model) && element.type !== 'email') {
    return 'Give it multiple, bind a property that takes a list, or give bind() a converter.';
  }
  const hasForm = DATE_TYPES.test(element.type) || DATE_TYPES.test(element.getAttribute('type')!);
  return (model instanceof Date || isTemporal(model)) && !hasForm
    ? 'Say which text it takes, as with type="date", or give bind() a converter.'
    : undefined;
}

/** Refuses a model that a control can neither show nor edit. */
export function checkFit(field: Field, model: unknown): void {
  const { element, property } = field;
  const misfit = (field.isNative ? misfitOf : customMisfitOf)(field, model);
  if (!misfit) return;
  const type = element.localName === 'input' ? ` type="${element.type}"` : '';
  throw new Unbindable(
    `.${property} of <${element.localName}${type}> cannot be bound to ${typeName(model)}. ${misfit}`,
  );
}
