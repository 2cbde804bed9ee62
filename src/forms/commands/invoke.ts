import { noChange, type ElementPart } from 'lit';
import { directive, PartType, type DirectiveResult, type PartInfo } from 'lit/directive.js';
import { hasMethod, isNullish, typeName } from '../../reactivity/basics/value-kinds.js';
import type { Command } from '../../view-model/command.js';
import { attempt } from '../../binding/attempt.js';
import { ScheduledDirective } from '../../binding/scheduled-directive.js';
import { commitDrafts } from '../form-events.js';

type InvokeArguments = [command: Command<unknown> | null | undefined, argument: unknown];

const isSubmitButton = (element: Element): boolean =>
  (element as HTMLButtonElement).type === 'submit';

/** Links and the like have no `disabled`. A custom element may only gain its own later. */
const disablingAttribute = (element: Element): [string, string] =>
  'disabled' in element || element.localName.includes('-')
    ? ['disabled', '']
    : ['aria-disabled', 'true'];

class InvokeDirective extends ScheduledDirective<ElementPart> {
  private command: InvokeArguments[0];
  private argument: unknown;
  private observer: MutationObserver | undefined;
  /** The elements that are disabled because of the command, and for no other reason. */
  private readonly disabled = new Set<Element>();

  constructor(partInfo: PartInfo) {
    super(partInfo);
    if (partInfo.type !== PartType.ELEMENT) {
      throw new TypeError('invoke() belongs in a tag, as in <button ${invoke(…)}>.');
    }
  }

  private get eventType(): string {
    return this.part.element.localName === 'form' ? 'submit' : 'click';
  }

  render(..._: InvokeArguments): unknown {
    return noChange;
  }

  override update({ element }: ElementPart, [command, argument]: InvokeArguments): unknown {
    this.checkIn();
    this.command = command;
    this.argument = argument;
    invokers.add(element);
    if (this.isConnected) this.listen();
    this.refresh();
    return noChange;
  }

  override run(): void {
    if (this.isConnected) this.refresh();
  }

  describe(): string {
    return 'invoke()';
  }

  handleEvent(event: Event): void {
    const button = this.part.element as HTMLButtonElement;
    const isSubmit = isSubmitButton(button);
    commitDrafts();
    // The command takes the place of a submission, and so has to make the checks that one would.
    if (event.type === 'submit' || isSubmit || button.ariaDisabled === 'true') {
      event.preventDefault();
    }
    const form = isSubmit && !button.formNoValidate && button.form;
    if (form && !form.noValidate && !form.reportValidity()) return;
    this.command?.execute(this.argument).catch((error) => this.scope.fail('command', error));
  }

  protected refresh(): void {
    const { command } = this;
    attempt(this, () => this.show(!command?.canExecute, !!command?.isExecuting));
  }

  protected override disconnected(): void {
    super.disconnected();
    this.part.element.removeEventListener(this.eventType, this);
    this.observer?.disconnect();
    this.show(false, false);
  }

  protected override reconnected(): void {
    super.reconnected();
    if (!this.isConnected) return;
    this.listen();
    this.refresh();
  }

  private listen(): void {
    const { element } = this.part;
    element.addEventListener(this.eventType, this);
    if (this.eventType !== 'submit') return;
    // A form's buttons may come and go.
    (this.observer ??= new MutationObserver(() => this.notify())).observe(element, {
      childList: true,
      subtree: true,
    });
  }

  private show(isDisabled: boolean, isBusy: boolean): void {
    const { element } = this.part;
    if (isBusy) element.setAttribute('aria-busy', 'true');
    else element.removeAttribute('aria-busy');
    if (!isDisabled) {
      for (const target of this.disabled) target.removeAttribute(disablingAttribute(target)[0]);
      this.disabled.clear();
      return;
    }
    const isForm = element instanceof HTMLFormElement;
    for (const target of isForm ? [...element.elements].filter(isSubmitButton) : [element]) {
      const [name, value] = disablingAttribute(target);
      if (target.hasAttribute(name) || (isForm && invokers.has(target))) continue;
      target.setAttribute(name, value);
      this.disabled.add(target);
    }
  }
}

/** The elements that have a command of their own, which their form's has no say over. */
const invokers = new WeakSet<Element>();

const invokeDirective = /* @__PURE__ */ directive(InvokeDirective);

/**
 * Runs a command when an element is clicked, or a form submitted. The element, or the form's submit
 * buttons, are disabled while it cannot run. A failure goes to the host's `onError`.
 *
 * @example
 * html`<form ${invoke(editor.save)}>…</form>
 *   <button ${invoke(board.remove, flight)}>Remove</button>`;
 */
export function invoke<Argument>(
  command: Command<Argument> | null | undefined,
  ...[argument]: undefined extends Argument ? [argument?: Argument] : [argument: Argument]
): DirectiveResult {
  if (!isNullish(command) && !hasMethod(command, 'execute')) {
    throw new TypeError(`invoke() needs a command, not ${typeName(command)}. Use command().`);
  }
  return invokeDirective(command as InvokeArguments[0], argument);
}
