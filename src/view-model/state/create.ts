import { typeName } from '../../reactivity/basics/value-kinds.js';
import type { Type } from './declared-types.js';

/** Makes a new instance of one of the application's classes, in place of `new Class()`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the application knows its constructors
export type Create = (type: new (...args: any[]) => object) => object;

/** The instances that a `create` has given, each with that function. */
export const creators = /* @__PURE__ */ new WeakMap<object, Create>();

/** Makes an instance that data is about to be written over, so it must be nobody else's. */
export function instantiate(type: Type, create: Create | undefined): object {
  if (!create) return new type();
  const made: unknown = create(type);
  if (!(made instanceof type)) {
    throw new TypeError(`create(${type.name}) must give a ${type.name}, not ${typeName(made)}.`);
  }
  if (creators.has(made)) {
    throw new TypeError(`create(${type.name}) must give a new instance each time.`);
  }
  creators.set(made, create);
  return made;
}
