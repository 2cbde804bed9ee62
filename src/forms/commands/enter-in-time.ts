import { afterRound } from '../../scheduling/queue.js';
import { ANSWERED } from '../../view-model/command.js';
import { takeEdits } from '../page-controls.js';
import { unhidden } from '../unhidden.js';
import { submitButtonsOf } from './submitter.js';

/** The inputs in which Enter does something other than submit. */
const OWN_ENTER = /^(button|submit|reset|image|file|color)$/;

/**
 * A hosted command hears of a write a round trip late, and Enter would find the form still invalid.
 * So that Enter is held, and takes effect once the host has answered, unless the user types on.
 */
export function enterInTime(
  event: KeyboardEvent,
  form: HTMLFormElement,
  command: { readonly canExecute: boolean },
): void {
  const input = event.target as HTMLInputElement;
  const isSubmitting =
    event.key === 'Enter' &&
    !event.isComposing &&
    !event.defaultPrevented &&
    input.localName === 'input' &&
    !OWN_ENTER.test(input.type);
  if (!isSubmitting || !(ANSWERED in command)) return;
  takeEdits();
  const answered = command[ANSWERED] as Promise<unknown> | undefined;
  if (!answered || (command.canExecute && unhidden(form).matches(':valid'))) return;
  event.preventDefault();
  const typing = new AbortController();
  unhidden(form).addEventListener('input', () => typing.abort(), typing);
  void answered.then(() =>
    afterRound(() => {
      const [button] = submitButtonsOf(form) as HTMLElement[];
      if (typing.signal.aborted) return;
      typing.abort();
      if (button) button.click();
      else unhidden(form).requestSubmit();
    }),
  );
}
