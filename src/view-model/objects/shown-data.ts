// Test libraries go by an object's own properties, and a view model's are accessors of its class. So
// it has one more of its own, under a symbol, whose value is a copy of its data.

export const DATA = Symbol.for('advanced-element.data');
/** Node's name for the method that says what to log. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** A setter that does nothing lets `Object.assign` copy a view model, and share nothing. */
export const describeData = (get: (this: never) => unknown): PropertyDescriptor => ({
  get,
  set(): void {},
  enumerable: true,
});
