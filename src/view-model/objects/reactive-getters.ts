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
