import type { Issue } from './issues.js';

/** What a schema gives for a value. */
export interface Outcome {
  readonly issues?: readonly Issue[] | undefined;
  readonly value?: unknown;
}

/** A schema that follows the Standard Schema interface, as those of Zod, Valibot and ArkType do. */
export interface StandardSchema<Input = unknown, Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Outcome | Promise<Outcome>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** Which of the primitive types a value can have. A schema sees any object in a form of its own. */
type KindOf<T> = unknown extends T
  ? string
  : T extends string
    ? 'string'
    : T extends number
      ? 'number'
      : T extends boolean
        ? 'boolean'
        : T extends bigint
          ? 'bigint'
          : T extends null | undefined
            ? never
            : keyof T extends never
              ? string
              : 'object';

// The compiler leaves a condition on `this`, or on a type parameter, undecided. Under `keyof` it goes by
// the constraint instead, if the condition distributes. So a verdict is a type whose keys are any
// string, or else an objection.

type Passed = Record<string, true>;

/** Objects if no value of one type is of the other's kind. A field that is only ever null has no kind. */
type OnKinds<Given, Wanted, Objection extends string> = Record<
  [KindOf<Given>] extends [never]
    ? string
    : [KindOf<Given> & KindOf<Wanted>] extends [never]
      ? Objection
      : string,
  true
>;

type OnEachKind<Given, Wanted, Objection extends string, OnWhole> = Given extends unknown
  ? Wanted extends unknown
    ? OnKinds<Given, Wanted, Objection> & OnWhole
    : never
  : never;

/** A union is judged as a whole, and a type parameter by its constraint. Either way can pass it. */
type OnTypes<Given, Wanted, Objection extends string> = OnEachKind<
  NonNullable<Given>,
  NonNullable<Wanted>,
  Objection,
  OnKinds<Given, Wanted, Objection>
>;

type OnField<ViewModel, Input, Key> = Key extends keyof ViewModel & string
  ? OnTypes<ViewModel[Key], Input[Key & keyof Input], `The schema has another type for ${Key}`>
  : Passed;

/** Of a union's fields, those that all its members have are judged. */
type Verdict<ViewModel, Input> = ViewModel extends unknown
  ? | OnTypes<{ any: 1 }, Input, 'The schema must be for an object'>
    | OnField<ViewModel, Input, keyof Input>
  : never;

type TypesOf<Schema extends StandardSchema> = NonNullable<Schema['~standard']['types']>;

export type OutputOf<Schema extends StandardSchema> = TypesOf<Schema>['output'];

type OnSchema<ViewModel, Schema> = Schema extends StandardSchema
  ? Verdict<ViewModel, NonNullable<TypesOf<Schema>['input']>>
  : Passed;

/** Passes a schema whose keys are not known. */
type OnKeys<Key> = Key extends unknown ? Record<string extends Key ? string : never, true> : never;

/** Refuses a schema that no state of a view model could pass, by refusing the name of its vendor. */
export interface Fitting<ViewModel, Schema extends StandardSchema> {
  readonly '~standard': {
    readonly vendor?:
      keyof OnSchema<ViewModel, Schema> | keyof OnKeys<keyof TypesOf<Schema>['input'] & string>;
    readonly validate: unknown;
  };
}
