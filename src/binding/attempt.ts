import { messageOf } from '../reactivity/basics/value-kinds.js';
import type { Subscriber } from '../reactivity/cell.js';
import { record } from '../reactivity/record.js';
import type { Scope } from '../scheduling/scope.js';

/** A directive or a row: something whose failure is reported, and harms nothing else. */
export interface Fallible extends Subscriber {
  readonly scope: Scope;
  /** The message of its last failure, until it next succeeds. */
  failure?: string | undefined;
  /** How it is named in errors. */
  describe(): string;
}

/** What {@link attempt} gives for work that threw. */
export const FAILED = Symbol();

/** Records the reads of some work. An error is reported, unless it is still the last one. */
export function attempt<S extends Fallible, R>(
  subject: S,
  work: (this: S) => R,
): R | typeof FAILED {
  try {
    const result = record(subject, work);
    if (subject.failure !== undefined) subject.failure = undefined;
    return result;
  } catch (error) {
    const message = messageOf(error);
    if (message !== subject.failure) {
      subject.failure = message;
      subject.scope.fail(subject.describe(), error);
    }
    return FAILED;
  }
}
