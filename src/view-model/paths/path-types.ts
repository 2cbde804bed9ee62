import type { ObservableCollection } from '../collections/observable-collection.js';

type Forbidden = '__proto__' | 'constructor' | 'prototype';

/** The segments that may follow a value of type `T`. */
type Segment<T> = T extends readonly unknown[] | ObservableCollection<unknown>
  ? `${number}` | (keyof T & string)
  : Exclude<`${keyof T & (string | number)}`, Forbidden>;

/** The type one segment further on. A null link gives `undefined`. */
type Step<T, Key extends string> = T extends null | undefined
  ? undefined
  : Key extends keyof T
    ? T[Key]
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
    : Segment<NonNullable<T>>
  : P extends Segment<NonNullable<T>>
    ? P
    : Segment<NonNullable<T>>;

/** The type of the value at path `P` of `T`. */
export type PathValue<T, P extends string> = P extends `${infer Head}.${infer Rest}`
  ? PathValue<Step<T, Head>, Rest>
  : Step<T, P>;

/** The type of a parameter that takes a path: infers `P`, and refuses it unless it is valid. */
export type PathArgument<T, P extends string> = P extends Path<T, P> ? P : Path<T, P>;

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
