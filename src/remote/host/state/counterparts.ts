import { instantiate, type Create } from '../../../view-model/state/create.js';
import { isAnonymous } from '../../../view-model/state/write-field.js';
import { typeOfField, type Type } from '../../../view-model/state/declared-types.js';
import { ObservableCollection } from '../../../view-model/collections/observable-collection.js';
import { ObservableMap } from '../../../view-model/collections/observable-map.js';
import { ObservableSet } from '../../../view-model/collections/observable-set.js';
import { ReactiveObject } from '../../../view-model/objects/reactive-object.js';
import { noteClass, type Classes } from '../graph/classes.js';
import { classOf } from '../../../view-model/state/declared-types.js';
import { kindOf } from '../graph/kinds.js';
import type { Finder } from './finder.js';
import { keyFromId } from './keys.js';
import { ListsFirst } from './lists-first.js';
import type { StoredObject } from './stored-state.js';
import { fieldOf, isFields, isList, isReference, type Tree } from './tree.js';

/** The object of this process that a record stands for. */
export interface Counterpart {
  readonly record: StoredObject;
  readonly object: object;
  /** Whether it is to get the record's `contents`. If not, it is fresh data, and gets only the `delta`. */
  readonly isBlank: boolean;
  /** The class that its holder declares for it, or for its members. */
  readonly declared: Type | undefined;
}

const BASES: Partial<Record<string, Type>> = {
  object: ReactiveObject,
  collection: ObservableCollection as Type,
  set: ObservableSet as Type,
  map: ObservableMap as Type,
};

/** The class that an object declares for a field or, if it is a collection, has for its members. */
export const declaredIn = ({ object, declared }: Counterpart, name: unknown): Type | undefined =>
  kindOf(object) !== 'object'
    ? declared
    : isAnonymous(object)
      ? undefined
      : typeOfField(object, name as string);

/** Pairs the records of a stored state with objects, and makes those that are missing. */
export class Counterparts {
  /** By the index of the record. */
  readonly pairs = new Map<number, Counterpart>();
  private readonly taken = new Set<object>();
  private readonly classes: Classes = new Map();

  /** `made` are the objects that the factory has given, and `met` the classes that the host has seen. */
  constructor(
    private readonly records: StoredObject[],
    private readonly finder: Finder,
    made: Iterable<object>,
    private readonly met: Classes,
    private readonly create: Create | undefined,
  ) {
    const types = new Set(Array.from(made, classOf));
    for (const type of types) {
      noteClass(this.classes, type);
      const declared = (type as { types?: Record<string, Type> } | undefined)?.types ?? {};
      for (const named of Object.values(declared)) types.add(named);
    }
  }

  knowsClass(name: string): boolean {
    return this.classes.has(name) || this.met.has(name);
  }

  /** Looks for an object by its holder and its path. */
  locate(index: number): Counterpart | undefined {
    const record = this.records[index]!;
    if (this.pairs.has(index) || record.holder === undefined) return this.pairs.get(index);
    const holder = this.locate(record.holder);
    let above: number | undefined = record.holder;
    while (above !== undefined && !this.pairs.has(above)) above = this.records[above]!.holder;
    const object =
      (holder && this.finder.findIn(holder.object, record)) ??
      this.finder.findMoved(this.pairs.get(above!)?.object, record);
    if (object) this.pair(index, object, false, holder && declaredIn(holder, record.path![0]));
    return this.pairs.get(index);
  }

  /** Finds or makes an object that was made after the view model. Only a constructor can make a command or the like. */
  provide(index: number, declared: Type | undefined): Counterpart | undefined {
    const record = this.records[index]!;
    if (this.pairs.has(index) || record.contents === undefined) return this.locate(index);
    const shared = record.isBorrowed && this.finder.findShared(record);
    const base = BASES[record.kind];
    if (shared) {
      this.pairs.set(index, {
        record: { ...record, delta: undefined },
        object: shared,
        isBlank: false,
        declared,
      });
    } else if (base) {
      const made = record.type
        ? instantiate(this.classNamed(record.type, declared), this.create)
        : new base();
      this.pair(index, made, true, declared);
    }
    return this.pairs.get(index);
  }

  /** Pairs a record with an object, and what was made with the one with what the other holds. */
  pair(index: number, object: object, isBlank: boolean, declared?: Type): void {
    const queue = new ListsFirst<[number, object, Type | undefined]>();
    queue.add([index, object, declared], true);
    for (const [at, candidate, type] of queue.drain()) {
      if (at !== index && !this.fits(at, candidate)) continue;
      const record = this.records[at]!;
      const counterpart = { record, object: candidate, isBlank, declared: type };
      this.pairs.set(at, counterpart);
      this.taken.add(candidate);
      const { tree } = this.finder.contentsOf(candidate);
      this.forEachReference(record.contents, tree, undefined, (child, held, name, isListed) => {
        const isPicked = !isListed && this.records[child]!.kind === 'object';
        queue.add([child, held, declaredIn(counterpart, name)], !isPicked);
      });
    }
  }

  /** Whether an object can stand for one that was made later. */
  fits(index: number, candidate: object): boolean {
    const { contents, kind, type, id } = this.records[index]!;
    if (contents === undefined || this.pairs.has(index) || this.taken.has(candidate)) return false;
    const other = this.finder.contentsOf(candidate);
    return other.kind === kind && other.type === type && (id === undefined || id === other.id);
  }

  /** Goes through a stored tree and a present one side by side. */
  private forEachReference(
    stored: Tree,
    present: Tree,
    name: string | undefined,
    visit: (index: number, object: object, name: string | undefined, isListed: boolean) => void,
    isListed = false,
  ): void {
    if (isReference<number>(stored)) {
      if (isReference(present)) visit(stored[1], present[1], name, isListed);
    } else if (isFields(stored)) {
      for (const [key, value] of Object.entries(stored)) {
        this.forEachReference(value, fieldOf(present, key), name ?? key, visit, isListed);
      }
    } else if (isList(stored) && isList(present)) {
      stored.slice(1).forEach((member, at) => {
        const record = isReference<number>(member) ? this.records[member[1]]! : undefined;
        const key = record?.id === undefined ? undefined : keyFromId(record.id, record.type);
        const index = key ? this.finder.keys.inList(present).indexes.get(key)?.[0] : at;
        if (index !== undefined) {
          this.forEachReference(member, present[index + 1], name, visit, true);
        }
      });
    }
  }

  private classNamed(name: string, declared: Type | undefined): Type {
    if (declared?.name === name) return declared;
    const type = (this.classes.has(name) ? this.classes : this.met).get(name);
    if (type) return type;
    throw new Error(
      `The class ${name} is unknown, or there are two. Name it in the static types of what holds it.`,
    );
  }
}
