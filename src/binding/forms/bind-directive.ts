import { noChange, type PropertyPart } from 'lit';
import { PartType, type PartInfo } from 'lit/directive.js';
import {
  isSameSnapshot,
  referenceTo,
  takeSnapshot,
  type Snapshot,
} from '../../change-detection/snapshot.js';
import { fieldMessage } from '../../view-model/field-messages.js';
import { readPath, readSegment } from '../../view-model/path.js';
import { probed } from '../../view-model/probe.js';
import { Recording, untracked } from '../../view-model/tracking.js';
import { isNullish, isObject, messageOf } from '../../view-model/value-kinds.js';
import { readOnce } from '../binding-source.js';
import { clearFailure, reportFailure } from '../failures.js';
import { ScheduledDirective } from '../scheduled-directive.js';
import { checkedControl } from './checked-control.js';
import { ControlEvents, type ControlListener } from './control-events.js';
import type { Control, ControlElement, Field } from './control.js';
import type { Converter } from './converter.js';
import {
  commitDrafts,
  drafts,
  membersOf,
  restoreGroup,
  watchForms,
  type FormMember,
} from './form-events.js';
import { isEquivalent, isList } from './model-values.js';
import { selectControl } from './select-control.js';
import { serverControls } from './server-controls.js';
import { TypeKeeper } from './type-keeper.js';
import { Validity } from './validity.js';
import { BadInput, valueControl } from './value-control.js';
import { writeProperty } from './write-property.js';

/** The options of `bind`, once their types no longer matter. */
export interface Settings {
  event?: string;
  converter?: Converter<unknown, unknown>;
  debounce?: number;
  value?: unknown;
}

export type BindArguments = [source: unknown, path: readonly string[], settings: Settings];

/** What the user has entered, while it is not yet in the model. */
interface Draft {
  /** The object it was typed for, which a swap of links must not change. */
  readonly owner: unknown;
  readonly path: readonly string[];
  timer?: ReturnType<typeof setTimeout>;
}

/** Keeps one property of a control and one of a model in step. */
export class BindDirective
  extends ScheduledDirective<PropertyPart>
  implements Field, ControlListener, FormMember
{
  options: Settings = {};
  isText = false;
  private source: unknown;
  private path: readonly string[] = [];
  private control!: Control;
  private typeKeeper!: TypeKeeper;
  private validity!: Validity;
  private events: ControlEvents | undefined;
  private draft: Draft | undefined;
  /** Why what the control holds could not be given to the model. */
  private problem: string | undefined;
  /** The model, its owner and the control, as they were when the two last met. */
  private known: Snapshot | undefined;
  private owner: unknown;
  private view: unknown;
  /** Whether to show the model even though it has not changed. */
  private mustShow = false;
  /** True until the render that took over a server's control has ended. */
  private isHydrating = false;

  constructor(partInfo: PartInfo) {
    super(partInfo);
    if (partInfo.type !== PartType.PROPERTY || partInfo.strings) {
      throw new TypeError('bind() must be the whole value of a property, as in .value=${bind(…)}.');
    }
  }

  get element(): ControlElement {
    return this.part.element as ControlElement;
  }

  get property(): string {
    return this.part.name;
  }

  get hasOwnConverter(): boolean {
    return !!this.options.converter;
  }

  get converter(): Converter<unknown, unknown> {
    return this.options.converter ?? this.typeKeeper;
  }

  render(...[source, path, settings]: BindArguments): unknown {
    const model = readOnce(source, path);
    const { tagName, name } = this.part;
    if (serverControls.show?.(tagName.toLowerCase(), name, model, settings)) return noChange;
    return settings.converter ? settings.converter.toView(model) : model;
  }

  override update(_part: PropertyPart, [source, path, settings]: BindArguments): unknown {
    this.checkIn();
    const isFirst = !this.control;
    if (isFirst) this.setUp();
    if (path.at(-1) !== this.path.at(-1)) this.typeKeeper.sample = undefined;
    this.source = source;
    this.path = path;
    this.options = settings;
    if (this.isConnected) this.listen();
    // What the user entered in a server's control, before the page woke up, must not be overwritten.
    if (isFirst && this.scope.hydrate) {
      this.isHydrating = true;
      if (serverControls.isEdited?.(this.element)) this.beginDraft(this.ownerNow());
    }
    this.refresh();
    // Other parts of the element, such as its type or its options, may be set after this one.
    if (isFirst) this.reshaped();
    return noChange;
  }

  override run(): void {
    if (!this.isConnected) return;
    watchForms(this.element);
    // All at once, since showing one radio would uncheck the one that the user chose.
    if (this.isHydrating) commitDrafts();
    this.isHydrating = false;
    this.refresh();
  }

  describe(): string {
    return `binding "${this.path.join('.')}"`;
  }

  edited(isFinal: boolean): void {
    const { element, property, options, path } = this;
    const isNew = !Object.is(element[property], this.view) || !!element.validity?.badInput;
    if (this.control === valueControl && !isNew && !this.draft && this.problem !== '') return;
    this.validity.isTouched = true;
    // Whatever the model did before this keystroke, the user has now had the last word.
    untracked(() => this.meet(this.ownerNow(), readOnce(this.source, path)));
    const draft = this.beginDraft(this.owner);
    watchForms(element);
    if (!isFinal) return;
    clearTimeout(draft.timer);
    // A box that waited would lose its turn to the next one in its group.
    const delay = this.control !== checkedControl && options.debounce;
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
    this.notify();
  }

  reshaped(): void {
    this.mustShow = true;
    this.notify();
  }

  commitDraft(): void {
    if (!this.draft) return;
    this.writeDraft(this.draft);
    this.restore();
    if (this.control === checkedControl && !this.element.checked) restoreGroup(this.element);
  }

  snapshot(): Snapshot | undefined {
    const model = untracked(() => readOnce(this.source, this.path));
    const contents = takeSnapshot(isList(model) ? [...model] : [model], 1, 'reference');
    return contents && [...referenceTo(this.ownerNow()), ...contents];
  }

  afterReset(takesDefault: boolean): void {
    const { element, path } = this;
    this.dropDraft();
    // What the user cannot change is not the form's to take back.
    const isLocked = element.readOnly || element.matches(':disabled');
    if (takesDefault && !isLocked) this.writeDraft({ owner: this.ownerNow(), path });
    this.validity.isTouched = false;
    this.problem = undefined;
  }

  restore(): void {
    this.mustShow = true;
    if (this.isConnected) this.refresh();
  }

  protected refresh(): void {
    const recording = new Recording(this);
    try {
      const owner = readPath(this.source, this.path.slice(0, -1), recording);
      const model = readPath(owner, this.path.slice(-1), recording);
      probed(recording, () => this.show(owner, model), undefined);
      clearFailure(this);
    } catch (error) {
      recording.stop();
      reportFailure(this, this.describe(), error);
    } finally {
      recording.end();
    }
  }

  protected override disconnected(): void {
    super.disconnected();
    this.commitDraft();
    this.events?.stop();
    this.events = undefined;
    membersOf.get(this.element)?.delete(this);
    this.validity.show(undefined);
  }

  protected override reconnected(): void {
    super.reconnected();
    if (!this.isConnected) return;
    this.listen();
    this.reshaped();
  }

  private setUp(): void {
    const { element, property } = this;
    const isSelect = property === 'value' && element.localName === 'select';
    this.control =
      property === 'checked' ? checkedControl : isSelect ? selectControl : valueControl;
    this.isText = property === 'value' && typeof element.value === 'string';
    this.typeKeeper = new TypeKeeper(element);
    this.validity = new Validity(element);
  }

  private listen(): void {
    const { element, events, options } = this;
    if (events && events.event === options.event) return;
    events?.stop();
    this.events = new ControlEvents(element, this.property, options.event, this);
    membersOf.set(element, (membersOf.get(element) ?? new Set()).add(this));
  }

  private ownerNow(): unknown {
    return untracked(() => readOnce(this.source, this.path.slice(0, -1)));
  }

  /** Takes note of the model. Returns whether it is another than when they last met. */
  private meet(owner: unknown, model: unknown): boolean {
    const members = isList(model) ? [...model] : undefined;
    const now = takeSnapshot([this.path.at(-1), members ?? model], 2, 'reference');
    const isNews = owner !== this.owner || !isSameSnapshot(this.known, now);
    const sample = members ? members[0] : model;
    if (!isNullish(sample)) this.typeKeeper.sample = sample;
    this.known = now;
    this.owner = owner;
    return isNews;
  }

  private show(owner: unknown, model: unknown): void {
    const { element, property, draft, path } = this;
    if (draft && (draft.owner !== owner || draft.path.at(-1) !== path.at(-1)))
      this.writeDraft(draft);
    if (this.meet(owner, model) && !this.isHydrating) {
      this.dropDraft();
      this.problem = undefined;
      this.mustShow = true;
    }
    // A script may have filled the control in without an event, and that is a draft too.
    const isUntouched = this.control !== valueControl || Object.is(element[property], this.view);
    const isBusy =
      this.isHydrating || this.events?.isComposing || this.draft || this.problem !== undefined;
    if (!isBusy && (this.mustShow || isUntouched)) {
      this.control.show(this, model);
      this.view = element[property];
      this.mustShow = false;
    }
    const message = isObject(owner) ? fieldMessage(owner, path.at(-1)!) : undefined;
    this.validity.show(this.isConnected ? (this.problem ?? message) : undefined);
  }

  private beginDraft(owner: unknown): Draft {
    drafts.add(this);
    return (this.draft ??= { owner, path: this.path });
  }

  private dropDraft(): void {
    clearTimeout(this.draft?.timer);
    this.draft = undefined;
    drafts.delete(this);
  }

  private writeDraft({ owner, path }: Draft): void {
    this.dropDraft();
    this.view = this.element[this.property];
    this.problem = undefined;
    // A custom element that was defined late shows only now that its value is text.
    this.isText ||=
      this.property === 'value' &&
      typeof this.view === 'string' &&
      typeof this.typeKeeper.sample === 'number';
    untracked(() => {
      const model = isNullish(owner) ? undefined : readSegment(owner, path.at(-1)!);
      let value: unknown;
      try {
        value = this.control.read(this, model);
      } catch (error) {
        this.problem = error instanceof BadInput ? '' : messageOf(error);
        return;
      }
      try {
        // The same day, typed another way, must not cost the model its time of day.
        const isSameDate =
          value instanceof Date &&
          model instanceof Date &&
          this.isText &&
          this.converter.toView(value) === this.converter.toView(model);
        if (!isSameDate && !isEquivalent(value, model)) writeProperty(owner, path, value);
      } catch (error) {
        // With no model to show instead, the text is the only copy of what the user meant.
        if (isNullish(owner)) this.problem = messageOf(error);
        this.scope.fail(this.describe(), error);
      }
    });
  }
}
