import { sendKeys } from '@web/test-runner-commands';
import { settled } from '../../src/index.js';
import { show } from '../support/dom.js';

/** Mounts a template, and gives its host and its controls. */
export async function form(template) {
  const host = await show(template);
  // Tab must find somewhere to go. Firefox would hand the focus to its toolbar, and not give it back.
  host.after(document.createElement('button'));
  const all = [...host.shadowRoot.querySelectorAll('input, textarea, select, button, .control')];
  return { host, all, control: all[0], element: host.shadowRoot.querySelector('form') };
}

/** Types with real key presses. A name in braces, such as `{Enter}`, is that key. */
export async function type(control, keys: string) {
  if (!control.matches(':focus-within')) control.focus();
  for (const part of keys.split(/(\{\w+\})/).filter(Boolean)) {
    await sendKeys(part.startsWith('{') ? { press: part.slice(1, -1) } : { type: part });
  }
  await settled();
}

/** Replaces a control's value as a picker, a paste or autofill would. */
export async function enter(control, value) {
  control.value = value;
  for (const name of ['input', 'change']) control.dispatchEvent(new Event(name, { bubbles: true }));
  await settled();
}

export async function rerender(host) {
  host.requestUpdate();
  await settled();
}
