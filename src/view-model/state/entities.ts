import { isNullish, isObject } from '../../reactivity/basics/value-kinds.js';
import { dataNames, isField } from '../objects/data.js';
import { instantiate, type Create } from './create.js';
import { classOf } from './declared-types.js';
import type { KeyOf } from './match-members.js';

type Fields = Record<string, unknown>;

/** Whether data is about something other than the object that a field holds. */
export function isAnother(current: unknown, data: object, keyOf: KeyOf): boolean {
  if (!isObject(current)) return true;
  const [own, given] = [keyOf(current), keyOf(data)];
  return !isNullish(own) && given !== undefined && own !== given;
}

/**
 * Whether an instance is a new record that the data gives its key to: it has the key 0 or '' that
 * its class begins with, and the data contradicts nothing that has been entered since.
 */
export function isGettingItsKey(
  current: object,
  data: object,
  keyOf: KeyOf,
  create: Create | undefined,
): boolean {
  const type = classOf(current)!;
  if (keyOf(current)) return false;
  // There is no way to make another one, to compare with or to replace it.
  if (type.length && !create) return true;
  const blank = instantiate(type, create) as Fields;
  return Object.entries(data).every(([name, value]) => {
    const own = (current as Fields)[name];
    return Object(own) === own || Object.is(own, value) || Object.is(own, blank[name]);
  });
}

/**
 * Whether a new instance has missed an argument of its constructor. It has not if each argument has left a
 * field empty that its predecessor has, and that the data fills.
 */
export function lacksArguments(made: object, predecessor: object, data: object): boolean {
  const { length } = classOf(made)!;
  const empty = dataNames(predecessor).filter(
    (name) => (made as Fields)[name] === undefined && (predecessor as Fields)[name] !== undefined,
  );
  const isFilled = (name: string): boolean => name in data && isField(made, name);
  return length > 0 && (empty.length < length || !empty.every(isFilled));
}
