import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { typeName } from '../../reactivity/basics/value-kinds.js';

// Test libraries and consoles go by an object's own properties, and a view model's are accessors of
// its class. So it has one more of its own, under a symbol, whose value is a copy of its data.

export const DATA = Symbol.for('advanced-element.data');
/** On a prototype: the descriptor of `DATA` for its instances. */
export const DESCRIBES_DATA = Symbol();
/** Node's name for the method that says what to log. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** A setter that does nothing lets `Object.assign` copy a view model, and share nothing. */
export const describeData = (get: (this: never) => unknown): PropertyDescriptor => ({
  get,
  set(): void {},
  enumerable: true,
});

/** One stand-in for each object, so that Node finds cycles. */
const logged = new WeakMap<object, Record<PropertyKey, unknown>>();

/** An object of a class of the same name, with the values in the place of accessors. */
export function inspect(this: Record<PropertyKey, unknown>): object {
  const name = typeName(this);
  const view = getOrAdd(
    logged,
    this,
    () => new { [name]: class {} }[name]!() as Record<string, unknown>,
  );
  for (const key in view) delete view[key];
  delete Object.assign(view, this[DATA], this)[DATA];
  return view;
}
