import type { ReactiveController, ReactiveElement } from 'lit';
import { after } from '../../reactivity/basics/timers.js';
import { waitFor } from '../../reactivity/outstanding.js';
import { isFormControl } from './traits.js';

/** What a binding hears from the watcher of another library's element. */
export interface ForeignListener {
  /** Whether the element has not taken the value that it was last given. */
  readonly isUnshown: boolean;
  /** The user has done something in it, which it may have announced under a name of its own. */
  operated(): void;
  /** Its options or its kind have changed. */
  reshaped(): void;
  /** It has dealt with that, or with a write. Whatever it holds now is its own doing, not the user's. */
  cameToRest(mayWriteAgain: boolean): void;
}

const USER_EVENTS = ['keydown', 'keyup', 'pointerup', 'mouseup', 'click'];

/** A control that drops a value for which it has no option would drop it for ever. */
const MAX_REWRITES = 2;

const dueNextTask: (() => void)[] = [];

function inNextTask(run: () => void): void {
  if (dueNextTask.push(run) > 1) return;
  const stopWaiting = waitFor();
  after(0, () => {
    stopWaiting();
    for (const due of dueNextTask.splice(0)) due();
  });
}

/**
 * Tells the user's changes to another library's control from the control's own. Such a control updates
 * in its own time, may clear a value whose option is missing, and need not fire `input` or `change`.
 */
export class ForeignWatcher implements EventListenerObject, ReactiveController {
  /** Present from a write, or a change of options, until the element has come to rest or the user steps in. */
  private settling: object | undefined;
  private rewrites = 0;
  private observer: MutationObserver | undefined;
  private isStopped = false;

  constructor(
    private readonly element: Element,
    private readonly listener: ForeignListener,
  ) {
    this.begin();
  }

  get isSettling(): boolean {
    // It may speak as it is upgraded, before we hear of its definition.
    this.begin();
    this.flush();
    return !!this.settling;
  }

  /** Begins to watch, if the element is known to be a control. Call again once it has been defined. */
  begin(): void {
    const { element } = this;
    if (this.isStopped || this.observer || !isFormControl(element)) return;
    for (const type of USER_EVENTS) {
      element.addEventListener(type, this, true);
      element.addEventListener(type, this);
    }
    (element as Partial<ReactiveElement>).addController?.(this);
    this.observer = new MutationObserver((records) => this.mutated(records));
    this.observer.observe(element, {
      attributeFilter: ['type', 'multiple', 'disabled', 'value'],
      childList: true,
      subtree: true,
    });
    this.settle();
  }

  handleEvent({ eventPhase }: Event): void {
    this.interrupt();
    if (eventPhase !== Event.CAPTURING_PHASE) this.listener.operated();
    // The element may stop the event, or act on it later.
    inNextTask(() => this.isStopped || this.isSettling || this.listener.operated());
  }

  /** Its options may have come through a property. */
  hostUpdated(): void {
    if (this.settling || !this.listener.isUnshown || this.element.matches(':focus-within')) return;
    this.listener.reshaped();
    this.settle();
  }

  /** The user has the say from here on. */
  interrupt(): void {
    this.settling = undefined;
  }

  /** Waits for the element to deal with a write. */
  settle(): void {
    if (!this.observer) return;
    const settling = (this.settling = {});
    const finish = (): void => {
      if (this.settling !== settling) return;
      this.settling = undefined;
      const mayWriteAgain = this.rewrites++ < MAX_REWRITES;
      this.listener.cameToRest(mayWriteAgain);
      // A rewrite has begun another wait by now.
      if (!this.settling) this.rewrites = 0;
    };
    inNextTask(() => {
      const { isUpdatePending, updateComplete } = this.element as Partial<ReactiveElement>;
      if (isUpdatePending) updateComplete?.then(finish, finish);
      else finish();
    });
  }

  flush(): void {
    this.mutated(this.observer?.takeRecords() ?? []);
  }

  stop(): void {
    this.isStopped = true;
    this.interrupt();
    this.observer?.disconnect();
    (this.element as Partial<ReactiveElement>).removeController?.(this);
    for (const type of USER_EVENTS) {
      this.element.removeEventListener(type, this, true);
      this.element.removeEventListener(type, this);
    }
  }

  private mutated(records: MutationRecord[]): void {
    const isNews = ({ target, attributeName }: MutationRecord): boolean =>
      attributeName !== 'value' || target !== this.element;
    if (this.settling || !records.some(isNews)) return;
    // A control that is in use may be drawing what the user has just chosen.
    if (this.element.matches(':focus-within') && dueNextTask.length) this.listener.operated();
    this.listener.reshaped();
    this.settle();
  }
}
