import { Cell } from './cell.js';
import { cellsOf, unwrap } from './cells.js';
import { getterKinds, reactiveAccessor } from './reactive-accessor.js';

/**
 * Makes a property notify whoever reads it. Works on any class, with standard decorators (on an
 * `accessor`) and with `experimentalDecorators`. Writing the same value notifies nobody.
 *
 * @example
 * class Flight extends ReactiveObject {
 *   @reactive accessor passengers = 0;
 * }
 */
export function reactive<This extends object, Value>(
  target: ClassAccessorDecoratorTarget<This, Value>,
  context: ClassAccessorDecoratorContext<This, Value>,
): ClassAccessorDecoratorResult<This, Value>;
export function reactive(prototype: object, name: PropertyKey, accessor?: PropertyDescriptor): void;
export function reactive(
  target: object,
  context: DecoratorContext | PropertyKey,
  existing?: PropertyDescriptor,
): unknown {
  if (typeof context !== 'object') return legacyReactive(target, context, existing);
  const name = context.name!;
  if (context.kind !== 'accessor') throw misuse(name);
  const key = context.private ? Symbol() : name;
  return {
    ...reactiveAccessor(name, key),
    // The value lives in the cell: the accessor's own storage is private, so a proxy cannot read it.
    init(this: object, value: unknown): void {
      const cells = cellsOf(this);
      if (cells[key]) (this as Record<PropertyKey, unknown>)[key] = value;
      else cells[key] = new Cell(name, value);
    },
  };
}

const misuse = (name: PropertyKey): Error =>
  new TypeError(`@reactive cannot decorate this member. Write "accessor ${String(name)}".`);

function legacyReactive(
  prototype: object,
  name: PropertyKey,
  existing?: PropertyDescriptor,
): PropertyDescriptor {
  if (existing && !existing.set) throw misuse(name);
  const accessor = reactiveAccessor(name);
  const descriptor: PropertyDescriptor = { ...accessor, configurable: true };
  if (existing) {
    // An `accessor` has put its initial value in its own storage, which a cell takes over on first
    // use. A hand-written setter goes on deciding what is stored.
    const adopt = (object: object): void => {
      cellsOf(object)[name] ??= new Cell(name, existing.get?.call(unwrap(object)));
    };
    descriptor.get = function (this: object): unknown {
      adopt(this);
      return accessor.get.call(this);
    };
    descriptor.set = function (this: object, value: unknown): void {
      adopt(this);
      const owner = unwrap(this);
      existing.set!.call(owner, value);
      accessor.set.call(this, existing.get?.call(owner));
    };
    getterKinds.set(descriptor.get, 'reactive');
  }
  Object.defineProperty(prototype, name, descriptor);
  return descriptor;
}
