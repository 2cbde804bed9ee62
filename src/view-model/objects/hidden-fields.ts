import { reporting } from '../../reactivity/basics/report.js';
import { soon } from '../../reactivity/basics/timers.js';
import { typeName } from '../../reactivity/basics/value-kinds.js';
import { findCells, RECHECK } from '../../reactivity/cells.js';
import { inheritedAccessors } from './reactive-getters.js';

/** Throws if a class field hides one of these accessors, since writes to it would notify nobody. */
export function assertNotHidden(object: object, names: Iterable<PropertyKey>): void {
  for (const name of names) {
    if (
      Object.getOwnPropertyDescriptor(object, name)?.writable &&
      name in Object.getPrototypeOf(object)
    ) {
      throw new TypeError(
        `The class field ${typeName(object)}.${String(name)} hides a reactive property. ` +
          'Make it a decorated accessor, or assign it in the constructor.',
      );
    }
  }
}

/** Whether the instances of a class have been found sound. */
const verdicts = new WeakMap<object, boolean>();
/** The classes that have had an instance. */
const seen = new WeakSet<object>();

function inspectFields(object: object, prototype: object): void {
  verdicts.set(prototype, false);
  // Another decorator may have wrapped our getter, but then the property has a cell.
  const named = Object.keys(findCells(object) ?? {});
  assertNotHidden(object, [...named, ...inheritedAccessors(object, true)]);
  verdicts.set(prototype, true);
}

/** Refuses an object with a hidden field. Call it before following the object. */
export function checkFields(object: object): void {
  findCells(object)?.[RECHECK]?.();
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (prototype && !verdicts.get(prototype)) inspectFields(object, prototype);
}

/** Reports a hidden field in the first instance of a class, whose direct reads call no code of ours. */
export function checkFieldsLater(object: object): void {
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (!prototype || seen.has(prototype)) return;
  seen.add(prototype);
  soon(
    () => verdicts.get(prototype) === false || reporting(() => inspectFields(object, prototype)),
  );
}
