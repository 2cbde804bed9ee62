import { report } from '../../reactivity/basics/report.js';
import { soon } from '../../reactivity/basics/timers.js';
import {
  hasMethod,
  isObject,
  isThenable,
  messageOf,
  typeName,
} from '../../reactivity/basics/value-kinds.js';
import { Cell, type Subscriber } from '../../reactivity/cell.js';
import { CELLS, findCells, OWNER, RECHECK } from '../../reactivity/cells.js';
import { changedCell, detach } from '../../reactivity/links.js';
import { enqueue, holdNotifications, type Reaction } from '../../reactivity/notifications.js';
import { record } from '../../reactivity/record.js';
import { track, untracked } from '../../reactivity/tracking.js';
import { IS_SERVICE } from '../objects/data.js';
import { defineReactive } from '../objects/reactive-accessor.js';
import { ReactiveObject } from '../objects/reactive-object.js';

import { replaceFieldMessages, type FieldMessage } from './field-messages.js';
import { FINDINGS, validationsByCell, type Findings } from './findings.js';
import { areSameErrors, badTextIssues, errorsByPath, messagesOf, type Issue } from './issues.js';
import { schemaView } from './schema-view.js';

interface Outcome {
  readonly issues?: readonly Issue[] | undefined;
}

/** A schema that follows the Standard Schema interface, as those of Zod, Valibot and ArkType do. */
export interface StandardSchema {
  readonly '~standard': { readonly validate: (value: unknown) => Outcome | Promise<Outcome> };
}

/** The state of a view model under a schema. All three properties are reactive. */
export interface Validation {
  /** True when the present values have been checked and passed, and no bound control holds bad text. */
  readonly valid: boolean;
  /** True while an async schema is checking the present values. */
  readonly pending: boolean;
  /** The messages of bad text and of the last check, by dotted path; those about the whole are under `''`. */
  readonly errors: Readonly<Record<string, readonly string[] | undefined>>;
}

/** Options of {@link validate}. */
export interface ValidateOptions {
  /** Ends the validation, and withdraws its messages from bound controls. */
  signal?: AbortSignal;
}

/** Checks a view model whenever something that the schema read has changed. */
class Validator implements Reaction {
  isQueued = false;
  readonly state = new ReactiveObject() as ReactiveObject & Validation;
  /** The reads of the latest check. An async schema makes them in several goes. */
  private readers: Subscriber[] = [];
  /** Follows the bad text in controls that are bound to what the schema has reached. */
  private readonly badText = this.createReader();
  private reached = new Map<object, string>();
  /** What the last check that finished found. */
  private issues: Outcome['issues'];
  private isPending = false;
  /** Whether anything that it follows may have changed since it last looked. */
  isDirty = false;
  private messages: FieldMessage[] = [];
  private fieldCount = 0;
  private isChecking = false;
  /** Changes with each check. */
  private readonly checks = new Cell('a validation');

  constructor(
    private readonly viewModel: object,
    private readonly schema: StandardSchema,
  ) {
    defineReactive(this.state, 'valid', false);
    defineReactive(this.state, 'pending', false);
    defineReactive(this.state, 'errors', errorsByPath([]));
  }

  /** Checks again if that is due. A validation made in a constructor may have missed some fields. */
  react(): void {
    if (this.isChecking || !this.readers.length) return;
    findCells(this.viewModel)?.[RECHECK]?.();
    const hasNewFields = this.fieldCount !== Object.keys(this.viewModel).length;
    this.isDirty = false;
    if (hasNewFields || this.readers.some(changedCell)) this.check();
    else if (changedCell(this.badText)) this.showState();
  }

  get findings(): Findings {
    track(this.checks);
    return { reached: this.reached, issues: this.issues ?? [] };
  }

  abandon(): string {
    return 'what a validation reads';
  }

  check(): void {
    this.forget();
    const { readers, viewModel } = this;
    this.fieldCount = Object.keys(viewModel).length;
    const reached = (this.reached = new Map<object, string>());
    const read = <T>(get: () => T): T => this.read(readers, get);
    const finish = ({ issues }: Outcome): void => {
      // A slow result is of no interest once a newer check has begun, or is due.
      if (
        readers === this.readers &&
        !(this.isPending && this.isDirty && readers.some(changedCell))
      ) {
        this.publish(issues);
      }
    };
    const fail = (error: unknown): void => {
      report(error);
      finish({ issues: [{ message: messageOf(error), thrown: error } as Issue] });
    };
    this.isChecking = true;
    holdNotifications(() => {
      try {
        const outcome = read(() =>
          this.schema['~standard'].validate(schemaView(viewModel, read, reached)),
        );
        if (!isThenable(outcome)) return this.publish(outcome.issues);
        this.isPending = true;
        this.showState();
        outcome.then(finish, fail);
      } catch (error) {
        fail(error);
      } finally {
        this.isChecking = false;
      }
    });
  }

  end(): void {
    this.forget();
    detach(this.badText.links);
    holdNotifications(() => {
      Object.assign(this.state, { pending: false });
      replaceFieldMessages(this.messages, []);
    });
  }

  private read<T>(readers: Subscriber[], get: () => T): T {
    if (readers !== this.readers || (this.isChecking && readers.length)) return get();
    const reader = this.createReader();
    readers.push(reader);
    return record(reader, get);
  }

  private createReader(): Subscriber {
    const notify = (): void => {
      this.isDirty = true;
      enqueue(this);
    };
    return { links: undefined, isConnected: true, notify };
  }

  private forget(): void {
    for (const { links } of this.readers) detach(links);
    this.readers = [];
  }

  private publish(issues: Outcome['issues']): void {
    const previous = this.messages;
    this.issues = issues;
    this.isPending = false;
    this.messages = (issues ?? []).flatMap((issue) => messagesOf(this.viewModel, issue));
    holdNotifications(() => {
      this.checks.tick();
      this.showState();
      replaceFieldMessages(previous, this.messages);
    });
  }

  private showState(): void {
    const { issues, isPending: pending, state } = this;
    const badText = record(this.badText, () => badTextIssues(this.reached));
    const errors = errorsByPath([...badText, ...(issues ?? [])]);
    const isSame = areSameErrors(errors, state.errors);
    const valid = !pending && !issues && !badText.length;
    holdNotifications(() => Object.assign(state, { valid, pending }, !isSame && { errors }));
  }
}

/**
 * Checks a view model against a schema, now and whenever something the schema reads changes. Its
 * messages also reach the controls that are bound to the properties they concern.
 *
 * @example
 * validation = validate(this, z.object({ passengers: z.number().max(400) }));
 */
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
  const validator = new Validator(viewModel, schema);
  let isYoung = true;
  let hasLooked = false;
  /**
   * Inside a batch the check may still be due, and a read must see its result. Looking for new
   * fields takes as long as the form is, so once it has been constructed that is done once a tick.
   */
  const current = (): Validation => {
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
  const validation: Validation = {
    get valid() {
      return current().valid;
    },
    get pending() {
      return current().pending;
    },
    get errors() {
      return current().errors;
    },
  };
  const cells = Object.assign(findCells(validator.state)!, { [OWNER]: validation });
  validationsByCell.set(cells.valid as Cell, validation);
  return Object.defineProperties(validation, {
    [FINDINGS]: { get: () => (current(), validator.findings) },
    [IS_SERVICE]: {},
    toJSON: { value: () => undefined },
    [CELLS]: { value: cells },
  });
}
