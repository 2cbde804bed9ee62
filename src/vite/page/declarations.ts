import { findCells } from '../../reactivity/cells.js';

/** By module: a getter for each of its top-level classes, functions and variables. */
const modules = new Map<string, Record<string, unknown>>();

/** Hears from a module, which has run to its end, what it declares. */
export function declare(module: string, values: Record<string, unknown>): void {
  modules.set(module, values);
}

/** Each declaration's address, such as `src/cart.ts#Cart`, with its present value. */
export function* declarations(): Iterable<[address: string, value: unknown]> {
  for (const [module, values] of modules) {
    for (const [name, value] of Object.entries(values)) yield [`${module}#${name}`, value];
  }
}

/** A declaration, and the keys that lead on from it. */
export interface DeclaredPlace {
  readonly address: string;
  readonly path: unknown[];
}

/** How far into a declaration's value it looks, through objects that are no view models. */
const MAX_DEPTH = 4;

/** What an object, a class or a map holds, if it is no view model. No getter runs. */
function membersOf(value: unknown): Map<unknown, unknown> {
  if (Object(value) !== value || findCells(value) || value instanceof EventTarget) return new Map();
  if (value instanceof Map) {
    const entries = [...(value as Map<unknown, unknown>)];
    return new Map(entries.filter(([key]) => /string|number/.test(typeof key)));
  }
  const fields = Object.entries(Object.getOwnPropertyDescriptors(value));
  return new Map(fields.flatMap(([key, own]) => (own.enumerable ? [[key, own.value]] : [])));
}

export type DeclaredPlaces = Map<unknown, DeclaredPlace>;

/** The nearest place of each object and function that the declarations lead to. */
export function declaredPlaces(): DeclaredPlaces {
  const places = new Map<unknown, DeclaredPlace>();
  for (const [address, value] of declarations()) {
    // The compilers of decorators declare aliases, which come before the name that was written.
    const isOwnName = typeof value === 'function' && address.endsWith(`#${value.name}`);
    if (isOwnName || (Object(value) === value && !places.has(value))) {
      places.set(value, { address, path: [] });
    }
  }
  for (const [value, { address, path }] of places) {
    for (const [key, member] of path.length < MAX_DEPTH ? membersOf(value) : []) {
      if (Object(member) !== member || places.has(member)) continue;
      places.set(member, { address, path: [...path, key] });
    }
  }
  return places;
}

function split({ address }: DeclaredPlace): [module: string, name: string] {
  const index = address.lastIndexOf('#');
  return [address.slice(0, index), address.slice(index + 1)];
}

/** Whether the module of a place has run. One that is imported lazily may do so later. */
export const hasRun = (place: DeclaredPlace): boolean => modules.has(split(place)[0]);

export function declaredAt(place: DeclaredPlace): unknown {
  const [module, name] = split(place);
  return place.path.reduce((owner, key) => membersOf(owner).get(key), modules.get(module)?.[name]);
}
