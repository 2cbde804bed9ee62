import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { soon } from '../../reactivity/basics/timers.js';
import { hasMethod, isObject, typeName } from '../../reactivity/basics/value-kinds.js';
import type { Cell } from '../../reactivity/cell.js';
import { CELLS, findCells, unwrap } from '../../reactivity/cells.js';
import { ComputedCell } from '../../reactivity/computed-cell.js';
import { untracked } from '../../reactivity/tracking.js';
import { IS_SERVICE } from '../objects/data.js';
import type { PathArgument, PathHint } from '../paths/path-types.js';
import { isAnySubmitted } from './due-messages.js';
import { FINDINGS, findingsOf, validationsByCell } from './findings.js';
import { dueMessage, messageReader } from './message-reader.js';
import { withoutViews } from './schema-output.js';
import type { ServerMessages } from './server-errors.js';
import type { Fitting, OutputOf, StandardSchema } from './standard-schema.js';
import { Validator, type State } from './validator.js';

/** The state of a view model under a schema. Its properties are reactive. */
export interface Validation<Output = unknown> {
  /** True when the present values have been checked and passed, no bound control holds bad text, and no server's error stands. */
  readonly valid: boolean;
  /** True while an async schema is checking the present values. */
  readonly pending: boolean;
  /** The messages of bad text, of a server and of the last check, by dotted path; those about the whole are under `''`. */
  readonly errors: Readonly<Record<string, readonly string[] | undefined>>;
  /** What the schema has made of the values, with its transformations, while they are valid. */
  readonly output: Output | undefined;
  /**
   * What to show beside a property: its first error, once its control has been left or the form has
   * been submitted. The path `''` stands for the source as a whole. Reactive.
   *
   * @example
   * html`<small>${from(() => validation.message(link, 'url'))}</small>`;
   */
  message<Source, Keys extends keyof Source, P extends string>(
    source: Pick<Source, Keys> | null | undefined,
    path: PathHint<Pick<Source, Keys>, P>,
  ): string | undefined;
  message(source: object | null | undefined, path: ''): string | undefined;
  message<Source extends object | null | undefined, P extends string>(
    source: Source,
    path: PathArgument<Source, P>,
  ): string | undefined;
  message<Source, Keys extends keyof Source, P extends string>(
    source: Pick<Source, Keys> | null | undefined,
    path: PathArgument<Pick<Source, Keys>, P>,
  ): string | undefined;
  /**
   * Takes a server's messages, by dotted path, in the place of its earlier ones. Each follows its
   * object, and goes when its value changes.
   *
   * @example
   * validation.setErrors({ 'links.1.url': 'Taken', '': 'Could not save.' });
   */
  setErrors(errors: ServerMessages): void;
}

/** Options of {@link validate}. */
export interface ValidateOptions {
  /** Ends the validation, and withdraws its messages from bound controls. */
  signal?: AbortSignal;
}

/** Each message is a computed value, so that its reader hears only of a change to what it shows. */
function cachedMessages(validation: object): (owner: object, key: string) => unknown {
  const cells = new WeakMap<object, Map<string, ComputedCell>>();
  const isSubmitted = new ComputedCell('message', validation, () =>
    isAnySubmitted(findingsOf(validation).reached.keys()),
  );
  const createCell = (owner: object, key: string): ComputedCell =>
    new ComputedCell(key, validation, () =>
      dueMessage(validation, owner, key, () => isSubmitted.read()),
    );
  return (owner, key) => {
    const ofOwner = getOrAdd(cells, owner, () => new Map<string, ComputedCell>());
    return getOrAdd(ofOwner, key, () => createCell(owner, key)).read();
  };
}

/**
 * Checks a view model against a schema, now and whenever something the schema reads changes. Its
 * messages also reach the controls that are bound to the properties they concern.
 *
 * @example
 * validation = validate(this, z.object({ passengers: z.number().max(400) }));
 */
export function validate<ViewModel extends object, Schema extends StandardSchema>(
  viewModel: ViewModel,
  schema: Schema & NoInfer<Fitting<ViewModel, Schema>>,
  options?: ValidateOptions,
): Validation<OutputOf<Schema>>;
export function validate(
  viewModel: object,
  schema: StandardSchema,
  { signal }: ValidateOptions = {},
): Validation {
  if (!isObject(viewModel)) {
    throw new TypeError(`validate() needs a view model, not ${typeName(viewModel)}.`);
  }
  if (!hasMethod((schema as Partial<StandardSchema> | undefined)?.['~standard'], 'validate')) {
    throw new TypeError(`validate() needs a Standard Schema, not ${typeName(schema)}.`);
  }
  const validation = {} as Validation;
  const validator = new Validator(validation, unwrap(viewModel), schema);
  let isYoung = true;
  let hasLooked = false;
  /**
   * Inside a batch the check may still be due, and a read must see its result. Looking for new
   * fields takes as long as the form is, so once it has been constructed that is done once a tick.
   */
  const current = (): State => {
    if (validator.isDirty || isYoung || !hasLooked) untracked(() => validator.react());
    if (!hasLooked) soon(() => (hasLooked = false));
    hasLooked = true;
    return validator.state;
  };
  if (!signal?.aborted) {
    untracked(() => validator.check());
    soon(() => (current(), (isYoung = false)));
    signal?.addEventListener('abort', () => validator.end());
  }
  const message = messageReader(cachedMessages(validation));
  const output = new ComputedCell('output', validation, () =>
    validator.state.valid ? withoutViews(validator.output, unwrap(viewModel)) : undefined,
  );
  const cells = findCells(validator.state)!;
  validationsByCell.set(cells.valid as Cell, validation);
  for (const name of ['valid', 'pending', 'errors'] as const) {
    const get = (): unknown => current()[name];
    Object.defineProperty(validation, name, { get, enumerable: true, configurable: true });
  }
  return Object.defineProperties(validation, {
    output: { get: () => (current(), output.read()) },
    message: { value: (source: unknown, path: string) => (current(), message(source, path)) },
    setErrors: {
      value: (errors: ServerMessages) => untracked(() => (current(), validator.setErrors(errors))),
    },
    [FINDINGS]: { get: () => (current(), validator.findings) },
    [IS_SERVICE]: {},
    toJSON: { value: () => undefined },
    [CELLS]: { value: cells },
  });
}
