import { isObject, isPlainObject } from '../reactivity/basics/value-kinds.js';
import { isNotifying } from '../reactivity/cells.js';
import { ObservableCollection } from './collections/observable-collection.js';
import { defineReactive } from './objects/reactive-accessor.js';
import { ReactiveObject } from './objects/reactive-object.js';

type Kept =
  | ReactiveObject
  | ObservableCollection<unknown>
  | Date
  | RegExp
  | URL
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | PromiseLike<unknown>
  | ((...args: never[]) => unknown);

/** The type that {@link toViewModel} gives for data of type `T`. */
export type ViewModelOf<T> = T extends Kept
  ? T
  : T extends readonly (infer Item)[]
    ? ObservableCollection<ViewModelOf<Item>>
    : T extends object
      ? { -readonly [Key in keyof T]: ViewModelOf<T[Key]> } & Omit<ReactiveObject, keyof T>
      : T;

/**
 * Copies JSON-like data into view models: plain objects become `ReactiveObject`s, and arrays
 * `ObservableCollection`s. Other values are kept as they are, as are shared references and cycles.
 * A key named like a method of `ReactiveObject` keeps its data, and hides that method.
 *
 * @example
 * const airport = toViewModel({ name: 'Midway', gates: [{ name: 'A1' }] });
 * airport.gates.push(toViewModel({ name: 'A2' }));
 */
export function toViewModel<T>(data: T): ViewModelOf<T> {
  const copies = new Map<object, ReactiveObject | ObservableCollection<unknown>>();
  const copyOf = (value: unknown): unknown => {
    if (!isObject(value) || isNotifying(value)) return value;
    if (!copies.has(value)) {
      if (Array.isArray(value)) copies.set(value, new ObservableCollection());
      else if (isPlainObject(value)) copies.set(value, new ReactiveObject());
    }
    return copies.get(value) ?? value;
  };
  const root = copyOf(data);
  // A map's iterator visits entries added along the way, so depth costs no stack.
  for (const [original, copy] of copies) {
    if (copy instanceof ObservableCollection) {
      copy.replace(Array.from(original as unknown[], copyOf));
    } else {
      for (const [key, value] of Object.entries(original)) defineReactive(copy, key, copyOf(value));
    }
  }
  return root as ViewModelOf<T>;
}
