import type { ObservableCollection } from './collections/observable-collection.js';
import { copyAsViewModel } from './copy-as-view-model.js';
import { logValues } from './objects/log-values.js';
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
  logValues(ReactiveObject.prototype);
  return copyAsViewModel(data) as ViewModelOf<T>;
}
