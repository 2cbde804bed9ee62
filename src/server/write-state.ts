import { stringify } from 'devalue';
import {
  ANONYMOUS,
  COLLECTION,
  FORMAT_VERSION,
  REFERENCE,
  type Entries,
} from '../hydration/page-format.js';
import { namesByPrototype } from '../hydration/view-model-classes.js';
import { isObject, isPlainObject, typeName } from '../reactivity/basics/value-kinds.js';
import { findCells } from '../reactivity/cells.js';
import { ObservableCollection } from '../view-model/collections/observable-collection.js';
import { fieldNames, ReactiveObject } from '../view-model/objects/reactive-object.js';
import { isData } from '../view-model/validation/schema-view.js';

/** The type under which an object is written to `objects`; none if `devalue` is to write it. */
function typeOf(value: object): string | undefined {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === ObservableCollection.prototype) return COLLECTION;
  const isAnonymous =
    prototype === ReactiveObject.prototype || (isPlainObject(value) && findCells(value));
  return isAnonymous ? ANONYMOUS : namesByPrototype.get(prototype);
}

/** An instance's state. Its methods, commands and validations are made again by its constructor. */
function fieldsOf(object: object, type: string): Entries {
  return fieldNames(object)
    .map((name): Entries[0] => [name, Reflect.get(object, name)])
    .filter(
      ([name, value]) =>
        type === ANONYMOUS || isData(value) || Object.hasOwn(object, name) === false,
    );
}

function membersOf(value: object): [step: string, value: unknown][] | undefined {
  if (value instanceof Map) {
    return [...value].flatMap((pair, i) =>
      pair.map((member): [string, unknown] => [`.${i}`, member]),
    );
  }
  const isList = Array.isArray(value) || value instanceof Set;
  if (isList) return Array.from(value as unknown[], (member, index) => [`.${index}`, member]);
  return isPlainObject(value)
    ? Object.entries(value).map(([name, member]) => [`.${name}`, member])
    : undefined;
}

/** Finds the view models in a root's state, and names whatever in it cannot be written. */
export class StateWriter {
  private readonly reached = new Set<object>();
  private readonly indexes = new Map<unknown, number>();
  private readonly types: string[] = [];
  private readonly objects: unknown[] = [];

  add(entries: Entries, prefix = ''): void {
    const queue = entries.map(([name, value]): [string, unknown] => [prefix + name, value]);
    for (const [path, value] of queue) {
      if (typeof value === 'function' || typeof value === 'symbol') throw unwritable(path, value);
      if (!isObject(value) || this.reached.has(value)) continue;
      this.reached.add(value);
      for (const [step, member] of this.open(value, path)) queue.push([path + step, member]);
    }
  }

  /** Whether an object is part of what has been added. */
  has(value: object): boolean {
    return this.reached.has(value);
  }

  /** The JSON of an `Envelope`, which is safe inside a script element. */
  write(properties: Entries, loaded: (Entries | null)[]): string {
    const { indexes, objects, types } = this;
    const data = stringify(
      { properties, loaded, objects },
      { [REFERENCE]: (value: unknown) => indexes.has(value) && [indexes.get(value)] },
    );
    return `{"version":${FORMAT_VERSION},"types":${JSON.stringify(types)},"data":${data}}`.replace(
      /[<\u2028\u2029]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  }

  private open(value: object, path: string): [string, unknown][] {
    const type = typeOf(value);
    if (type) {
      const contents = type === COLLECTION ? [...(value as unknown[])] : fieldsOf(value, type);
      this.indexes.set(value, this.types.push(type) - 1);
      this.objects.push(contents);
      return type === COLLECTION
        ? membersOf(contents)!
        : (contents as Entries).map(([name, field]) => [`.${name}`, field]);
    }
    if (Object.hasOwn(value, '__proto__')) {
      throw new TypeError(`${path}.__proto__ cannot be serialised. Use toViewModel() or a Map.`);
    }
    const members = membersOf(value);
    try {
      if (!members) stringify(value);
    } catch {
      throw unwritable(path, value);
    }
    return members ?? [];
  }
}

const unwritable = (path: string, value: unknown): Error =>
  new TypeError(
    `${path} is a ${typeName(value)}, which cannot be serialised.` +
      (isObject(value) ? ' If its class is yours, pass it to registerViewModels().' : ''),
  );
