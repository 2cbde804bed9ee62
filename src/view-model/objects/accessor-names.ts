import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { inheritedAccessors } from './reactive-getters.js';

const reactiveNames = new WeakMap<object, string[]>();
const allNames = new WeakMap<object, string[]>();

/** What {@link inheritedAccessors} gives, worked out once for each class. */
export function accessorNames(object: object, withComputed?: boolean): readonly string[] {
  const prototype = Object.getPrototypeOf(object) as object | null;
  const cache = withComputed ? allNames : reactiveNames;
  return prototype
    ? getOrAdd(cache, prototype, () => inheritedAccessors(object, withComputed))
    : [];
}
