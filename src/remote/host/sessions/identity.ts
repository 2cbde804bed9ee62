import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import {
  isNullish,
  isObject,
  isPlainObject,
  typeName,
} from '../../../reactivity/basics/value-kinds.js';
import { findCells } from '../../../reactivity/cells.js';
import { randomText } from '../random-text.js';
import { prototypesOf } from './prototypes-of.js';

/** Who a connection belongs to. */
export interface Identity {
  /** What `identify` gave or, without that option, the context. */
  readonly value: unknown;
  /** The same for the same user alone. Absent if the value cannot be told from another user's. */
  readonly text: string | undefined;
  /** What a state of version 1 has for it, if that differs and still names somebody. */
  readonly formerText?: string | undefined;
  /** Why it has no text, or has one that holds in this process alone. */
  readonly problem?: string | undefined;
}

/** Version 1 of the stored state left out what is deeper. */
const FORMER_DEPTH = 4;
const MAX_DEPTH = 32;

const references = new WeakMap<object, string>();

/** Stands for an object that cannot be read, and so equals only itself. */
export const referenceTo = (object: object): string =>
  getOrAdd(references, object, () => `reference ${randomText(16)}`);

const isData = (value: object): boolean => Array.isArray(value) || isPlainObject(value);

/** Whether an object's enumerable fields are all that there is to read of it. */
function isTransparent(value: object): boolean {
  const hasHiddenKeys =
    Reflect.ownKeys(value).length > Object.keys(value).length + +Array.isArray(value);
  if (hasHiddenKeys && !findCells(value)) return false;
  if (isData(value)) return true;
  for (const prototype of prototypesOf(value)) {
    if (Reflect.ownKeys(prototype).some((key) => key !== 'constructor')) return false;
  }
  return Object.keys(value).length > 0;
}

const isSomething = (value: unknown): boolean =>
  !isObject(value) &&
  typeof value !== 'symbol' &&
  typeof value !== 'function' &&
  !isNullish(value) &&
  value !== '' &&
  value !== false &&
  !Number.isNaN(value);

/** Reads the data in a context. The result is part of the stored format. */
class Reading {
  readonly text: string;
  /** Whether it has met a value that can name somebody. */
  hasValue = false;
  /** The type of something that it has had to take by reference. */
  unreadable: string | undefined;
  private readonly open = new Set<object>();

  /** With `hasId`, the context says who it is, and so what cannot be read in it does not matter. */
  constructor(
    context: unknown,
    private readonly maxDepth: number,
    private readonly hasId: boolean,
  ) {
    this.text = JSON.stringify(this.read(context, 0));
  }

  private read(value: unknown, depth: number): unknown {
    if (depth > FORMER_DEPTH && (this.hasId || this.maxDepth === FORMER_DEPTH)) return null;
    if (typeof value === 'function') return this.hasId ? null : this.byReference(value);
    if (!isObject(value)) {
      this.hasValue ||= isSomething(value);
      if (typeof value === 'symbol' && !this.hasId) return this.byReference({});
      return `${typeof value} ${String(value)}`;
    }
    if (depth && !isData(value)) {
      const { id } = value as { id?: unknown };
      const isEnough = this.hasId || value instanceof Date || isSomething(id);
      return isEnough ? this.read(id, depth + 1) : this.byReference(value);
    }
    if (this.open.has(value) && !this.hasId) return null;
    if (depth > this.maxDepth || !(this.hasId || isTransparent(value))) {
      return this.byReference(value);
    }
    this.open.add(value);
    const fields = Object.keys(value)
      .sort()
      .map((key) => [key, this.read(Reflect.get(value, key), depth + 1)]);
    this.open.delete(value);
    return fields;
  }

  private byReference(value: object): string {
    this.unreadable ??= typeName(value) || 'class';
    return referenceTo(value);
  }
}

/** With `isDeclared`, the value is what `identify` gave, and has to name somebody. */
export function identityOf(value: unknown, isDeclared: boolean): Identity {
  const source = isDeclared ? 'What identify gives' : 'The context';
  const fix = isDeclared ? 'Give a string or a number.' : 'Give createHost() the option identify.';
  const isInstance = typeof value === 'function' || (isObject(value) && !isData(value));
  const hasId =
    isInstance && Object.keys(value).includes('id') && isSomething((value as { id: unknown }).id);
  const { text, hasValue, unreadable } = new Reading(value, MAX_DEPTH, hasId);
  const problem = `${source} cannot be told from another user's, since it is or has ${unreadable ? `a ${unreadable}` : 'nothing'}. ${fix}`;
  if ((isInstance && unreadable) || (isDeclared && !hasValue)) {
    return { value, text: undefined, problem };
  }
  if (unreadable) return { value, text, problem };
  const former = new Reading(value, FORMER_DEPTH, hasId);
  return {
    value,
    text,
    formerText: former.hasValue && former.text !== text ? former.text : undefined,
  };
}
