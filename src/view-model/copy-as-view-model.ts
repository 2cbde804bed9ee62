import { isObject, isPlainObject } from '../reactivity/basics/value-kinds.js';
import { isNotifying } from '../reactivity/cells.js';
import { ObservableCollection } from './collections/observable-collection.js';
import { defineReactive } from './objects/reactive-accessor.js';
import { ReactiveObject } from './objects/reactive-object.js';

/** Copies plain objects as `ReactiveObject`s and arrays as collections, and keeps all else. */
export function copyAsViewModel(data: unknown): unknown {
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
  return root;
}
