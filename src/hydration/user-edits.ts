import { isEdited } from './is-edited.js';

type Control = HTMLInputElement & HTMLSelectElement;

const isControl = (element: Element): element is Control =>
  element.matches('input, textarea, select');

const isBox = ({ type }: Element & { type: string }): boolean => /^(checkbox|radio)$/.test(type);

/** What tells a control from the others in one rendering, and finds it again in the next. */
function namesOf(controls: Control[]): string[] {
  const counts = new Map<string, number>();
  return controls.map(({ type, name, id }) => {
    const kind = JSON.stringify([type, name, id]);
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return kind + counts.get(kind);
  });
}

const stateOf = (control: Control): string[] =>
  control.selectedOptions
    ? Array.from(control.selectedOptions, ({ value }) => value)
    : [isBox(control) ? String(control.checked) : control.value];

function enter(control: Control, state: string[]): void {
  if (control.options) {
    for (const option of control.options) option.selected = state.includes(option.value);
  } else if (isBox(control)) control.checked = state[0] === 'true';
  else if (!control.files) control.value = state[0]!;
  for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
}

/**
 * Notes what the user has entered in a server's controls. Gives the function that enters it again,
 * as the user would, wherever it has since been overwritten or its control replaced.
 */
export function saveEdits(findElements: () => Iterable<Element>): (() => void) | undefined {
  const findControls = (): Control[] => [...findElements()].filter(isControl);
  const controls = findControls();
  if (!controls.some(isEdited)) return undefined;
  const edits = new Map(
    namesOf(controls).map((name, i) => [name, isEdited(controls[i]!) && stateOf(controls[i]!)]),
  );
  return () => {
    const current = findControls();
    namesOf(current).forEach((name, index) => {
      const state = edits.get(name);
      const control = current[index]!;
      if (state && JSON.stringify(stateOf(control)) !== JSON.stringify(state)) {
        enter(control, state);
      }
    });
  };
}
