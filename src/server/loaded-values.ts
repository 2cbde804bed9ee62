import { classOf, valueOf, type ElementHost } from '../elements/element-host.js';
import type { Entries } from '../hydration/page-format.js';
import { isObject } from '../reactivity/basics/value-kinds.js';
import { StateWriter } from './write-state.js';

/** What an element's `onInitialized` has changed, as far as can be seen from outside. */
export interface Changes {
  /** Its own properties and fields. */
  readonly own: Entries;
  /** The objects that it was given, and has filled in. */
  readonly filled: object[];
}

/** The fields of Lit, and of its DOM shim. */
const NOT_STATE = /^(_\$|__|isUpdatePending$|hasUpdated$|renderOptions$)/;

function fingerprint(value: unknown): string | undefined {
  try {
    if (!isObject(value)) return undefined;
    const writer = new StateWriter();
    writer.add([['', value]]);
    return writer.write([['', value]], []);
  } catch {
    return undefined;
  }
}

/** Notes an element's properties and fields, and gives the function that says what has changed. */
export function watchState(
  element: ElementHost,
  given: ReadonlyMap<string, unknown>,
): () => Changes {
  const entries = (): Entries =>
    [...new Set([...classOf(element).elementProperties.keys(), ...Object.keys(element)])]
      .filter((name): name is string => typeof name === 'string' && !NOT_STATE.test(name))
      .map((name) => [name, valueOf(element, name)]);
  const before = new Map(
    entries().map(([name, value]) => [name, { value, contents: fingerprint(value) }]),
  );
  return () => {
    const changes: Changes = { own: [], filled: [] };
    for (const [name, value] of entries()) {
      const old = before.get(name);
      const isReplaced = !Object.is(old?.value, value);
      if (!isReplaced && old?.contents === fingerprint(value)) continue;
      if (!isReplaced && given.has(name)) changes.filled.push(value as object);
      else changes.own.push([name, value]);
    }
    return changes;
  };
}
