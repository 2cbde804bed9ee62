import { changeEventName } from '../binding/change-event-name.js';
import type { ControlElement } from './controls/control.js';

/** What a control's events mean to its binding. */
export interface ControlListener {
  /** Whether an input method is at work, which a write to the control would break off. */
  isComposing: boolean;
  /** The control may hold something new. `isFinal` if this is the event that the binding waits for. */
  edited(isFinal: boolean): void;
  /** The user is done for now: they have left the control, or pressed Enter. */
  finished(): void;
  /** The user has met the control, or a form has found it invalid. */
  touched(): void;
  /** The control has changed in a way that may alter what it shows. */
  reshaped(): void;
}

/** The attributes on which it depends what a control makes of its value. */
const SHAPING_ATTRIBUTES = ['type', 'min', 'max', 'step', 'multiple', 'value'];

const OTHER_EVENTS = ['compositionstart', 'compositionend', 'focusout', 'keydown', 'invalid'];

/** Listens to one control on behalf of its binding. */
export class ControlEvents implements EventListenerObject {
  /** The events after which the control may hold something new. */
  private readonly editEvents: string[];
  /**
   * On a native control, capturing puts the model ahead of the template's own listeners. A custom
   * element has yet to update its property at that stage.
   */
  private readonly captures: boolean;
  private readonly observer: MutationObserver | undefined;

  constructor(
    private readonly element: ControlElement,
    property: string,
    readonly event: string | undefined,
    private readonly listener: ControlListener,
  ) {
    this.editEvents = ['input', 'change', changeEventName(property), event ?? 'input'];
    this.captures = !element.localName.includes('-');
    for (const type of this.types) element.addEventListener(type, this, this.captures);
    if (!this.captures) return;
    const isSelect = element.localName === 'select';
    this.observer = new MutationObserver(() => listener.reshaped());
    this.observer.observe(element, {
      attributeFilter: SHAPING_ATTRIBUTES,
      subtree: isSelect,
      childList: isSelect,
      characterData: isSelect,
    });
  }

  handleEvent(heard: Event): void {
    const { event, listener } = this;
    const { type } = heard;
    if (this.editEvents.includes(type)) listener.edited(!event || type === event);
    if (type === 'compositionstart') {
      listener.isComposing = true;
    } else if (type === 'compositionend') {
      listener.isComposing = false;
      listener.edited(!event || event === 'input');
      listener.reshaped();
    } else if (type === 'focusout') {
      listener.isComposing = false;
      listener.touched();
      listener.finished();
    } else if (type === 'keydown') {
      const { key, isComposing } = heard as KeyboardEvent;
      if (key === 'Enter' && !isComposing && this.element.localName !== 'textarea') {
        listener.finished();
      }
    } else if (type === 'invalid') {
      listener.touched();
    }
  }

  stop(): void {
    for (const type of this.types) this.element.removeEventListener(type, this, this.captures);
    this.observer?.disconnect();
  }

  private get types(): string[] {
    return [...this.editEvents, ...OTHER_EVENTS];
  }
}
