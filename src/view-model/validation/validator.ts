import { report } from '../../reactivity/basics/report.js';
import { soon } from '../../reactivity/basics/timers.js';
import { isThenable, messageOf } from '../../reactivity/basics/value-kinds.js';
import { Cell, type Subscriber } from '../../reactivity/cell.js';
import { findCells, OWNER, RECHECK } from '../../reactivity/cells.js';
import { changedCell, detach } from '../../reactivity/links.js';
import { enqueue, holdNotifications, type Reaction } from '../../reactivity/notifications.js';
import { record } from '../../reactivity/record.js';
import { track } from '../../reactivity/tracking.js';
import { defineReactive } from '../objects/reactive-accessor.js';
import { ReactiveObject } from '../objects/reactive-object.js';
import { replaceFieldMessages, type FieldMessage } from './field-messages.js';
import { pendingValidations, type Findings } from './findings.js';
import {
  areSameErrors,
  badTextIssues,
  errorsByPath,
  issuesIn,
  messagesOf,
  type Errors,
  type Finding,
} from './issues.js';
import { schemaView } from './schema-view.js';
import { ServerErrors, type ServerMessages } from './server-errors.js';
import type { Outcome, StandardSchema } from './standard-schema.js';

/** The reactive properties of a validation. */
export interface State {
  readonly valid: boolean;
  readonly pending: boolean;
  readonly errors: Errors;
}

/** What the last check that finished found. */
interface Verdict {
  readonly issues?: readonly Finding[] | undefined;
  readonly messages: FieldMessage[];
  readonly output?: unknown;
}

/** Checks a view model whenever something that the schema read has changed. */
export class Validator implements Reaction {
  isQueued = false;
  readonly state = new ReactiveObject() as ReactiveObject & State;
  /** Whether anything that it follows may have changed since it last looked. */
  isDirty = false;
  /** The reads of the latest check. An async schema makes them in several goes. */
  private readers: Subscriber[] = [];
  /** Follows the bad text in controls that are bound to what the schema has reached, and what a server's errors are about. */
  private readonly extras = this.createReader();
  private reached = new Map<object, string>();
  private verdict: Verdict = { messages: [] };
  private readonly serverErrors: ServerErrors;
  private serverIssues: Finding[] = [];
  private isPending = false;
  private isAsync = false;
  private messages: FieldMessage[] = [];
  private fieldCount = 0;
  private isChecking = false;
  /** Changes with the findings. */
  private readonly checks = new Cell('a validation');

  constructor(
    private readonly validation: object,
    private readonly viewModel: object,
    private readonly schema: StandardSchema,
  ) {
    this.serverErrors = new ServerErrors(viewModel);
    defineReactive(this.state, 'valid', false);
    defineReactive(this.state, 'pending', false);
    defineReactive(this.state, 'errors', errorsByPath([]));
    findCells(this.state)![OWNER] = validation;
  }

  /** Checks again if that is due. A validation made in a constructor may have missed some fields. */
  react(): void {
    if (this.isChecking || !this.readers.length) return;
    findCells(this.viewModel)?.[RECHECK]?.();
    const hasNewFields = this.fieldCount !== Object.keys(this.viewModel).length;
    this.isDirty = false;
    if (hasNewFields || this.readers.some(changedCell)) this.check();
    else if (changedCell(this.extras)) this.showState();
  }

  get findings(): Findings {
    track(this.checks);
    const issues = [...this.serverIssues, ...(this.verdict.issues ?? [])];
    return { reached: this.reached, issues, isAsync: this.isAsync };
  }

  /** The read is tracked. */
  get output(): unknown {
    track(this.checks);
    return this.verdict.output;
  }

  abandon(): string {
    return 'what a validation reads';
  }

  check(): void {
    this.forget();
    this.serverErrors.dropGeneral();
    const { readers, viewModel, reached: reachedBefore } = this;
    this.fieldCount = Object.keys(viewModel).length;
    const reached = (this.reached = new Map<object, string>());
    const read = <T>(get: () => T): T => this.read(readers, get);
    // A slow result is of no interest once a newer check has begun, or is due.
    const isOutdated = (): boolean =>
      readers !== this.readers || (this.isPending && this.isDirty && readers.some(changedCell));
    const finish = (outcome: Outcome): unknown =>
      isOutdated() || this.publish(issuesIn(outcome), outcome.value);
    const fail = (error: unknown): void => {
      report(error);
      if (!isOutdated()) this.publish([{ message: messageOf(error), path: [], thrown: error }]);
    };
    this.isChecking = true;
    holdNotifications(() => {
      try {
        const outcome = read(() =>
          this.schema['~standard'].validate(schemaView(viewModel, read, reached)),
        );
        if (!isThenable(outcome)) return this.publish(issuesIn(outcome), outcome.value);
        this.isPending = this.isAsync = true;
        // Until it has ended, it may not have got as far as the last check did.
        pendingValidations.set(this.validation, (one) =>
          [reached, reachedBefore].some((objects) => objects.has(one as object)),
        );
        this.showState();
        Promise.resolve(outcome).then(finish).catch(fail);
      } catch (error) {
        fail(error);
      } finally {
        this.isChecking = false;
      }
    });
  }

  setErrors(errors: ServerMessages): void {
    if (!this.readers.length) return;
    this.serverErrors.replace(errors);
    this.showState();
    // The application may go on to note that saving has failed, which is no edit.
    soon(() => {
      this.serverErrors.noteEverything();
      if (this.readers.length) this.showState();
    });
  }

  end(): void {
    this.forget();
    detach(this.extras.links);
    pendingValidations.delete(this.validation);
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

  private publish(issues: Verdict['issues'], output?: unknown): void {
    this.verdict = {
      issues,
      output,
      messages: messagesOf(this.validation, this.viewModel, issues),
    };
    this.isPending = false;
    pendingValidations.delete(this.validation);
    this.showState();
  }

  private showState(): void {
    const { verdict, isPending: pending, state, messages: previous } = this;
    const badText = record(this.extras, () => {
      this.serverIssues = this.serverErrors.issues();
      return badTextIssues(this.reached);
    });
    const { serverIssues } = this;
    const errors = errorsByPath([...badText, ...serverIssues, ...(verdict.issues ?? [])]);
    const isSame = areSameErrors(errors, state.errors);
    const isBlocked = badText.length > 0 || serverIssues.some(({ origin }) => origin === 'server');
    const valid = !pending && !verdict.issues && !isBlocked;
    this.messages = messagesOf(this.validation, this.viewModel, serverIssues).concat(
      verdict.messages,
    );
    holdNotifications(() => {
      this.checks.tick();
      Object.assign(state, { valid, pending }, !isSame && { errors });
      replaceFieldMessages(previous, this.messages);
    });
  }
}
