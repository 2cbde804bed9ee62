import { assertFunction } from '../reactivity/basics/assertions.js';
import { sharedKey } from '../reactivity/basics/shared.js';
import { isThenable } from '../reactivity/basics/value-kinds.js';
import { holdNotifications } from '../reactivity/notifications.js';
import { untracked } from '../reactivity/tracking.js';
import { isAbort } from './is-abort.js';
import { defineReactive } from './objects/reactive-accessor.js';
import { ReactiveObject } from './objects/reactive-object.js';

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
  /** Aborts the signal of the run in progress. */
  readonly cancel: () => void;
}

/** Options of {@link command}. */
export interface CommandOptions {
  /** Whether the command may run. What it reads is tracked. */
  canExecute?: () => boolean;
}

/** One execution of a command. */
export interface Run {
  readonly argument: unknown;
}

const RUN = /* @__PURE__ */ sharedKey('execution');

/** The execution that is in progress. */
export const currentRun = (command: object): Run | undefined =>
  (command as Record<symbol, Run | undefined>)[RUN];

/**
 * Makes a command, which never overlaps itself. Bind it to a button or a form with `invoke`.
 *
 * @example
 * save = command((_: void, signal) => api.save(this, { signal }), {
 *   canExecute: () => this.validation.valid,
 * });
 */
export function command<Argument = void, Result = unknown>(
  run: (argument: Argument, signal: AbortSignal) => Result | PromiseLike<Result>,
  { canExecute = () => true }: CommandOptions = {},
): Command<Argument, Result> {
  assertFunction(run, 'The action of a command');
  assertFunction(canExecute, 'The canExecute of a command');
  const self = new ReactiveObject() as Command<Argument, Result>;
  const set = (state: Partial<Command>): unknown =>
    holdNotifications(() => Object.assign(self, state));
  let current: (Run & { controller: AbortController }) | undefined;

  async function execute(argument: Argument): Promise<Result | undefined> {
    if (!self.canExecute) return undefined;
    current = { argument, controller: new AbortController() };
    const { signal } = current.controller;
    let error: unknown;
    set({ isExecuting: true, error });
    try {
      const result = run(argument, signal);
      return isThenable(result) ? await result : result;
    } catch (failure) {
      if (isAbort(failure, signal)) return undefined;
      error = failure;
      throw failure;
    } finally {
      current = undefined;
      set({ isExecuting: false, error });
    }
  }

  defineReactive(self, 'isExecuting', false);
  defineReactive(self, 'error', undefined);
  return Object.defineProperties(self, {
    canExecute: { get: () => !self.isExecuting && !!canExecute() },
    execute: { value: (argument: Argument) => untracked(() => execute(argument)) },
    // A command is behaviour, and so is left out of its view model's JSON.
    toJSON: { value: () => undefined },
    cancel: { value: () => current?.controller.abort() },
    [RUN]: { get: () => current },
  });
}
