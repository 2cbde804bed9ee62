import { sharedKey } from '../reactivity/basics/shared.js';
import { soon } from '../reactivity/basics/timers.js';
import { typeName } from '../reactivity/basics/value-kinds.js';
import { Cell } from '../reactivity/cell.js';
import { CELLS, Cells } from '../reactivity/cells.js';
import { ComputedCell } from '../reactivity/computed-cell.js';
import { deliver } from '../reactivity/notifications.js';
import { track } from '../reactivity/tracking.js';
import { command, type Command } from './command.js';
import { IS_SERVICE } from './objects/data.js';
import type { StandardSchema } from './validation/standard-schema.js';

/** A way for a view model to ask the user, without knowing how the question is shown. */
export interface Interaction<Input, Output> {
  /** The input of the question that is open, or `undefined` if none is. Reactive. */
  readonly request: Input | undefined;
  /** Answers the question that is open, and opens the next. It can execute while one is open. */
  readonly answer: Command<Output, void>;
  /** Asks, after any earlier questions. Gives the answer, or `undefined` if the signal aborts first. */
  readonly ask: (input: Input, signal?: AbortSignal) => Promise<Output | undefined>;
}

/** Options of {@link interaction}. */
export interface InteractionOptions {
  /** What a host checks a client's answer against. An answer in the same process is not checked. */
  answer?: StandardSchema;
}

interface Question {
  readonly input: unknown;
  readonly settle: (output: unknown) => void;
}

export const IS_INTERACTION: unique symbol = /* @__PURE__ */ sharedKey('interaction') as never;
/** On an interaction's `answer`: the question that is open. The read is tracked. */
export const OPEN_QUESTION: unique symbol = /* @__PURE__ */ sharedKey('open question') as never;

/**
 * Makes an interaction. The view model calls `ask`; a view shows `request`, and runs `answer`.
 *
 * @example
 * confirm = interaction<string, boolean>();
 * remove = command(async (_: void, signal) => {
 *   if (await this.confirm.ask('Delete this note?', signal)) await api.remove(this.id);
 * });
 */
export function interaction<Input = void, Output = void>({
  answer: schema,
}: InteractionOptions = {}): Interaction<Input, Output> {
  const self = {} as Interaction<Input, Output>;
  /** The first is open. */
  const questions = new Set<Question>();
  const open = new Cell<Question>('request');

  function openFirst(): void {
    const [first] = questions;
    if (first === open.value) return;
    // A question with the same input as the last would look like no change, so that one closes first.
    const isRepeat = first && open.value && Object.is(first.input, open.value.input);
    if (isRepeat) soon(openFirst);
    open.value = isRepeat ? undefined : first;
    open.tick();
    deliver();
  }

  function readOpen(): Question | undefined {
    track(open);
    return open.value;
  }

  function ask(input: Input, signal?: AbortSignal): Promise<unknown> {
    if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
      throw new TypeError(`ask() needs an AbortSignal after its input, not ${typeName(signal)}.`);
    }
    return new Promise((resolve) => {
      if (signal?.aborted) return resolve(undefined);
      const withdraw = (): void => question.settle(undefined);
      const question: Question = {
        input,
        settle(output) {
          signal?.removeEventListener('abort', withdraw);
          questions.delete(question);
          resolve(output);
          openFirst();
        },
      };
      signal?.addEventListener('abort', withdraw);
      questions.add(question);
      openFirst();
    });
  }

  const request = new ComputedCell('request', self, () => readOpen()?.input);
  const isOpen = new ComputedCell('answer.canExecute', self, () => !!readOpen());
  const answer = command((output: Output) => open.value?.settle(output), {
    canExecute: () => isOpen.read(),
    argument: schema,
  });
  Object.defineProperty(answer, OPEN_QUESTION, { get: readOpen });
  return Object.defineProperties(self, {
    request: { get: () => request.read() },
    answer: { value: answer },
    ask: { value: ask },
    toJSON: { value: () => undefined },
    [CELLS]: { value: new Cells(self) },
    [IS_SERVICE]: {},
    [IS_INTERACTION]: {},
  });
}
