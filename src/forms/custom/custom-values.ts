import { hasMethod, isObject } from '../../reactivity/basics/value-kinds.js';
import type { Field } from '../controls/control.js';
import { DATE_TYPES } from '../converters/date-text.js';
import { Unbindable } from '../unbindable.js';
import { hasOptions, isFormAssociated, lightControlOf } from './traits.js';

const TEXT_TYPES = /^(text|search|url|tel|email|password|number)$/;

/** Whether a custom control has the `type` of an input whose value is text. */
function hasInputType(element: Element): boolean {
  const type = (element as Partial<HTMLInputElement>).type ?? element.getAttribute('type') ?? '';
  const isNumeric = typeof (element as { value?: unknown }).value === 'number';
  return !isNumeric && (TEXT_TYPES.test(type) || DATE_TYPES.test(type));
}

/** Whether a custom control is known to take a model as text. One with options may still take objects. */
export const takesText = (element: Element, model: unknown): boolean =>
  hasInputType(element) || (!isObject(model) && hasOptions(element));

/** Whether a custom control's `items` have this very number for a value, and so would not know its text. */
export const hasItem = ({ element, isNative }: Field, model: unknown): boolean =>
  !isNative &&
  typeof model === 'number' &&
  Array.isArray(element.items) &&
  element.items.some((item: { value?: unknown } | null) => item?.value === model);

/**
 * Whether an element that is not defined yet has the markup of a control. What it would make of a date or
 * a list is unknown, so those wait for its definition.
 */
export const mayBecomeControl = ({ element, property, isNative }: Field): boolean =>
  property === 'value' &&
  !isNative &&
  !element.matches(':defined') &&
  (element.hasAttribute('multiple') || hasInputType(element) || !!element.querySelector('[value]'));

/** A select may ignore a value for which it has no option. Returns whether it shows no other one instead. */
export function clearChoice({ element, property }: Field): boolean {
  const isStale = (): boolean => typeof element[property] === 'string' && element[property] !== '';
  if (property !== 'value' || !hasOptions(element) || !isStale()) return true;
  if (hasMethod(element, 'formResetCallback')) element.formResetCallback();
  return !isStale();
}

export const cannotShow = ({ element }: Field): Error =>
  new Unbindable(
    `<${element.localName}> shows another value than the model's. Give it an option for that.`,
  );

/** A form resets the native control among a custom one's children, and does not tell the custom one. */
export function takeLightDefault({ element, property }: Field): void {
  const inner = !isFormAssociated(element) && lightControlOf(element);
  if (inner && (property === 'value' || property === 'checked')) {
    Reflect.set(element, property, inner[property]);
  }
}
