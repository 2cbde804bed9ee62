import { assertFunction } from '../../reactivity/basics/assertions.js';
import { ObservableCollection } from '../../view-model/collections/observable-collection.js';
import type { Create } from '../../view-model/state/create.js';
import type { Type } from '../../view-model/state/declared-types.js';
import { ANONYMOUS, COLLECTION, MAP, RESOURCE, SET } from '../page-format.js';

/** Their subclasses would arrive without their class, or without their contents. */
export const BUILT_INS = [Array, Date, Map, Set, RegExp, URL];

export const classesByName = new Map<string, Type>();
export const namesByPrototype = new WeakMap<object, string>();

/** What `activateRoots` has been given to make their instances with. */
export const pageCreation: { create?: Create } = {};

/**
 * Lets instances of these classes travel from the server to the browser. Call it on both sides. An
 * instance is made with no arguments, or by the `create` of `activateRoots`, and then given its
 * fields. The names are written into pages, so a class must keep its name while those are in use.
 *
 * @example
 * registerViewModels({ Airport, Terminal, Flight });
 */
export function registerViewModels(
  classes: Record<string, new (...args: never[]) => object>,
): void {
  for (const [name, type] of Object.entries(classes)) {
    assertFunction(type, `The view-model class "${name}"`);
    // A module that is loaded again makes a new class with the old one's name.
    if (
      [ANONYMOUS, COLLECTION, MAP, RESOURCE, SET].includes(name) ||
      (classesByName.get(name) ?? type).name !== type.name
    ) {
      throw new Error(`Another view-model class is registered as "${name}".`);
    }
    const base = [ObservableCollection, ...BUILT_INS].find((one) => type.prototype instanceof one);
    if (base) {
      const kind = base === ObservableCollection ? 'collection' : base.name;
      throw new TypeError(`"${name}" is a ${kind}. Register a class that holds one instead.`);
    }
    classesByName.set(name, type as Type);
    namesByPrototype.set(type.prototype as object, name);
  }
}
