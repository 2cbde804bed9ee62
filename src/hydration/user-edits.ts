import type { ReactiveElement } from 'lit';
import { ancestorsOf } from '../forms/ancestors.js';
import { after, soon } from '../reactivity/basics/timers.js';
import { waitFor } from '../reactivity/outstanding.js';
import { afterRound } from '../scheduling/queue.js';
import { ownScope } from '../scheduling/scope.js';
import { finderOf } from './find-again.js';
import { elementsUnder } from './find-elements.js';
import { isControl, isEdited, markEdited, restoreDefault } from './served-controls.js';

type Control = HTMLInputElement & HTMLSelectElement & HTMLDetailsElement;

/** `settled()` waits this long for a library's element, which may never update. */
const LONGEST_WAIT = 100;

const flagOf = ({ localName, type }: Control): 'open' | 'checked' | undefined =>
  localName === 'details' ? 'open' : /^(checkbox|radio)$/.test(type) ? 'checked' : undefined;

function stateOf(control: Control): string[] {
  if (control.selectedOptions) return Array.from(control.selectedOptions, ({ value }) => value);
  return [String(control[flagOf(control) ?? 'value'])];
}

const controlsUnder = (root: ParentNode): Element[] => elementsUnder(root).filter(isControl);

/** Something that the user entered while nobody was listening. */
class Edit {
  private state!: string[];
  private caret!: [number | null, number | null];
  private hasFocus!: boolean;
  private readonly waiting = new AbortController();

  constructor(
    private readonly control: Control,
    private readonly findAgain: () => Element | undefined,
  ) {
    this.handleEvent();
    // The user may go on while a definition loads.
    for (const type of ['input', 'toggle']) {
      control.addEventListener(type, this, { signal: this.waiting.signal });
    }
  }

  handleEvent(): void {
    const { control } = this;
    this.state = stateOf(control);
    this.caret = [control.selectionStart, control.selectionEnd];
    this.hasFocus = (control.getRootNode() as Document).activeElement === control;
  }

  /** Enters it again as the user would, in the control or in what has replaced that. Does so once. */
  enter(): void {
    const control = (this.control.isConnected ? this.control : this.findAgain()) as Control;
    if (!control || this.waiting.signal.aborted) return;
    this.waiting.abort();
    edits.delete(this.control);
    if (this.hasFocus && control !== this.control) control.focus({ preventScroll: true });
    if (JSON.stringify(stateOf(control)) !== JSON.stringify(this.state)) this.putBack(control);
    const types = control.localName === 'details' ? ['toggle'] : ['input', 'change'];
    for (const type of types) {
      control.dispatchEvent(
        new Event(type, { bubbles: type !== 'toggle', composed: type === 'input' }),
      );
    }
  }

  private putBack(control: Control): void {
    const { state, caret } = this;
    const flag = flagOf(control);
    if (flag) control[flag] = state[0] === 'true';
    else if (control.options) {
      const chosen = new Set(state);
      for (const option of control.options) option.selected = chosen.has(option.value);
    } else if (control.files) control.files = this.control.files;
    else {
      control.value = state[0]!;
      if (this.hasFocus && caret[0] !== null) control.setSelectionRange(...caret);
    }
  }
}

/** The edits that have yet to be entered again, by their controls. */
const edits = new WeakMap<Element, Edit>();

/** Whether the user has entered anything under a node. */
export const hasEdits = (root: ParentNode): boolean => controlsUnder(root).some(isEdited);

/** Notes what the user has entered in some of the controls under a node. */
function saveEdits(
  root: ParentNode,
  controls: Element[],
  isSameState: boolean,
): Map<Element, Edit> {
  const edited = controls.filter(isEdited);
  const find = edited.length ? finderOf(controlsUnder(root), isSameState) : undefined;
  let found: Element[] | undefined;
  const candidates = (): Element[] => {
    if (!found) soon(() => (found = undefined));
    return (found ??= controlsUnder(root));
  };
  for (const control of edited) {
    if (edits.has(control)) continue;

    edits.set(control, new Edit(control as Control, () => find!(control, candidates())));
  }
  return new Map(edited.map((control) => [control, edits.get(control)!]));
}

/** The elements in whose shadow roots a control is, from a root inwards. */
function hostsOf(control: Element, root: Node): Element[] {
  const ancestors = ancestorsOf(control);
  const between = ancestors.slice(0, ancestors.indexOf(root)).reverse();
  return between.flatMap((node) => (node instanceof ShadowRoot ? node.host : []));
}

/** Resolves when those have taken over their content. */
async function whenHydrated(control: Element, root: Node): Promise<void> {
  for (const host of hostsOf(control, root)) {
    await customElements.whenDefined(host.localName);
    await (host as Partial<ReactiveElement>).updateComplete;
  }
}

/** Call before hydrating a shadow root. Its own and its library elements' controls keep their edits. */
export function keepEditsThroughHydration(root: ParentNode): void {
  // An advanced element looks after its own shadow root, but not its light children.
  const controls = elementsUnder(root, (host) => !ownScope(host)).filter(isControl);
  const keep = (edited: Element[]): void => {
    for (const [control, edit] of saveEdits(root, edited, true)) {
      if (control.getRootNode() === root) afterRound(() => edit.enter());
      else {
        const stopWaiting = waitFor();
        after(LONGEST_WAIT, stopWaiting);
        const enter = (): void => (edit.enter(), stopWaiting());
        whenHydrated(control, root).then(enter, enter);
      }
    }
  };
  keep(controls);
  // The user may begin while an element's definition is still on its way.
  for (const control of controls) {
    const isWaiting = (): boolean =>
      hostsOf(control, root).some((host) => !host.matches(':defined'));
    if (control.getRootNode() === root || !isWaiting()) continue;
    const wasOpen = (control as Control).open;
    const notice = (): void => {
      if (
        !isWaiting() ||
        (control.localName === 'details' && (control as Control).open === wasOpen)
      ) {
        return;
      }
      markEdited(control);
      if (!edits.has(control)) keep([control]);
    };
    for (const type of ['input', 'toggle']) control.addEventListener(type, notice);
  }
  controls.forEach(restoreDefault);
}

/** Call before replacing all that is under a node. The new controls get the edits of the old. */
export function keepEditsThroughReplacement(
  root: ParentNode,
  isSameState: boolean,
  isReplaced = (_: Element): boolean => true,
): void {
  const saved = [...saveEdits(root, controlsUnder(root).filter(isReplaced), isSameState).values()];
  if (!saved.length) return;
  const enterAll = (): void => saved.forEach((edit) => edit.enter());
  const stopWaiting = waitFor();
  afterRound(enterAll);
  // A library's elements render in their own time.
  after(0, () => (enterAll(), stopWaiting()));
}
