import { changeEventName } from '../binding/change-event-name.js';
import { getOrAdd } from '../reactivity/basics/get-or-add.js';
import { noteEvent } from '../view-model/state/edits/gestures.js';
import { ancestorsOf } from './ancestors.js';
import type { BoundField } from './controls/bound-field.js';
import { isNative } from './controls/control.js';
import { openControl } from './controls/open-control.js';
import { ForeignWatcher, type ForeignListener } from './custom/foreign-watcher.js';
import { isForeign } from './custom/traits.js';
import { whenReleased } from './gesture.js';
import { observeShape, type ShapeListener, type ShapeObservation } from './shape-observer.js';
import { unhidden } from './unhidden.js';

/** What a control's events mean to its binding. */
export interface ControlListener extends ForeignListener {
  /** Whether an input method is at work, which a write to the control would break off. */
  isComposing: boolean;
  /** The control may hold something new. `isFinal` if this is the event that the binding waits for. */
  edited(isFinal: boolean): void;
  /** The user has left the control. */
  finished(): void;
  /** The user has left the control, or a form has found it invalid, so its message is due. */
  touched(): void;
  /** The control has changed in a way that may alter what it shows. */
  reshaped(): void;
}

const OTHER_EVENTS = ['compositionstart', 'compositionend', 'focusout', 'invalid'];

/** The events that a binding listens for. */
interface EventTypes {
  /** Those that it waits for, if it names any. */
  readonly chosen: readonly string[];
  /** Those after which the control may hold something new. */
  readonly edits: readonly string[];
  readonly all: readonly string[];
}

/** Most bindings name no events, and share these by the property that they bind. */
const usualTypes = new Map<string, EventTypes>();

function eventTypesOf({ control, property, options }: BoundField): EventTypes {
  const chosen = options.event ? [options.event].flat() : [];
  if (control === openControl) {
    const edits = ['toggle', 'close', ...chosen];
    return { chosen, edits, all: edits };
  }
  const create = (): EventTypes => {
    const edits = ['input', 'change', changeEventName(property), ...chosen];
    return { chosen, edits, all: [...edits, ...OTHER_EVENTS] };
  };
  return chosen.length ? create() : getOrAdd(usualTypes, property, create);
}

/** The promise lasts as long as the page if the definition never comes. */
const whenDefined = (tag: string, events: WeakRef<ControlEvents>): void =>
  void customElements.whenDefined(tag).then(() => events.deref()?.defined());

/** Listens to one control on behalf of its binding. */
export class ControlEvents implements EventListenerObject, ShapeListener {
  readonly types: EventTypes;
  /** Present for another library's element. */
  foreign: ForeignWatcher | undefined;
  /**
   * On a native control, capturing puts the model ahead of the template's own listeners. A custom
   * element has yet to update its property at that stage.
   */
  private readonly captures: boolean;
  private readonly shape: ShapeObservation | undefined;
  private moves: MutationObserver | undefined;

  constructor(
    private readonly field: BoundField,
    private readonly listener: ControlListener,
  ) {
    const { element } = field;
    this.types = eventTypesOf(field);
    this.captures = isNative(element);
    const target = unhidden(element);
    for (const type of this.types.all) target.addEventListener(type, this, this.captures);
    if (this.captures) {
      this.shape = observeShape(element, field.control === openControl, this);
    } else {
      if (isForeign(element)) this.foreign = new ForeignWatcher(element, listener);
      if (!element.matches(':defined')) whenDefined(element.localName, new WeakRef(this));
    }
  }

  handleEvent(heard: Event): void {
    const { listener } = this;
    const { type } = heard;
    if (type === 'change') noteEvent(heard);
    if (this.types.edits.includes(type)) this.hearEdit(heard);
    if (type === 'compositionstart') {
      listener.isComposing = true;
    } else if (type === 'compositionend') {
      listener.isComposing = false;
      listener.edited(this.isFinal('input'));
      listener.reshaped();
    } else if (type === 'focusout') {
      listener.isComposing = false;
      listener.finished();
      // The focus may only be moving among the parts of a custom element.
      const next = (heard as FocusEvent).relatedTarget as Node | null;
      if (next && ancestorsOf(next).includes(this.field.element)) return;
      // A message that appeared now could move a button away from under the pointer.
      whenReleased(() => listener.touched());
    } else if (type === 'invalid') {
      listener.touched();
    }
  }

  defined(): void {
    if (isForeign(this.field.element)) this.foreign?.begin();
    else this.foreign?.stop();
    this.listener.reshaped();
  }

  /** A move closes a popover and ends a dialog's modality, with no event. Call after showing the model. */
  followMoves(): void {
    const { field, listener } = this;
    if (field.control !== openControl) return;
    const ancestors = ancestorsOf(field.element);
    if (this.moves?.takeRecords().length) listener.reshaped();
    this.moves?.disconnect();
    if (!field.element.matches(':modal, :popover-open')) return;
    this.moves = new MutationObserver((records) => {
      const added = records.flatMap(({ addedNodes }) => [...addedNodes]);
      if (added.some((node) => ancestors.includes(node))) listener.reshaped();
    });
    for (const node of ancestors.slice(1)) this.moves.observe(node, { childList: true });
  }

  /** Passes on the mutations that the observer has yet to report. */
  flush(): void {
    this.shape?.flush();
    this.foreign?.flush();
  }

  stop(): void {
    const element = unhidden(this.field.element);
    for (const type of this.types.all) element.removeEventListener(type, this, this.captures);
    this.shape?.stop(this.field.element, this);
    this.moves?.disconnect();
    this.foreign?.stop();
  }

  private isFinal(type: string): boolean {
    const { chosen } = this.types;
    return !chosen.length || chosen.includes(type);
  }

  private hearEdit(event: Event): void {
    const { field, foreign, listener } = this;
    const { type } = event;
    // This one is fired for the element's own changes too, as when an option has gone.
    if (type === changeEventName(field.property) && foreign?.isSettling) return;
    foreign?.interrupt();
    listener.edited(this.isFinal(type));
    if (type !== 'input' || !event.eventPhase) return;
    // A later listener, such as an input mask, may change the text. One that is added now comes last.
    const lookAgain = (heard: Event): void => {
      if (heard === event) listener.edited(this.isFinal(type));
    };
    const targets = [field.element, event.composedPath().at(-1)!].map(unhidden);
    for (const target of targets) target.addEventListener(type, lookAgain, { once: true });
  }

  /** The `open` attribute tells of a toggle sooner than the event, which not every dialog fires. */
  mutated(records: MutationRecord[]): void {
    if (records.some(({ attributeName }) => attributeName === 'open')) this.listener.edited(true);
    if (records.some(({ attributeName }) => attributeName !== 'open')) this.listener.reshaped();
  }
}
