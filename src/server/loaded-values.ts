import { classOf, valueOf, type ElementHost } from '../elements/element-host.js';
import type { Entries } from '../hydration/page-format.js';
import { isObject } from '../view-model/value-kinds.js';
import { StateWriter } from './write-state.js';

/** The fields of Lit, and of its DOM shim. */
const NOT_STATE = /^(_\$|__|isUpdatePending$|hasUpdated$|renderOptions$)/;

function fingerprint(value: unknown): string | undefined {
  try {
    const writer = new StateWriter();
    writer.add([['', value]]);
    return writer.write([['', value]], []);
  } catch {
    return undefined;
  }
}

/**
 * Notes an element's properties and fields, and gives the function that says which have changed
 * since. What it was `given` is somebody else's state, and so counts only if it is replaced.
 */
export function watchState(
  element: ElementHost,
  given: ReadonlyMap<string, unknown>,
): () => Entries {
  const entries = (): Entries =>
    [...new Set([...classOf(element).elementProperties.keys(), ...Object.keys(element)])]
      .filter((name): name is string => typeof name === 'string' && !NOT_STATE.test(name))
      .map((name) => [name, valueOf(element, name)]);
  const contentsOf = (name: string, value: unknown): string | undefined =>
    isObject(value) && !given.has(name) ? fingerprint(value) : undefined;
  const before = new Map(
    entries().map(([name, value]) => [name, { value, contents: contentsOf(name, value) }]),
  );
  return () =>
    entries().filter(([name, value]) => {
      const old = before.get(name);
      return !Object.is(old?.value, value) || old?.contents !== contentsOf(name, value);
    });
}
