import { noChange, type ElementPart } from 'lit';
import { PartType, type PartInfo } from 'lit/directive.js';
import { attempt } from '../../binding/attempt.js';
import { NEEDS_NO_PART } from '../../binding/part-types.js';
import { ScheduledDirective } from '../../binding/scheduled-directive.js';
import { isSameSnapshot, takeSnapshot } from '../../change-detection/snapshot.js';
import { after } from '../../reactivity/basics/timers.js';
import { hasMethod } from '../../reactivity/basics/value-kinds.js';
import { untracked } from '../../reactivity/tracking.js';
import { waitFor } from '../../reactivity/outstanding.js';
import { currentRun, executeBy, type Command } from '../../view-model/command.js';
import { isNative } from '../controls/control.js';
import { allControls, prepareToSubmit, takeEdits } from '../page-controls.js';
import { isEquivalent } from '../controls/model-values.js';
import { clickedTargets } from '../gesture.js';
import { watchPage } from '../page-events.js';
import { invokers, noteAttemptBy } from '../submitting/attempts.js';
import { unhidden } from '../unhidden.js';
import { isForInnerControl, isRepeatedByLabel } from './clicks.js';
import { disable } from './disable.js';
import {
  closesDialog,
  hasOwnPurpose,
  skipsValidation,
  submitButtonsOf,
  submittedForm,
} from '../submitting/submitter.js';

export type InvokeArguments = [command: Command<unknown> | null | undefined, argument: unknown];

/** The attributes that decide whether a button is one that runs its form's command. */
const BUTTON_ATTRIBUTES = ['type', 'method', 'formmethod', 'formaction', 'formnovalidate'];

const runsFormCommand = (form: HTMLFormElement, button: Element | null): boolean =>
  !button || !(invokers.has(button) || hasOwnPurpose(form, button));

/** A custom button may submit its form through a button that it makes, and have a command of its own. */
const submitsByItself = (target: EventTarget): boolean =>
  target instanceof Element && !isNative(target) && invokers.has(target) && !!submittedForm(target);

/** A library may have replaced the method, to include controls that the form does not know of. */
const reportValidity = (form: HTMLFormElement): boolean =>
  (hasMethod(form, 'reportValidity') ? form : unhidden(form)).reportValidity();

/** Its model gets the new state only after the click. */
const isBoundBox = (element: Element): boolean =>
  element instanceof HTMLInputElement &&
  /^(checkbox|radio)$/.test(element.type) &&
  allControls().some((control) => control.element === element);

const looksAlike = (a: unknown, b: unknown): boolean =>
  isSameSnapshot(takeSnapshot(a, Infinity, 'reference'), takeSnapshot(b, Infinity, 'reference'));

/** Runs a command for an element's clicks or a form's submissions, and shows the command's state. */
export class InvokeDirective extends ScheduledDirective<ElementPart> {
  static readonly [NEEDS_NO_PART] = true;
  command: InvokeArguments[0];
  private argument: unknown;
  private observer: MutationObserver | undefined;
  /** The elements that are disabled because of the command alone, and what enables each. */
  private readonly disabled = new Map<Element, () => void>();
  /** The last click, which may not be over. */
  private click: Event | undefined;
  private waiting: AbortController | undefined;

  constructor(partInfo: PartInfo) {
    super(partInfo);
    if (partInfo.type !== PartType.ELEMENT) {
      throw new TypeError('invoke() belongs in a tag, as in <button ${invoke(…)}>.');
    }
  }

  private get form(): HTMLFormElement | undefined {
    return this.part.element instanceof HTMLFormElement ? this.part.element : undefined;
  }

  override get node(): Node {
    return unhidden(this.part.element);
  }

  render(..._: InvokeArguments): unknown {
    return noChange;
  }

  override update({ element }: ElementPart, [command, argument]: InvokeArguments): unknown {
    this.checkIn();
    this.command = command;
    this.argument = argument;
    const isFirst = !invokers.has(element);
    invokers.set(element, this);
    if (this.isConnected) this.listen();
    // A form's buttons have yet to get their own commands, and those outside it to find it.
    if (isFirst) this.notify();
    if (!isFirst || !this.form) this.refresh();
    return noChange;
  }

  override run(): void {
    if (!this.isConnected) return;
    watchPage(this.part.element);
    this.refresh();
  }

  describe(): string {
    return 'invoke()';
  }

  handleEvent(event: SubmitEvent): void {
    const { element } = this.part;
    const form = this.form ?? submittedForm(element);
    const button = this.form ? (event.submitter ?? null) : element;
    if (!this.form) this.click = event;
    else if (event.target !== element || !runsFormCommand(this.form, button)) return;
    else if (clickedTargets().some(submitsByItself)) return event.preventDefault();
    if (!this.form && isRepeatedByLabel(event, element)) return;
    if (form) prepareToSubmit();
    else takeEdits();
    if (!this.form) noteAttemptBy(form, button);
    // What has just reached the model has not been validated, and a click comes before validation.
    const isValid = !form || skipsValidation(form, button) || reportValidity(form);
    if (!isValid || !untracked(() => this.command?.canExecute)) {
      if (form || !isForInnerControl(event, element)) event.preventDefault();
    } else if (form && !closesDialog(form, button) && !(button && hasOwnPurpose(form, button))) {
      // The command takes the place of sending the form to its address, and of nothing else.
      event.preventDefault();
      this.execute();
    } else if (form && !this.form && isNative(element)) {
      // The browser validates once more, and must not find what the command has changed.
      this.executeOn(form, 'submit');
    } else if (isBoundBox(element)) this.executeOn(element, 'change');
    else this.execute();
  }

  protected refresh(): void {
    const { command } = this;
    attempt(this, () => this.show(!command?.canExecute, !!command?.isExecuting && this.isRunning));
  }

  protected override disconnected(): void {
    super.disconnected();
    this.node.removeEventListener(this.form ? 'submit' : 'click', this);
    this.observer?.disconnect();
    this.show(false, false);
  }

  protected override reconnected(): void {
    super.reconnected();
    this.listen();
    this.run();
  }

  /** Whether the run in progress is this element's, rather than another row's. */
  private get isRunning(): boolean {
    const { argument } = this;
    const run = currentRun(this.command!);
    if (!run) return true;
    const starter = run.starter as InvokeDirective | undefined;
    // A template may make its argument anew each time, or give the element to another item.
    const hasArgument = ({ argument }: InvokeDirective): boolean =>
      argument === run.argument || looksAlike(argument, run.argument);
    if (starter?.isConnected && hasArgument(starter)) return starter === this;
    return argument === undefined ? !starter : isEquivalent(argument, run.argument);
  }

  private execute(): void {
    const { command } = this;
    if (!command) return;
    executeBy(this, command, this.argument).catch((error) => this.scope.fail('command', error));
  }

  /** Runs the command on the event that the click leads to, if it does. */
  private executeOn(target: Element, type: string): void {
    this.waiting?.abort();
    const waiting = (this.waiting = new AbortController());
    unhidden(target).addEventListener(type, () => this.execute(), {
      once: true,
      signal: waiting.signal,
    });
    after(0, () => waiting.abort());
  }

  private listen(): void {
    const { form } = this;
    this.node.addEventListener(form ? 'submit' : 'click', this);
    if (!form) return;
    // A form's buttons may come and go.
    (this.observer ??= new MutationObserver(() => this.notify())).observe(form, {
      childList: true,
      subtree: true,
      attributeFilter: BUTTON_ATTRIBUTES,
    });
  }

  private show(isDisabled: boolean, isBusy: boolean): void {
    const { form, disabled } = this;
    const element = this.node as Element;
    if (isBusy) element.setAttribute('aria-busy', 'true');
    else element.removeAttribute('aria-busy');
    if (isDisabled && this.click?.eventPhase) {
      // A button that is disabled by the end of its click does not open its popover or close its dialog.
      const stopWaiting = waitFor();
      return void after(0, () => (this.notify(), stopWaiting()));
    }
    const buttons = (): Element[] =>
      form ? submitButtonsOf(form).filter((button) => runsFormCommand(form, button)) : [element];
    const targets = new Set(isDisabled ? buttons() : []);
    for (const [target, enable] of disabled) {
      if (!targets.has(target) && disabled.delete(target)) enable();
    }
    for (const target of targets) {
      const enable = !disabled.has(target) && disable(target);
      if (enable) disabled.set(target, enable);
    }
  }
}
