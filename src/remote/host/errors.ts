import { isObject, messageOf } from '../../reactivity/basics/value-kinds.js';
import type { Encoded } from '../protocol.js';

/** Why the host does not do what a client asks. The client is told. */
export class Refusal extends Error {
  readonly expose = true;
}

/** What a client is told of an error that is not exposed. */
export const HIDDEN = 'It failed on the host.';

export const isExposed = (error: unknown): boolean =>
  (error as { expose?: unknown } | null | undefined)?.expose === true;

/** Whether what has failed is worth another try. `byDefault` decides for an error that says nothing. */
export function isTransient(error: unknown, byDefault: boolean): boolean {
  const { retry } = Object(error) as { retry?: unknown };
  return typeof retry === 'boolean' ? retry : byDefault && !isExposed(error);
}

/** An error as a client gets it. One that is exposed keeps its message, its name and its simple fields. */
export function encodeError(error: unknown): Encoded {
  if (!isExposed(error) || !isObject(error)) return ['Error', HIDDEN];
  const { name = 'Error', message = messageOf(error) } = error as Partial<Error>;
  const fields = Object.entries({ ...error, name }).filter(
    ([key, value]) =>
      !/^(stack|__proto__)$/.test(key) && /^(string|number|boolean)$/.test(typeof value),
  );
  return ['Error', String(message), Object.fromEntries(fields)];
}
