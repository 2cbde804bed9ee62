import { getDirectiveClass, isTemplateResult } from 'lit/directive-helpers.js';
import { hasMethod } from '../reactivity/basics/value-kinds.js';

/** The lists whose rows have a directive that is also a reactive controller, each with its name. */
const controllers = new WeakMap<object, string>();
const warned = new WeakSet<object>();

function controllerIn(content: unknown): string | undefined {
  if (isTemplateResult(content)) {
    return content.values.map(controllerIn).find((name) => name !== undefined);
  }
  const type = getDirectiveClass(content);
  return hasMethod(type?.prototype, 'hostUpdated') ? type.name : undefined;
}

/** Notes whether a row has a directive that works only around a render, as `animate()` does. */
export function noteRow(list: object, content: unknown): void {
  const name = controllers.has(list) ? undefined : controllerIn(content);
  if (name !== undefined) controllers.set(list, name);
}

/** Warns, once for each list, if such a directive has missed a change to the rows. */
export function checkList(list: object): void {
  if (!controllers.has(list) || warned.has(list)) return;
  warned.add(list);
  console.warn(
    '%s',
    `The directive ${controllers.get(list)} in a row of each() acts only when its element renders, ` +
      'as animate() does, and each() has changed the rows without a render. Read the list in render() instead: ' +
      'each([...list], row).',
  );
}
