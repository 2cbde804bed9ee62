import { isObject } from '../../reactivity/basics/value-kinds.js';
import type { ClientMessage, Encoded } from '../protocol.js';
import { decode } from '../values.js';
import { Refusal } from './errors.js';

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) > 0;
const isText = (value: unknown): boolean => typeof value === 'string' && value.length <= 1000;
const isTextOrNull = (value: unknown): boolean => value === null || isText(value);
const isTextOrAbsent = (value: unknown): boolean => value === undefined || isText(value);
const isAny = (value: unknown): boolean => value !== undefined;

/** A test for each part of a message, after its type. */
const SHAPES = new Map<unknown, ((value: unknown) => boolean)[]>([
  ['open', [isCount, isText, isAny, isTextOrNull]],
  ['assign', [isCount, isCount, isText, isTextOrNull, isAny]],
  ['call', [isCount, isCount, isText, isText, isAny, isTextOrAbsent]],
  ['close', [isCount]],
  ['pong', []],
  ['bye', []],
]);

/** A client's message, or nothing if it is malformed. The values in it are still to be read. */
export function readMessage(text: string): ClientMessage | undefined {
  let message: unknown;
  try {
    message = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!Array.isArray(message)) return undefined;
  // A later version's greeting may say more.
  if (message[0] === 'hello') return ['hello', message[1], message[2] === true];
  const shape = SHAPES.get(message[0]);
  const fits =
    !!shape &&
    message.length <= shape.length + 1 &&
    shape.every((test, index) => test(message[index + 1]));
  return fits ? (message as ClientMessage) : undefined;
}

/** Refuses what `decode` must not be given. */
function check(data: Encoded, levels: number, maxDepth: number): void {
  if (!isObject(data)) return;
  if (!levels) throw new Refusal(`The data goes past the ${maxDepth} levels of maxDepth.`);
  if (Object.hasOwn(data, '__proto__')) throw new Refusal('The data has a key named __proto__.');
  if (Array.isArray(data) && data.length) {
    const [tag, first] = data as unknown[];
    // Given a length, a typed array would take that much memory.
    const isList = Array.isArray(first) && first[0] === '';
    const isOutsize =
      tag === 'bigint' && !(typeof first === 'string' && /^-?\d{1,1000}$/.test(first));
    if (
      isOutsize ||
      typeof tag !== 'string' ||
      tag === 'Error' ||
      (tag.endsWith('Array') && !isList)
    ) {
      throw new TypeError();
    }
  }
  for (const member of Object.values(data)) check(member, levels - 1, maxDepth);
}

/** Reads a value that a client has sent. Without `resolve`, it has to be data alone. */
export function readValue(
  data: Encoded,
  maxDepth: number,
  resolve?: (id: string) => object,
): unknown {
  try {
    check(data, Math.floor(maxDepth), maxDepth);
    return decode(data, (id) => {
      if (resolve) return resolve(id);
      throw new Refusal('Only data can be sent here, not a view model.');
    });
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal('The data is damaged, or of a type that the host lacks.');
  }
}
