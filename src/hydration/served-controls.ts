import { hasOptions, hasRendered, isForeign, isFormControl } from '../forms/custom/traits.js';
import { CONTROL, type ControlNote } from './page-format.js';

type Control = HTMLInputElement & HTMLSelectElement & HTMLOptionElement & HTMLDetailsElement;

/** The comment that the server has put before a control. */
const commentOf = ({ previousSibling: node }: Element): Comment | undefined =>
  node instanceof Comment && node.data.startsWith(CONTROL) ? node : undefined;

function noteOf(element: Element): ControlNote {
  try {
    return JSON.parse(commentOf(element)?.data.slice(CONTROL.length) ?? '{}') as ControlNote;
  } catch {
    return {};
  }
}

/** The controls that were edited when their defaults were put back, after which that cannot be seen. */
const verdicts = new WeakMap<Element, boolean>();

export const isControl = (element: Element): boolean =>
  /^(input|textarea|select|details)$/.test(element.localName);

function differsFromHtml(element: Element): boolean {
  if (element instanceof HTMLDetailsElement) return noteOf(element).open === !element.open;
  if (element instanceof HTMLSelectElement) {
    const options = [...element.options];
    // With no option marked, the browser has picked the first by itself.
    const isUnmarked = !element.multiple && !options.some((option) => option.defaultSelected);
    return isUnmarked
      ? element.selectedIndex >
          (element.size > 1 ? -1 : options.findIndex((option) => !option.disabled))
      : options.some((option) => option.selected !== option.defaultSelected);
  }
  if (element instanceof HTMLInputElement) {
    if (element.type === 'radio') return element.checked && !element.defaultChecked;
    if (element.type === 'checkbox') return element.checked !== element.defaultChecked;
  } else if (!(element instanceof HTMLTextAreaElement)) {
    return false;
  }
  // A control tidies its value, so the HTML's is compared once it has been tidied too.
  const untouched = element.cloneNode() as HTMLInputElement;
  untouched.value = element.defaultValue;
  return untouched.value !== element.value;
}

/** Whether the user has changed a control since the server rendered it. */
export const isEdited = (element: Element): boolean =>
  verdicts.get(element) ?? differsFromHtml(element);

/**
 * Whether the user has ticked, or chosen in, another library's control that was working before its root
 * woke. The server could not give it a value, so it began with none, as a copy of it does.
 */
export function hasEarlyChoice(element: Element, property: string): boolean {
  if (!isForeign(element) || !isFormControl(element) || !hasRendered(element)) return false;
  const isChooser =
    property === 'value' && hasOptions(element) && !element.querySelector('[selected], [checked]');
  const isBlank = (one: Node): boolean => !String(Reflect.get(one, property) || '');
  return (property === 'checked' || isChooser) && !isBlank(element) && isBlank(element.cloneNode());
}

/** Notes an edit that came after the control's default was put back. */
export const markEdited = (element: Element): void => void verdicts.set(element, true);

function restoreSelection(select: HTMLSelectElement): void {
  const options = [...select.options];
  const chosen = options.map(({ selected }) => selected);
  const declared = noteOf(select).options;
  const defaults = declared && new Set(declared);
  options.forEach((option, index) => {
    const isDefault = noteOf(option).selected ?? defaults?.has(index);
    if (isDefault !== undefined) option.defaultSelected = isDefault;
    commentOf(option)?.remove();
  });
  options.forEach(
    (option, index) => option.selected === chosen[index] || (option.selected = chosen[index]!),
  );
}

/** HTML can show a value only as a default. This puts the declared one back, and leaves what is shown. */
export function restoreDefault(element: Element): void {
  const control = element as Control;
  const { value, checked } = control;
  const note = noteOf(control);
  verdicts.set(control, isEdited(control));
  if (element instanceof HTMLSelectElement) restoreSelection(element);
  if (note.checked !== undefined) {
    // Once it has been set, it no longer follows its attribute.
    control.checked = checked;
    control.defaultChecked = note.checked;
  }
  if (note.value !== undefined) {
    if (note.value === null) control.removeAttribute('value');
    else control.defaultValue = note.value;
    if (control.value !== value) control.value = value;
  }
  commentOf(control)?.remove();
}
