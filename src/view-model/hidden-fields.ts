import { CELLS, Cells, findCells, RECHECK } from '../reactivity/cells.js';
import { reporting } from '../reactivity/report.js';
import { soon } from '../reactivity/timers.js';
import { typeName } from '../reactivity/value-kinds.js';

/** The getters that this library made, and whether each is a reactive property's or a computed one. */
export const reactiveGetters = new WeakMap<object, boolean>();

const { __lookupGetter__: getterOf } = Object.prototype as Record<string, (name: string) => object>;

/** Whether reading a property gives what a reactive accessor holds, with no other getter in between. */
export const isReactiveProperty = (object: object, name: string): boolean =>
  !!reactiveGetters.get(getterOf!.call(object, name));

/** The names of the reactive accessors that an object inherits, and perhaps of the computed ones. */
export function inheritedAccessors(object: object, withComputed?: boolean): string[] {
  const names = [];
  while ((object = Object.getPrototypeOf(object) as object)) {
    for (const name of Object.getOwnPropertyNames(object)) {
      const isReactive = reactiveGetters.get(Object.getOwnPropertyDescriptor(object, name)!.get!);
      if (isReactive || (withComputed && isReactive === false)) names.push(name);
    }
  }
  return names;
}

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

/** The cells of an object, made on first use. */
export const cellsOf = (owner: object): Cells => findCells(owner) ?? createCells(owner);

/** Gives an object its cells. */
export function createCells(owner: object): Cells {
  const cells = new Cells(owner);
  const prototype = Object.getPrototypeOf(owner) as object | null;
  // An accessor may be read on the prototype itself, whose cells every instance would then share.
  if (owner.constructor?.prototype === owner) return cells;
  Object.defineProperty(owner, CELLS, { value: cells });
  if (prototype && !seen.has(prototype)) {
    seen.add(prototype);
    // Fields are defined after any code of ours has run, and a direct read calls none.
    soon(
      () => verdicts.get(prototype) === false || reporting(() => inspectFields(owner, prototype)),
    );
  }
  return cells;
}
