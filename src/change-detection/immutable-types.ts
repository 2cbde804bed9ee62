import { assertFunction } from '../reactivity/basics/assertions.js';
import { hasMethod } from '../reactivity/basics/value-kinds.js';

/**
 * The key of a method `(other) => boolean`. By having it, a class promises that its instances are
 * never mutated. A library can use `Symbol.for('advanced-element.equals')` without importing this.
 *
 * @example
 * class Money {
 *   constructor(readonly cents: number) {}
 *   [equals](other: Money) {
 *     return this.cents === other.cents;
 *   }
 * }
 */
export const equals: unique symbol = Symbol.for('advanced-element.equals') as never;

/** Says whether two values of one class are equal. */
export type Equality = (a: never, b: never) => unknown;

/** A class, whether or not its constructor is public. */
interface ClassOf<T> {
  readonly prototype: T;
}

/** By exact prototype: a subclass may add state that changes, and so is not covered. */
const registered = new WeakMap<object, Equality>();

const byEqualsMethod = (a: object, b: object): unknown => hasMethod(a, 'equals') && a.equals(b);
const byEqualsSymbol = (a: Record<symbol, (other: object) => unknown>, b: object): unknown =>
  a[equals]!(b);
const byText = (a: unknown, b: unknown): boolean => String(a) === String(b);

/**
 * Declares that instances of a class are never mutated. Two are equal when `equals` says so, which
 * defaults to their own `equals` method, if any. Subclasses must be registered on their own.
 *
 * @example
 * registerImmutable(DateTime);
 * registerImmutable(Decimal, (a, b) => a.eq(b));
 */
export function registerImmutable<T extends object>(
  type: ClassOf<T>,
  equals: (a: T, b: T) => boolean = byEqualsMethod as never,
): void {
  assertFunction(type, 'The class given to registerImmutable()');
  assertFunction(equals, 'The equals given to registerImmutable()');
  registered.set(type.prototype, equals);
}

/**
 * The decorator form of {@link registerImmutable}.
 *
 * @example
 * @immutable
 * class Seat {
 *   constructor(readonly row: number) {}
 * }
 */
export function immutable(type: ClassOf<object>, _context?: ClassDecoratorContext): void {
  registerImmutable(type);
}

/** How to compare a value whose class promises that it is never mutated; else `undefined`. */
export function promisedEquality(value: object): Equality | undefined {
  const equality = registered.get(Object.getPrototypeOf(value) as object);
  if (equality) return equality;
  if (hasMethod(value, equals)) return byEqualsSymbol;
  // A Temporal value's text is all of its state, and not every type has an `equals`.
  const tag = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  return tag?.startsWith('Temporal.') ? byText : undefined;
}

/**
 * The contents of an Immutable.js collection or record, which must be immutable in their turn. A
 * lazy `Seq` may be a view of anything, and `asMutable()` is what it says, so those have none.
 */
export function persistentContents(value: object): Iterable<unknown[]> | undefined {
  const marks = value as Record<string, unknown>;
  return (marks['@@__IMMUTABLE_ITERABLE__@@'] || marks['@@__IMMUTABLE_RECORD__@@']) &&
    !marks['@@__IMMUTABLE_SEQ__@@'] &&
    !marks.__ownerID
    ? (value as { entries(): Iterable<unknown[]> }).entries()
    : undefined;
}

/** How to compare two immutable values of one class, unless it is by structure. */
export const equalityOf = (value: object): Equality | undefined =>
  promisedEquality(value) ?? (persistentContents(value) && byEqualsMethod);
