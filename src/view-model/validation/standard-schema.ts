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

type OnEachKind<Given, Wanted, Objection extends string> = Given extends unknown
  ? Wanted extends unknown
    ? OnKinds<Given, Wanted, Objection>
    : never
  : never;

/** The first judges a union as a whole, and the second judges type parameters. Either can pass it. */
type OnTypes<Given, Wanted, Objection extends string> = OnKinds<Given, Wanted, Objection> &
  OnEachKind<NonNullable<Given>, NonNullable<Wanted>, Objection>;

type OnFields<ViewModel, Input, Key = keyof Input> = Key extends keyof ViewModel &
  keyof Input &
  string
  ? OnTypes<ViewModel[Key], Input[Key], `The schema has another type for ${Key}`>
  : Passed;

type Verdict<ViewModel, Input> = ViewModel extends unknown
  ? Input extends unknown
    ? Passed | OnFields<ViewModel, Input>
    : never
  : never;

/** Refuses a schema that no state of a view model could pass, by refusing the name of its vendor. */
export interface Fitting<ViewModel, Input> {
  readonly '~standard': {
    readonly vendor?: keyof OnTypes<{ any: 1 }, Input, 'The schema must be for an object'> &
      (keyof Verdict<ViewModel, NonNullable<Input>> | keyof OnFields<ViewModel, Input>);
    readonly validate: unknown;
  };
}
