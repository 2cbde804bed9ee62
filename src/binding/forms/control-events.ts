import { changeEventName } from '../change-event-name.js';
import type { ControlElement } from './control.js';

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

/** Listens to one control on behalf of its binding. */
export class ControlEvents {
  private readonly controller = new AbortController();
  private readonly observer: MutationObserver;

  constructor(
    element: ControlElement,
    property: string,
    readonly event: string | undefined,
    listener: ControlListener,
  ) {
    const { signal } = this.controller;
    const on = <E extends Event>(type: string, handle: (event: E) => void): void =>
      element.addEventListener(type, handle as EventListener, { signal, capture: !isCustom });
    // On a native control, capturing puts the model ahead of the template's own listeners. A custom
    // element has yet to update its property at that stage.
    const isCustom = element.localName.includes('-');
    const usual = ['input', 'change', changeEventName(property)];
    for (const type of new Set([...usual, event ?? 'input'])) {
      on(type, () => listener.edited(!event || type === event));
    }
    on('compositionstart', () => (listener.isComposing = true));
    on('compositionend', () => {
      listener.isComposing = false;
      listener.edited(!event || event === 'input');
      listener.reshaped();
    });
    on('focusout', () => {
      listener.isComposing = false;
      listener.touched();
      listener.finished();
    });
    on<KeyboardEvent>('keydown', ({ key, isComposing }) => {
      if (key === 'Enter' && !isComposing && element.localName !== 'textarea') listener.finished();
    });
    on('invalid', () => listener.touched());
    this.observer = new MutationObserver(() => listener.reshaped());
    const isSelect = element.localName === 'select';
    if (isCustom) return;
    this.observer.observe(element, {
      attributeFilter: SHAPING_ATTRIBUTES,
      subtree: isSelect,
      childList: isSelect,
      characterData: isSelect,
    });
  }

  stop(): void {
    this.controller.abort();
    this.observer.disconnect();
  }
}
