import {
  hasMethod,
  isObject,
  isPlainObject,
  isThenable,
} from '../../../reactivity/basics/value-kinds.js';
import { segmentsOf, type Issue } from '../../../view-model/validation/issues.js';
import type { StandardSchema } from '../../../view-model/validation/standard-schema.js';
import { Refusal } from '../errors.js';
import { kindOf } from '../graph/kinds.js';

/** What to do once a request has passed its checks. It gives the result, or a promise of it. */
export type Action = () => unknown;

interface Outcome {
  readonly issues?: readonly Issue[] | undefined;
  readonly value?: unknown;
}

/** Zod's standard method tries without waiting first, and leaves a rejection of that try unhandled. */
function run(schema: StandardSchema, value: unknown): Outcome | PromiseLike<Outcome> {
  if (!hasMethod(schema, 'safeParseAsync')) return schema['~standard'].validate(value);
  const parsing = schema.safeParseAsync(value) as Promise<{ data?: unknown; error?: Outcome }>;
  return parsing.then(({ data, error }) => error ?? { value: data });
}

/** A schema's output, with each view model that it has copied put back. */
function withViewModels(input: unknown, output: unknown): unknown {
  if (!isObject(input) || !isObject(output) || input === output) return output;
  const isCopy = Array.isArray(output) || isPlainObject(output);
  if (!isCopy || kindOf(input)) return isCopy ? input : output;
  const entries = Object.entries(output).map(
    ([key, value]) => [key, withViewModels(Reflect.get(input, key), value)] as const,
  );
  return Array.isArray(output) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

/** Passes a value through a schema, if there is one. It is synchronous if the schema is. */
export function checkSchema(
  schema: StandardSchema | undefined,
  value: unknown,
  subject: string,
  act: (value: unknown) => unknown,
): Action | Promise<Action> {
  const judge = (outcome: Outcome): Action => {
    if (!outcome.issues) {
      return () => act('value' in outcome ? withViewModels(value, outcome.value) : value);
    }
    const problems = outcome.issues
      .slice(0, 5)
      .map((issue) => [...segmentsOf(issue.path), issue.message].join(': '));
    throw new Refusal(`${subject} was refused. ${problems.join(' ')}`);
  };
  const outcome = schema ? run(schema, value) : {};
  return isThenable(outcome) ? Promise.resolve(outcome).then(judge) : judge(outcome);
}
