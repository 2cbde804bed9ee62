import { isPlainObject } from '../reactivity/basics/value-kinds.js';
import { spend } from './budget.js';
import { isSelfEvident } from './identity.js';
import { equalityOf, persistentContents, promisedEquality } from './immutable-types.js';

/** Immutability is for ever, so it is remembered. Its absence is not: anything can be frozen. */
const known = new WeakSet<object>();
/** Smaller graphs are checked again sooner than they are remembered. */
const WORTH_REMEMBERING = 16;

/** Whether a value is a plain object or array, whose own properties are all there is to it. */
export const isRecord = (value: object): value is Record<PropertyKey, unknown> =>
  isPlainObject(value) || Object.getPrototypeOf(value) === Array.prototype;

/** What `Reflect.ownKeys` gives, in half the time. */
export function ownKeys(value: object): PropertyKey[] {
  const names = Object.getOwnPropertyNames(value);
  const symbols = Object.getOwnPropertySymbols(value);
  return symbols.length ? [...names, ...symbols] : names;
}

/** Whether nothing reachable from an object can change, other than by saying so. */
export function isImmutable(root: object): boolean {
  if (known.has(root)) return true;
  const found = new Set([root]);
  const follow = (value: unknown): void => {
    spend(1);
    if (!isSelfEvident(value) && !known.has(value as object)) found.add(value as object);
  };
  let size = 0;
  // A set's iterator visits what is added along the way, so depth costs no stack.
  for (const node of found) {
    if (promisedEquality(node)) continue;
    if (isRecord(node)) {
      if (!Object.isFrozen(node)) return false;
      for (const key of ownKeys(node)) {
        const descriptor = Object.getOwnPropertyDescriptor(node, key)!;
        if (descriptor.get) return false;
        follow(descriptor.value);
        size++;
      }
    } else {
      const contents = persistentContents(node);
      if (!contents) return false;
      for (const entry of contents) entry.forEach(follow);
      size = Infinity;
    }
  }
  if (size >= WORTH_REMEMBERING) for (const node of found) known.add(node);
  return true;
}

/** Whether a value is as immutable as one that is known to be, and would be shown alike. */
export function areEqual(left: unknown, right: unknown): boolean {
  const pairs = [left, right];
  let compared: Map<object, Set<object>> | undefined;
  for (let isRoot = true; pairs.length; isRoot = false) {
    const b = pairs.pop() as Record<PropertyKey, unknown>;
    const a = pairs.pop() as Record<PropertyKey, unknown>;
    if (Object.is(a, b)) continue;
    if (isSelfEvident(a) || isSelfEvident(b)) return false;
    if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
    const equality = equalityOf(a);
    if (equality) {
      if (isImmutable(b) && equality(a as never, b as never) === true) continue;
      return false;
    }
    // A pair that is met again, through a cycle or a shared part, is already being compared.
    if (!isRoot) {
      const partners = (compared ??= new Map<object, Set<object>>()).get(a) ?? new Set();
      if (partners.has(b)) continue;
      compared.set(a, partners.add(b));
    }
    if (!Object.isFrozen(b)) return false;
    // The order of keys counts, because a template can show it.
    const keys = ownKeys(a);
    const otherKeys = ownKeys(b);
    spend(keys.length);
    if (keys.length !== otherKeys.length) return false;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      if (key !== otherKeys[index]) return false;
      const member = Object.getOwnPropertyDescriptor(b, key)!;
      if (member.get) return false;
      if (!Object.is(a[key], member.value)) pairs.push(a[key], member.value);
    }
  }
  return true;
}
