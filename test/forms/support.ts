import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { makeReactive, settled } from '../../src/index.js';
import { delay, show } from '../support/dom.js';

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

const centreOf = (element): [number, number] => {
  element.scrollIntoView({ block: 'nearest' });
  const { x, y, width, height } = element.getBoundingClientRect();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
};

/** Clicks with the real mouse, so that renders run between the events. */
export async function clickOn(element) {
  await sendMouse({ type: 'click', position: centreOf(element) });
  await delay(10);
  await settled();
}

/** Holds the real mouse down on an element while a function runs. */
export async function whilePressing(element, run) {
  await sendMouse({ type: 'move', position: centreOf(element) });
  await sendMouse({ type: 'down' });
  try {
    await run();
  } finally {
    await sendMouse({ type: 'up' });
  }
  await delay(10);
  await settled();
}

export const checked = (controls) => controls.map((control) => +control.checked).join('');

/** A model whose setter has a mind of its own. */
export function guarded(initial, decide) {
  const state = makeReactive({ value: initial });
  return {
    get value() {
      return state.value;
    },
    set value(next) {
      state.value = decide(next, state.value);
    },
  };
}

/** A Standard Schema from a function that gives messages by property. */
export const schemaOf = (check: (value) => Record<string, string | false>) => ({
  '~standard': {
    validate(value) {
      const issues = Object.entries(check(value)).flatMap(([key, message]) =>
        message ? { message, path: [key] } : [],
      );
      return issues.length ? { issues } : {};
    },
  },
});
