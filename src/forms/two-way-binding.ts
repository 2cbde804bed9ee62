import type { Snapshot } from '../change-detection/snapshot.js';
import { isNullish, isObject, messageOf } from '../reactivity/basics/value-kinds.js';
import { itemsCell } from '../reactivity/cells.js';
import { holdNotifications } from '../reactivity/notifications.js';
import { untracked } from '../reactivity/tracking.js';
import { readPath } from '../view-model/paths/path.js';
import {
  commitDrafts,
  drafts,
  finishResets,
  recheckRadios,
  type BoundControl,
} from './page-controls.js';
import type { ControlListener } from './control-events.js';
import type { BoundField } from './controls/bound-field.js';
import { checkFit } from './controls/check-fit.js';
import { checkedControl, readGroup, roleOf } from './controls/checked-control.js';
import type { ControlElement, Field } from './controls/control.js';
import { openControl } from './controls/open-control.js';
import { BadInput, hasBadInput, valueControl } from './controls/value-control.js';
import { hasSameMembers } from './custom/custom-lists.js';
import {
  cannotShow,
  clearChoice,
  mayBecomeControl,
  takeLightDefault,
} from './custom/custom-values.js';
import { afterGesture, isAboutToToggle, isInGesture } from './gesture.js';
import { ModelReading } from './model-reading.js';
import { hasChanged, modelStateFor, type ModelState } from './model-state.js';
import { watchPage } from './page-events.js';
import { followCopy, noteMet } from './submitting/progress.js';
import { Unbindable } from './unbindable.js';
import { isBarred, Validity } from './validity.js';
import { writeProperty } from './write-property.js';

/** What a two-way binding needs of its directive. */
export interface BindingHost {
  readonly source: unknown;
  readonly path: readonly string[];
  readonly isConnected: boolean;
  /** Whether a refresh is waiting for the next round. */
  readonly isQueued: boolean;
  /** Has `show` called: now, or in the next round. */
  refresh(): void;
  notify(): void;
  /** Has the binding hear of what has been done to its control in this tick. */
  flushMutations(): void;
  /** Hears that the control has been given another value. */
  wrote(): void;
  fail(error: unknown): void;
}

/** What the user has entered, while it is not yet in the model. */
interface Draft {
  /** Leads to the object it was typed for, which a swap of links must not change. */
  readonly reading: ModelReading;
  timer?: ReturnType<typeof setTimeout>;
}

const NOT_SHOWN = Symbol();

/**
 * Decides, at each moment, whether the control or the model has the say. The control is written to
 * only when the model has changed, has refused an edit, or must be fitted to a changed control.
 */
export class TwoWayBinding implements ControlListener, BoundControl {
  isComposing = false;
  /** True until the render that took over a server's control has ended. */
  isHydrating = false;
  /** Whether another library's control has not taken the value that it was last given. */
  isUnshown = false;
  private readonly validity: Validity;
  private draft: Draft | undefined;
  /** The model and the control, as they were when the two last met. */
  private known: ModelState | undefined;
  private view: unknown = NOT_SHOWN;
  /** Whether a write to the control is owed. */
  private mustShow = true;
  /** Whether the control's text is the user's, rather than ours. */
  private isTyped = false;

  constructor(
    readonly field: BoundField,
    private readonly host: BindingHost,
  ) {
    this.validity = new Validity(field.element);
  }

  get element(): ControlElement {
    return this.field.element;
  }

  get reading(): ModelReading | undefined {
    return this.known?.reading;
  }

  get snapshot(): Snapshot | undefined {
    return this.known?.snapshot;
  }

  get isChoice(): boolean {
    const { field, known } = this;
    return field.control === checkedControl && roleOf(field, known?.reading.model) === 'choice';
  }

  get draftedList(): readonly [owner: unknown, key: string] | undefined {
    const { field, draft } = this;
    const isMember =
      draft && field.control === checkedControl && roleOf(field, draft.reading.model) === 'member';
    return isMember ? [draft.reading.owner, draft.reading.key] : undefined;
  }

  /** What the user entered before the page woke up must not be overwritten. */
  beginHydration(isEdited: boolean): void {
    this.isHydrating = true;
    if (isEdited) this.beginDraft();
  }

  /** Reads the model, and shows it unless the user has the say. */
  show(): void {
    const { field, draft, known, validity } = this;
    const reading = this.read();
    if (draft && (draft.reading.owner !== reading.owner || draft.reading.key !== reading.key)) {
      this.writeDraft();
    }
    field.learnType(reading.model);
    checkFit(field, reading.model);
    const now = (this.known = modelStateFor(field, reading));
    if (known && validity.isTouched) followCopy(known.reading, reading);
    if (!this.isHydrating && (!known || hasChanged(known, now))) {
      this.dropDraft();
      validity.accept();
      this.mustShow = true;
      if (known && reading.wasRaisedSince(known.reading)) this.isTyped = false;
    }
    // The converter, or something that it reads, may have changed.
    this.mustShow ||= !field.control.isSame(known!.wanted, now.wanted);
    const isBusy = this.isHydrating || this.isComposing || this.draft || validity.isRefused;
    validity.show(this.host.isConnected ? reading : undefined);
    if (this.mustShow && !isBusy) this.write(now);
  }

  stop(): void {
    this.commitDraft();
    this.isComposing = false;
    this.validity.show(undefined);
  }

  edited(isFinal: boolean): void {
    if (!this.draft && !this.isEdited) return;
    this.validity.isTouched = true;
    // Whatever the model did before this keystroke, the user has now had the last word.
    this.meet();
    const draft = this.beginDraft();
    watchPage(this.element, true);
    if (!isFinal) return;
    clearTimeout(draft.timer);
    const { control, options } = this.field;
    // A box that waited would lose its turn to the next one in its group.
    const delay = control !== checkedControl && options.debounce;
    if (delay) draft.timer = setTimeout(() => this.commitDraft(), delay);
    else this.commitDraft();
  }

  operated(): void {
    const { options, view } = this.field;
    // A getter may give another copy of an object each time.
    const isComparable = !isObject(view) || hasSameMembers(view, this.field.view);
    if (isComparable && !options.event && !this.isHydrating && !this.draft) this.edited(true);
  }

  cameToRest(mayWriteAgain: boolean): void {
    const { field, known } = this;
    if (known && !this.draft && !this.validity.isRefused && this.view !== NOT_SHOWN) {
      const isTaken = field.control.isSame(field.view, known.wanted) || this.isTyped;
      if (!isTaken && !mayWriteAgain && !clearChoice(field)) this.host.fail(cannotShow(field));
      this.view = field.view;
      this.isUnshown = !isTaken;
      this.mustShow ||= mayWriteAgain && !isTaken;
    }
    if (this.host.isConnected) this.host.refresh();
  }

  noticeEdit(): void {
    const { field, element, known } = this;
    // Text that was refused gets another try, since the converter may have changed.
    const isRefused = this.validity.isRefused && !isNullish(known?.reading.owner);
    if (this.draft || this.isHydrating || !known || !(this.isEdited || isRefused)) return;
    const isValue = field.control === valueControl;
    // Any other property may change for reasons of the element's own.
    if (isValue ? !field.isText : !field.isNative || isInGesture(element)) return;
    this.host.flushMutations();
    // A change to the control or to the model explains the difference, and is yet to be shown.
    if ((this.mustShow && !this.validity.isRefused) || this.isOutdated()) return;
    this.beginDraft();
  }

  finished(): void {
    finishResets();
    if (this.field.control === valueControl) this.noticeEdit();
    this.commitDraft();
  }

  touched(): void {
    noteMet(this);
    if (this.validity.isTouched && this.field.isNative) return;
    this.validity.isTouched = true;
    this.host.notify();
  }

  reportIfUnknown(): boolean {
    return this.validity.reportIfUnknown();
  }

  startAfresh(): void {
    this.dropDraft();
    this.validity.accept();
    this.validity.isTouched = this.isTyped = false;
    this.mustShow = true;
    this.host.notify();
  }

  reshaped(): void {
    const { field, element } = this;
    if (element.type === 'radio') recheckRadios();
    // Showing a password must not wipe what was filled in. A range is the one that changes itself.
    const isFilledIn =
      field.control === valueControl &&
      field.isText &&
      field.isNative &&
      element.type !== 'range' &&
      this.isEdited &&
      ![element.defaultValue, ''].includes(element.value);
    this.mustShow ||= !isFilledIn;
    this.host.notify();
  }

  recheck(): void {
    const { element } = this;
    if (element.type !== 'radio' || this.view !== true || element.checked) return;
    this.mustShow = true;
    this.host.refresh();
  }

  catchUp(): void {
    this.host.flushMutations();
    if (this.host.isQueued) this.host.refresh();
  }

  restore(): void {
    this.view = this.field.view;
    this.mustShow = true;
    if (this.host.isConnected) this.host.refresh();
  }

  beforeReset(): () => void {
    const { element } = this;
    const mark = (): unknown[] => {
      const { owner, model } = untracked(() => this.read());
      return [owner, model, itemsCell(model)?.version];
    };
    const before = mark();
    return () => {
      this.dropDraft();
      this.validity.isTouched = false;
      // What the application has written since, as when it loads the next record, must stand.
      const isUnchanged = mark().every((entry, index) => Object.is(entry, before[index]));
      // What the user cannot change is not the form's to take back.
      if (!isUnchanged || isBarred(element)) return;
      takeLightDefault(this.field);
      this.beginDraft();
    };
  }

  afterReset(): void {
    this.validity.accept();
    this.restore();
  }

  writeDraft(group?: Field[]): void {
    const { draft, field, validity } = this;
    if (!draft) return;
    const { owner, key, path } = draft.reading;
    this.dropDraft();
    this.view = field.view;
    this.isTyped = true;
    this.isUnshown = false;
    const refuse = (message: string): void => validity.refuse(message, () => !this.isOutdated());
    const wasRefused = validity.isRefused;
    let hasRead = false;
    // The model and what is known of bad text change together.
    holdNotifications(() => {
      try {
        untracked(() => {
          const model = readPath(owner, [key]);
          const value = group ? readGroup(group, model) : field.read(model);
          hasRead = true;
          if (!Object.is(value, model)) writeProperty(owner, path, value);
        });
        validity.accept();
      } catch (error) {
        // With no model to show instead, the text is the only copy of what the user meant.
        if (hasRead && !isNullish(owner)) validity.accept();
        else refuse(error instanceof BadInput ? '' : messageOf(error));
        if (hasRead || (error instanceof Unbindable && !wasRefused)) this.host.fail(error);
      }
    });
    // A setter may announce its own write, which is no request to replace the text.
    if (hasRead && this.known?.reading.owner === owner) this.meet();
  }

  /** Whether the control holds something other than when it last met the model. */
  private get isEdited(): boolean {
    const { field, view } = this;
    if (view === NOT_SHOWN) return this.isHydrating;
    // Half a date has no value, so beginning or emptying one changes nothing else.
    return (
      hasBadInput(field) !== this.validity.hasBadInput || !field.control.isSame(field.view, view)
    );
  }

  private read(): ModelReading {
    return new ModelReading(this.host.source, this.host.path);
  }

  /** The model now, unless it cannot be read, which the next `show` will report. */
  private tryToLook(): ModelState | undefined {
    try {
      const reading = this.read();
      this.field.learnType(reading.model);
      return modelStateFor(this.field, reading);
    } catch {
      return undefined;
    }
  }

  private meet(): void {
    this.known = untracked(() => this.tryToLook()) ?? this.known;
  }

  /** Whether the model has changed since it last met the control. */
  private isOutdated(): boolean {
    const now = this.tryToLook();
    return !now || !this.known || hasChanged(this.known, now);
  }

  private write({ reading, wanted }: ModelState): void {
    const { field, element } = this;
    if (isObject(wanted) && mayBecomeControl(field)) return;
    // Checking one radio would uncheck the one that is being clicked.
    const isAtStake =
      this.isEdited || (wanted === true && element.type === 'radio' && this.view !== NOT_SHOWN);
    if (
      field.control === openControl ? isAboutToToggle(element) : isAtStake && isInGesture(element)
    ) {
      return afterGesture(() => this.host.notify());
    }
    try {
      if (!this.isTyped || !field.means(reading.model, wanted)) {
        this.isTyped = false;
        if (!field.isNative && !field.control.isSame(field.view, wanted)) this.host.wrote();
        field.write(reading.model, wanted);
      }
      this.mustShow = false;
    } finally {
      this.view = field.view;
    }
  }

  private beginDraft(): Draft {
    drafts.add(this);
    return (this.draft ??= { reading: untracked(() => this.read()) });
  }

  private commitDraft(): void {
    if (this.draft) commitDrafts([this]);
  }

  private dropDraft(): void {
    clearTimeout(this.draft?.timer);
    this.draft = undefined;
    drafts.delete(this);
  }
}
