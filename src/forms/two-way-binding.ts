import {
  isSameSnapshot,
  referenceTo,
  takeSnapshot,
  type Snapshot,
} from '../change-detection/snapshot.js';
import { isNullish, isObject, messageOf } from '../reactivity/basics/value-kinds.js';
import { untracked } from '../reactivity/tracking.js';
import { fieldMessage } from '../view-model/validation/field-messages.js';
import { readOnce } from '../binding/binding-source.js';
import type { BoundField } from './controls/bound-field.js';
import { checkedControl } from './controls/checked-control.js';
import type { ControlListener } from './control-events.js';
import { drafts, restoreGroup, watchForms, type FormMember } from './form-events.js';
import { isList } from './controls/model-values.js';
import { Validity } from './validity.js';
import { BadInput, valueControl } from './controls/value-control.js';
import { writeProperty } from './write-property.js';

/** What a two-way binding needs of its directive. */
export interface BindingHost {
  readonly source: unknown;
  readonly path: readonly string[];
  readonly isConnected: boolean;
  /** Has `show` called with the model: now, or in the next round. */
  refresh(): void;
  notify(): void;
  fail(error: unknown): void;
}

/** What the user has entered, while it is not yet in the model. */
interface Draft {
  /** The object it was typed for, which a swap of links must not change. */
  readonly owner: unknown;
  readonly path: readonly string[];
  timer?: ReturnType<typeof setTimeout>;
}

const modelIn = (owner: unknown, path: readonly string[]): unknown =>
  readOnce(owner, path.slice(-1));

function snapshotOf(owner: unknown, path: readonly string[], model: unknown): Snapshot | undefined {
  const contents = takeSnapshot([path.at(-1), isList(model) ? [...model] : model], 2, 'reference');
  return contents && [...referenceTo(owner), ...contents];
}

/** Decides, at each moment, whether the control or the model has the say. */
export class TwoWayBinding implements ControlListener, FormMember {
  isComposing = false;
  /** True until the render that took over a server's control has ended. */
  isHydrating = false;
  private readonly validity: Validity;
  private draft: Draft | undefined;
  /** Why what the control holds could not be given to the model; `''` if the browser says why. */
  private problem: string | undefined;
  /** The model and the control, as they were when the two last met. */
  private known: Snapshot | undefined;
  private view: unknown;
  /** Whether to show the model even though it has not changed. */
  private mustShow = false;

  constructor(
    readonly field: BoundField,
    private readonly host: BindingHost,
  ) {
    this.validity = new Validity(field.element);
  }

  /** What the user entered before the page woke up must not be overwritten. */
  beginHydration(isEdited: boolean): void {
    this.isHydrating = true;
    if (isEdited) this.beginDraft();
  }

  /** Takes in the model's value, and shows it unless the user has the say. */
  show(owner: unknown, model: unknown): void {
    const { field, draft } = this;
    const { path, isConnected } = this.host;
    const key = path.at(-1)!;
    if (draft && (draft.owner !== owner || draft.path.at(-1) !== key)) this.writeDraft(draft);
    const now = snapshotOf(owner, path, model);
    if (!isSameSnapshot(this.known, now) && !this.isHydrating) {
      this.dropDraft();
      this.problem = undefined;
      this.mustShow = true;
    }
    this.known = now;
    field.learnType(model);
    const isBusy = this.isHydrating || this.isComposing || this.draft || this.problem !== undefined;
    // A script may have filled the control in without an event, and that is a draft too.
    if (
      !isBusy &&
      (this.mustShow || field.control !== valueControl || Object.is(field.view, this.view))
    ) {
      field.control.show(field, model);
      this.view = field.view;
      this.mustShow = false;
    }
    const message = isObject(owner) ? fieldMessage(owner, key) : undefined;
    this.validity.show(isConnected ? (this.problem ?? message) : undefined);
  }

  stop(): void {
    this.commitDraft();
    this.isComposing = false;
    this.validity.show(undefined);
  }

  edited(isFinal: boolean): void {
    const { element, control, view, options } = this.field;
    const isNew = !Object.is(view, this.view) || element.validity?.badInput || this.problem === '';
    if (control === valueControl && !isNew && !this.draft) return;
    this.validity.isTouched = true;
    // Whatever the model did before this keystroke, the user has now had the last word.
    this.known = this.snapshot();
    const draft = this.beginDraft();
    watchForms(element);
    if (!isFinal) return;
    clearTimeout(draft.timer);
    // A box that waited would lose its turn to the next one in its group.
    const delay = control !== checkedControl && options.debounce;
    if (delay) draft.timer = setTimeout(() => this.commitDraft(), delay);
    else this.commitDraft();
  }

  finished(): void {
    // Emptying a date that was half typed fires no event.
    if (this.problem === '') this.edited(false);
    this.commitDraft();
  }

  touched(): void {
    this.validity.isTouched = true;
    this.host.notify();
  }

  reshaped(): void {
    this.mustShow = true;
    this.host.notify();
  }

  commitDraft(): void {
    if (!this.draft) return;
    this.writeDraft(this.draft);
    this.restore();
    const { control, element } = this.field;
    if (control === checkedControl && !element.checked) restoreGroup(element);
  }

  snapshot(): Snapshot | undefined {
    const { owner, path } = this.target();
    return untracked(() => snapshotOf(owner, path, modelIn(owner, path)));
  }

  afterReset(takesDefault: boolean): void {
    const { element } = this.field;
    this.dropDraft();
    // What the user cannot change is not the form's to take back.
    if (takesDefault && !element.readOnly && !element.matches(':disabled')) {
      this.writeDraft(this.target());
    }
    this.validity.isTouched = false;
    this.problem = undefined;
  }

  restore(): void {
    this.mustShow = true;
    if (this.host.isConnected) this.host.refresh();
  }

  /** Where a value that is entered now belongs. */
  private target(): Draft {
    const { source, path } = this.host;
    return { owner: readOnce(source, path.slice(0, -1)), path };
  }

  private beginDraft(): Draft {
    drafts.add(this);
    return (this.draft ??= this.target());
  }

  private dropDraft(): void {
    clearTimeout(this.draft?.timer);
    this.draft = undefined;
    drafts.delete(this);
  }

  private writeDraft({ owner, path }: Draft): void {
    const model = modelIn(owner, path);
    let value: unknown;
    this.dropDraft();
    this.view = this.field.view;
    this.problem = undefined;
    try {
      value = untracked(() => this.field.read(model));
    } catch (error) {
      this.problem = error instanceof BadInput ? '' : messageOf(error);
      return;
    }
    try {
      if (!Object.is(value, model)) untracked(() => writeProperty(owner, path, value));
    } catch (error) {
      // With no model to show instead, the text is the only copy of what the user meant.
      if (isNullish(owner)) this.problem = messageOf(error);
      this.host.fail(error);
    }
  }
}
