import { getterKinds } from './reactive-accessor.js';
import { typeName } from './value-kinds.js';

/** The prototypes whose instances have been found sound. */
const checked = new WeakSet<object>();

/** The name and kind of each reactive or computed accessor that an object inherits. */
export function* inheritedAccessors(object: object): Generator<[name: string, kind: string]> {
  while ((object = Object.getPrototypeOf(object) as object)) {
    for (const name of Object.getOwnPropertyNames(object)) {
      const kind = getterKinds.get(Object.getOwnPropertyDescriptor(object, name)!.get as object);
      if (kind) yield [name, kind];
    }
  }
}

/**
 * Refuses an object with a class field that hides a reactive accessor, since writes to it would
 * notify nobody. Fields are defined after any code of ours has run, so the check waits for the
 * first use of each class.
 */
export function assertNoHiddenFields(object: object): void {
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (!prototype || checked.has(prototype)) return;
  for (const [name] of inheritedAccessors(object)) {
    if (Object.getOwnPropertyDescriptor(object, name)?.writable) {
      throw hiddenFieldError(object, name);
    }
  }
  checked.add(prototype);
}

/** The error for a class field that hides a reactive property. */
export const hiddenFieldError = (object: object, name: string): Error =>
  new TypeError(
    `The class field ${typeName(object)}.${name} hides a reactive property. ` +
      'Make it a decorated accessor, or assign it in the constructor.',
  );
