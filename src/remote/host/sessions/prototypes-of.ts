/** The prototypes of an object's class and of those that it extends, without `Object`'s. */
export function prototypesOf(object: object): object[] {
  const prototype = Object.getPrototypeOf(object) as object | null;
  return prototype && prototype !== Object.prototype ? [prototype, ...prototypesOf(prototype)] : [];
}
