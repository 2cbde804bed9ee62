import type { ObservableCollection } from '../collections/observable-collection.js';
import type { ObservableMap } from '../collections/observable-map.js';

type Forbidden = '__proto__' | 'constructor' | 'prototype';

/** The segments that may follow a value of type `T`. */
type Segment<T> = T extends readonly unknown[] | ObservableCollection<unknown>
  ? `${number}` | (keyof T & string)
  : T extends ObservableMap<infer Key, unknown>
    ? ((Key | keyof T) & string) | `${Key & number}`
    : Exclude<`${keyof T & (string | number)}`, Forbidden>;

/** The segments that are worth offering: those that are not methods. */
type Offered<T> =
  T extends ObservableMap<infer Key, unknown>
    ? (Key & string) | `${Key & number}` | 'size'
    : Segment<T> extends infer Key extends string
      ? Key extends keyof T
        ? 0 extends 1 & T[Key]
          ? Key
          : NonNullable<T[Key]> extends (...args: never[]) => unknown
            ? never
            : Key
        : Key
      : never;

/** The type one segment further on. A null link gives `undefined`. */
type Step<T, Key extends string> = T extends null | undefined
  ? undefined
  : Key extends keyof T
    ? T[Key]
    : T extends ObservableMap<unknown, infer Value>
      ? Value | undefined
      : Key extends `${infer Index extends number}`
        ? T extends Iterable<infer Item>
          ? Item | undefined
          : T[Index & keyof T]
        : undefined;

/**
 * `P`, if it is a path into `T`; otherwise the paths that could have been meant. Only the given
 * path is followed, so recursive types cost nothing.
 */
export type Path<T, P extends string> = P extends `${infer Head}.${infer Rest}`
  ? Head extends Segment<NonNullable<T>>
    ? `${Head}.${Path<Step<NonNullable<T>, Head>, Rest>}`
    : Offered<NonNullable<T>>
  : P extends Segment<NonNullable<T>>
    ? P
    : Offered<NonNullable<T>>;

/** The type of the value at path `P` of `T`. */
export type PathValue<T, P extends string> = P extends `${infer Head}.${infer Rest}`
  ? PathValue<Step<T, Head>, Rest>
  : Step<T, P>;

/** The type of a parameter that takes a path: infers `P`, and refuses it unless it is valid. */
export type PathArgument<T, P extends string> = P extends Path<T, P> ? P : Path<T, P>;

// With many overloads, an editor completes an argument from the first, and an error comes from the
// last. So a function that takes a path begins with a `PathHint` and ends with a `PathArgument`,
// and infers both from a `Pick` of its source. That gives public members even for the type `this`.

/** The ways to go on with a path that is not finished. No argument fits it. */
export type PathHint<T, P extends string> = [P] extends [never]
  ? P
  : string extends P
    ? never
    : P extends Path<T, P>
      ? never
      : Path<T, P>;

/**
 * Something that has path `P`. The compiler leaves {@link Path} unresolved for the type `this`, so
 * an object that is its own source is checked by its view model, or else against this shape.
 */
export type Shape<P extends string> = P extends `${infer Head}.${infer Rest}`
  ? { readonly [Key in Head]: Shape<Rest> | null | undefined }
  : P extends Forbidden
    ? never
    : { readonly [Key in P]: unknown };

/** The type of the value at path `P` of something that has its {@link Shape}. */
export type ShapeValue<T, P extends string> = P extends `${infer Head}.${infer Rest}`
  ? ShapeValue<NonNullable<T[Head & keyof T]>, Rest> | undefined
  : T[P & keyof T];
