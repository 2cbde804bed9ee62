import { isObject, isPlainObject } from '../../reactivity/basics/value-kinds.js';
import { isSilent } from '../../reactivity/cells.js';
import { defineField } from '../objects/define-field.js';
import { isAnonymous } from '../state/write-field.js';
import { viewed } from './schema-view.js';

/**
 * A schema's output, with no view of the model left in it: a schema may pass on what it was given. The
 * view model, and what has no class, become plain copies. Any other instance is itself.
 */
export function withoutViews(output: unknown, viewModel: object): unknown {
  const copies = new Map<object, object>();

  function copyOf(value: unknown): unknown {
    if (!isSilent(value) && !viewed.has(value as object)) return value;
    const object = value as object;
    const original = viewed.get(object);
    const isRecord = !original
      ? isPlainObject(object)
      : original === viewModel || isAnonymous(original) || isPlainObject(original);
    const Container = isRecord
      ? Object
      : [Array, Map, Set].find((type) => object.constructor === type);
    if (!Container) return original ?? value;
    if (!copies.has(object)) copies.set(object, new (Container as new () => object)());
    return copies.get(object);
  }

  const root = isObject(output) ? copyOf(output) : output;
  for (const [value, copy] of copies) {
    if (copy instanceof Map) {
      for (const [key, member] of value as typeof copy) copy.set(key, copyOf(member));
    } else if (copy instanceof Set) {
      for (const member of value as typeof copy) copy.add(copyOf(member));
    } else {
      for (const [name, member] of Object.entries(value)) {
        defineField(copy, name, copyOf(member));
      }
    }
  }
  return root;
}
