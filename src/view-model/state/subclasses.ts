import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { isObject } from '../../reactivity/basics/value-kinds.js';
import { dataNames } from '../objects/data.js';
import { classOf, type Type } from './declared-types.js';
import { isAnonymous } from './write-field.js';

/** The class of the instance that a copy was made from, where its field may hold several. */
export const copiedClasses = new WeakMap<object, Type>();

/** By declared class, or by a list that has none: the classes met there, under the names of their fields. */
const met = new WeakMap<object, Map<string, Type>>();

/** Notes the fields of an instance that may be of a subclass, which JSON does not tell of. */
export function noteSubclass(kind: object, instance: unknown): void {
  const type = isObject(instance) && classOf(instance);
  if (!type || type === kind) return;
  const classes = getOrAdd(met, kind, () => new Map<string, Type>());
  for (const name of dataNames(instance)) classes.set(name, type);
}

/** The members of a list of several classes may have fields that the others lack. */
export function noteSubclasses(members: readonly unknown[], data: object, type?: Type): void {
  const classes = new Map<unknown, object>();
  let last: unknown;
  for (const member of members) {
    if (!isObject(member) || Object.getPrototypeOf(member) === last) continue;
    last = Object.getPrototypeOf(member);
    if (!isAnonymous(member)) classes.set(last, member);
  }
  if (!type && classes.size < 2) return;
  for (const member of classes.values()) {
    if (typeof type !== 'function' || member instanceof type) noteSubclass(type ?? data, member);
  }
}

export const hasSubclasses = (kind: object): boolean => met.has(kind);

/** A class that has been met as one of a kind, and has a field of this name. */
export const subclassWith = (kind: object, name: string): Type | undefined =>
  met.get(kind)?.get(name);
