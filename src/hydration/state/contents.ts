import { isObject, isPlainObject } from '../../reactivity/basics/value-kinds.js';

import { ObservableCollection } from '../../view-model/collections/observable-collection.js';
import { ObservableMap } from '../../view-model/collections/observable-map.js';
import { ObservableSet } from '../../view-model/collections/observable-set.js';
import { fieldNames } from '../../view-model/objects/reactive-object.js';
import { isData } from '../../view-model/objects/data.js';
import { loaderOf } from '../../view-model/resources/resource-hooks.js';
import { isAnonymous } from '../../view-model/state/write-field.js';
import { ANONYMOUS, COLLECTION, MAP, RESOURCE, SET } from '../page-format.js';
import { namesByPrototype } from './view-model-classes.js';

/** What an object of a root's state holds: by name, by a map's key, or by position. */
export type Contents = Map<unknown, unknown>;

/** The type under which an object is written to `objects`; none if `devalue` is to write it. */
export function typeOf(value: object): string | undefined {
  const prototype = Object.getPrototypeOf(value) as object;
  if (prototype === ObservableCollection.prototype) return COLLECTION;
  if (prototype === ObservableSet.prototype) return SET;
  if (prototype === ObservableMap.prototype) return MAP;
  if (loaderOf(value)) return RESOURCE;
  return isAnonymous(value) ? ANONYMOUS : namesByPrototype.get(prototype);
}

/** Whether an object's contents are by position. */
export const isList = (value: object): boolean =>
  Array.isArray(value) || value instanceof Set || value instanceof ObservableCollection;

/** The contents of a value that has any. An instance's constructor makes its methods and commands again. */
export function contentsOf(value: unknown): Contents | undefined {
  if (!isObject(value)) return undefined;
  if (value instanceof Map) return new Map(value);
  // A sparse array may be far longer than what is in it.
  if (Array.isArray(value)) return new Map(Object.keys(value).map((key) => [+key, value[+key]]));
  if (isList(value)) return new Map([...(value as unknown[])].entries());
  const type = typeOf(value);
  const loader = loaderOf(value);
  if (loader) return new Map(loader.hasAnswer ? [['value', loader.state.value]] : []);
  if (!type) return isPlainObject(value) ? new Map(Object.entries(value)) : undefined;
  const contents: Contents = new Map();
  for (const name of fieldNames(value)) {
    const field: unknown = Reflect.get(value, name);
    if (type === ANONYMOUS || isData(field) || loaderOf(field) || !Object.hasOwn(value, name)) {
      contents.set(name, field);
    }
  }
  return contents;
}

/** Text that is the same for equal values that have no contents, such as numbers and dates. */
export function leafText(value: unknown): string {
  if (!isObject(value)) return `${typeof value}:${String(value)}`;
  if (value instanceof Date) return `Date:${+value}`;
  const bytes = value instanceof DataView ? value.buffer : value;
  if (bytes instanceof ArrayBuffer) return `bytes:${new Uint8Array(bytes).join()}`;
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- what devalue writes has a text
  return `object:${'toString' in value ? String(value) : ''}`;
}
