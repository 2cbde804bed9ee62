import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { typeName } from '../../reactivity/basics/value-kinds.js';
import { DATA, INSPECT } from './shown-data.js';

type Fields = Record<PropertyKey, unknown>;

/** One stand-in for each object, so that Node finds cycles. */
const logged = new WeakMap<object, Fields>();

/** An object of a class of the same name, with the values in the place of accessors. */
function inspect(this: Fields): object {
  const name = typeName(this);
  const view = getOrAdd(logged, this, () => new { [name]: class {} }[name]!() as Fields);
  for (const key in view) delete view[key];
  delete Object.assign(view, this[DATA], this)[DATA];
  return view;
}

/** Has Node's console show the values of an object's accessors, or of those that inherit from it. */
export function logValues(object: object): void {
  if (!(INSPECT in object)) {
    Object.defineProperty(object, INSPECT, { value: inspect, writable: true });
  }
}
