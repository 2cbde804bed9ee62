import { assertFunction } from '../reactivity/basics/assertions.js';
import { reporting } from '../reactivity/basics/report.js';
import { shared, sharedKey } from '../reactivity/basics/shared.js';
import { isThenable } from '../reactivity/basics/value-kinds.js';
import { Cell } from '../reactivity/cell.js';
import { holdNotifications } from '../reactivity/notifications.js';
import { track, untracked } from '../reactivity/tracking.js';
import { isAbort } from './is-abort.js';
import { IS_SERVICE } from './objects/data.js';
import { defineReactive } from './objects/reactive-accessor.js';
import { ReactiveObject } from './objects/reactive-object.js';
import type { StandardSchema } from './validation/standard-schema.js';

/** An action that knows whether it can run, is running, or has failed. */
export interface Command<Argument = void, Result = unknown> extends ReactiveObject {
  /** Whether `execute` would run it now. Reactive, like the two below. */
  readonly canExecute: boolean;
  /** True from `execute` until the action has settled, even if it was cancelled. */
  readonly isExecuting: boolean;
  /** What the last run threw, until the next begins. */
  readonly error: unknown;
  /** Runs the action. Gives `undefined` if it could not run or gave up when cancelled; rejects if it fails. */
  readonly execute: (argument: Argument) => Promise<Result | undefined>;
  /** Aborts the signal of the run in progress, and drops those that are waiting. */
  readonly cancel: () => void;
}

/** Options of {@link command}. */
export interface CommandOptions {
  /** Whether the command may run. What it reads is tracked. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- to check a result, the compiler would need the types of commands that read each other
  canExecute?: () => any;
  /**
   * What `execute` does during a run: nothing (`'drop'`, the default), abort that run and start at
   * once (`'restart'`), or wait its turn (`'queue'`).
   */
  concurrency?: 'drop' | 'restart' | 'queue';
  /** What a host checks a client's argument against. A call in the same process is not checked. */
  argument?: StandardSchema;
}

/** One execution of a command. */
export interface Run {
  readonly argument: unknown;
  /** What asked for it, if that has said so. */
  readonly starter: object | undefined;
}

const starting = /* @__PURE__ */ shared<{ starter?: object | undefined }>('starting', {});

/** Executes a command, whose run will then know what has started it. */
export function executeBy(
  starter: object,
  command: Command<unknown>,
  argument: unknown,
): Promise<unknown> {
  starting.starter = starter;
  try {
    return command.execute(argument);
  } finally {
    starting.starter = undefined;
  }
}

/** Describes an execution that is being asked for. Those that it leads to have no starter. */
export function describeRun(argument: unknown): Run {
  const { starter } = starting;
  starting.starter = undefined;
  return { argument, starter };
}

/** An execution as its caller holds it. A host makes one for each of its clients' calls. */
export interface Call {
  readonly controller: AbortController;
  readonly context?: unknown;
  hasStarted?: boolean;
}

type Execute = (argument: unknown, call: Call) => Promise<unknown>;

export const RUN: unique symbol = /* @__PURE__ */ sharedKey('execution') as never;
/** On a hosted command: while a write is unanswered, a promise that resolves when it no longer is. */
export const ANSWERED: unique symbol = /* @__PURE__ */ sharedKey('answered') as never;
/** On a hosted command: the mirrors of the async validations that it may have to wait for. */
export const SLOW_CHECKS: unique symbol = /* @__PURE__ */ sharedKey('slow checks') as never;
export const COMMAND_OPTIONS: unique symbol = /* @__PURE__ */ sharedKey('command') as never;

/** The options that a command was made with. */
export const optionsOf = (command: object): CommandOptions =>
  (command as { [COMMAND_OPTIONS]: CommandOptions })[COMMAND_OPTIONS];

/** Executes a command for a caller who can abort that one execution. */
export const executeFor = (command: object, argument: unknown, call: Call): Promise<unknown> =>
  untracked(() => (optionsOf(command) as { execute: Execute }).execute(argument, call));

/** The execution that is in progress. The read is tracked. */
export const currentRun = (command: object): Run | undefined =>
  (command as Record<symbol, Run | undefined>)[RUN];

/**
 * Makes a command. Bind it to a button or a form with `invoke`. When a client runs a hosted one, the
 * action's third argument is that client's context.
 *
 * @example
 * save = command((_: void, signal) => api.save(this, { signal }), {
 *   canExecute: () => this.validation.valid,
 * });
 */
export function command<Argument = void, Result = unknown>(
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the action can say what a host's contexts are
  run: (argument: Argument, signal: AbortSignal, context: any) => Result | PromiseLike<Result>,
  { canExecute = () => true, concurrency = 'drop', argument: schema }: CommandOptions = {},
): Command<Argument, Result> {
  assertFunction(run, 'The action of a command');
  assertFunction(canExecute, 'The canExecute of a command');
  if (!['drop', 'restart', 'queue'].includes(concurrency)) {
    throw new TypeError(
      `A command has concurrency: ${String(concurrency)}. Use drop, restart or queue.`,
    );
  }
  if (schema !== undefined) {
    assertFunction(schema?.['~standard']?.validate, "The validate of a command's argument schema");
  }
  const self = new ReactiveObject() as Command<Argument, Result>;
  const set = (state: Partial<Command>): unknown =>
    holdNotifications(() => Object.assign(self, state));
  let current: (Run & Call) | undefined;
  /** Changes whenever a run begins. */
  const turns = new Cell('a command');

  /** Each gives a waiting run its turn, or tells it that there will be none. */
  const waiting = new Set<(isDue: boolean) => void>();

  function cancel(): void {
    for (const resume of waiting) resume(false);
    waiting.clear();
    current?.controller.abort();
  }

  /** A check that throws must not leave the queue stuck. */
  function stillMay(): boolean {
    let may = false;
    reporting(() => (may = !!canExecute()));
    return may;
  }

  /** Ends a turn. The command stays busy if another is waiting. */
  function handOver(state?: Partial<Command>): void {
    const [next] = waiting;
    waiting.delete(next!);
    current = undefined;

    next?.(true);
    set({ isExecuting: !!next, ...state });
  }

  async function execute(
    argument: Argument,
    call: Call = { controller: new AbortController() },
  ): Promise<Result | undefined> {
    if (!self.canExecute) return undefined;
    const own = Object.assign(call, describeRun(argument));
    const { signal } = own.controller;
    if (concurrency === 'queue' && self.isExecuting) {
      const isDue = await new Promise<boolean>((resume) => {
        const turn = (due: boolean): void => resume(due && !!(current = own));
        waiting.add(turn);
        signal.addEventListener('abort', () => waiting.delete(turn) && turn(false));
      });
      if (!isDue) return undefined;
      if (signal.aborted || !stillMay()) return void handOver();
    }
    const superseded = current === own ? undefined : current;
    let error: unknown;
    current = own;
    own.hasStarted = true;
    superseded?.controller.abort();
    turns.tick();
    set({ isExecuting: true, error });
    try {
      const started = run(argument, signal, own.context);
      const result = isThenable(started) ? await started : started;
      return current === own ? result : undefined;
    } catch (failure) {
      if (isAbort(failure, signal) || current !== own) return undefined;
      error = failure;
      throw failure;
    } finally {
      if (current === own) handOver({ error });
    }
  }

  defineReactive(self, 'isExecuting', false);
  defineReactive(self, 'error', undefined);
  return Object.defineProperties(self, {
    canExecute: { get: () => (concurrency !== 'drop' || !self.isExecuting) && !!canExecute() },
    execute: { value: (argument: Argument) => untracked(() => execute(argument)) },
    // A command is behaviour, and so is left out of its view model's JSON.
    toJSON: { value: () => undefined },
    cancel: { value: cancel },
    [RUN]: { get: () => (track(turns), current) },
    [IS_SERVICE]: {},
    [COMMAND_OPTIONS]: { value: { concurrency, argument: schema, execute } },
  });
}
