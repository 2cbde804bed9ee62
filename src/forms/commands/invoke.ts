import { directive, type DirectiveResult } from 'lit/directive.js';
import { hasMethod, isNullish, typeName } from '../../reactivity/basics/value-kinds.js';
import type { Command } from '../../view-model/command.js';
import { InvokeDirective, type InvokeArguments } from './invoke-directive.js';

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
