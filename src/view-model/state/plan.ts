import {
  isNullish,
  isObject,
  isPlainObject,
  messageOf,
  typeName,
} from '../../reactivity/basics/value-kinds.js';
import { findCells, itemsCell, unwrap } from '../../reactivity/cells.js';
import { ObservableCollection } from '../collections/observable-collection.js';
import { isData } from '../objects/data.js';
import { fieldNames, ReactiveObject } from '../objects/reactive-object.js';
import {
  assertDepth,
  assertNoCycle,
  checkPlain,
  isContainer,
  isListData,
  refusal,
  wrongShape,
  type DataPlace,
} from './check-data.js';
import { fromText, textTypeOf, typeOfField, type Type } from './declared-types.js';
import { isSameData } from './is-same-data.js';
import { applyEdit, editBetween, inverseOf } from './list-edit.js';
import { matchMembers, type KeyOf } from './match-members.js';

import { setEntries } from './set-entries.js';
import { toPlain } from './to-plain.js';
import { ABSENT, isAnonymous, readField, writeField } from './write-field.js';

/** Makes a change, and gives the function that takes it back. */
export type Write = () => () => void;

type Data = Record<string, unknown>;

/** An object of the graph, and the data that is to be written over it. */
interface Visit extends DataPlace {
  readonly parent: Visit | undefined;
  readonly target: object;
  /** For a list or a map: the class of its members. */
  readonly type: Type | undefined;
}

/** Works out the writes that make a graph say what some data does. It changes nothing itself. */
export class Plan {
  readonly writes: Write[] = [];
  /** The object for each piece of data, so that what the data shares is shared. */
  private readonly targets = new Map<object, object>();
  private readonly claimed = new Set<object>();
  private readonly visits: Visit[] = [];
  /** Fields that refer to another object than before. Lists, which know their members, come first. */
  private readonly references: (() => void)[] = [];

  constructor(
    target: object,
    data: unknown,
    private readonly keyOf: KeyOf,
  ) {
    this.visit(target, data, undefined, typeName(target), undefined);
    for (
      let next = 0, reference = 0;
      next < this.visits.length || reference < this.references.length;
    ) {
      if (next < this.visits.length) this.fill(this.visits[next++]!);
      else this.references[reference++]!();
    }
  }

  private visit(
    target: object,
    data: unknown,
    parent: Visit | undefined,
    key: unknown,
    type: Type | undefined,
  ): object {
    const isList = !!itemsCell(target);
    const fits =
      target instanceof Map
        ? isContainer(data) && !(data instanceof Set)
        : isList
          ? isListData(data)
          : isObject(data) && isPlainObject(data);
    if (!fits) throw wrongShape(parent, key, isList, data);
    const depth = parent ? parent.depth + 1 : 0;
    assertDepth(parent, key, depth);
    this.targets.set(data as object, target);
    this.claimed.add(target);
    this.visits.push({ key, parent, depth, target, data: data as object, type });
    return target;
  }

  private fill(visit: Visit): void {
    const { target } = visit;
    if (!itemsCell(target)) this.fillObject(visit);
    else if (target instanceof Map) this.fillMap(visit, target);
    else if (target instanceof Set) this.fillSet(visit, target);
    else {
      const list = target as ObservableCollection<unknown>;
      const members = itemsCell(list)!.value;
      const edit = editBetween(
        members,
        this.membersFor(members, visit.data as unknown[], visit, visit.type),
      );
      if (edit) {
        this.writes.push(() => (applyEdit(list, edit), () => applyEdit(list, inverseOf(edit))));
      }
    }
  }

  private fillObject(visit: Visit): void {
    const { target, data } = visit as { target: Data; data: Data } & Visit;
    const isOpen = isAnonymous(target);
    let count = 0;
    for (const name in data) {
      count++;
      const value = data[name];
      if (name === '__proto__') throw refusal(visit, name, 'is not allowed');
      // Any other name may be that of a getter, which must not even be run.
      const isField =
        !!findCells(target)?.[name] ||
        Object.hasOwn(target, name) ||
        (!isOpen && fieldNames(target).includes(name));
      if (!isField && !isOpen) continue;
      const current = isField ? target[name] : ABSENT;
      if (Object.is(current, value) || !isData(current)) continue;
      if (!findCells(target)?.[name] && isField && !fieldNames(target).includes(name)) continue;
      const type = isOpen ? undefined : typeOfField(target, name);
      if (!isOpen && !type && isObject(value) && !isNullish(current) && !isObject(current)) {
        throw refusal(visit, name, `needs a ${typeof current}, not ${typeName(value)}`);
      }
      const write = (): void =>
        this.write(target, name, current, this.valueFor(current, value, visit, name, type, isOpen));
      if (isObject(value) && this.isAnother(current, value)) this.references.push(write);
      else write();
    }
    if (
      !isOpen ||
      (count === Object.keys(target).length &&
        Object.keys(data).every((name) => Object.hasOwn(target, name)))
    ) {
      return;
    }
    for (const name of Object.keys(target)) {
      if (!Object.hasOwn(data, name) && isData(target[name])) {
        this.write(target, name, target[name], ABSENT);
      }
    }
  }

  private write(target: object, name: string, current: unknown, value: unknown): void {
    if (Object.is(current, value)) return;
    this.writes.push(() => {
      const before = readField(target, name);
      writeField(target, name, value);
      return () => writeField(target, name, before);
    });
  }

  private fillSet(visit: Visit, set: Set<unknown>): void {
    const members = this.membersFor([...set], [...(visit.data as unknown[])], visit, visit.type);
    this.reorder(
      set,
      members.map((member) => [member, member]),
    );
  }

  private fillMap(visit: Visit, map: Map<unknown, unknown>): void {
    const { data, type } = visit;
    const pairs: unknown[] = isPlainObject(data) ? Object.entries(data) : [...(data as unknown[])];
    const entries = pairs.map((pair, index): [unknown, unknown] => {
      if (!Array.isArray(pair) || pair.length !== 2) {
        throw refusal(visit, index, 'needs a key and a value');
      }
      const [key, value] = pair as unknown[];
      return [
        this.targets.get(key as object) ?? key,
        this.valueFor(map.get(key), value, visit, key, type, true),
      ];
    });
    this.reorder(map, entries);
  }

  private reorder(
    target: Map<unknown, unknown> | Set<unknown>,
    entries: [unknown, unknown][],
  ): void {
    this.writes.push(() => {
      const before = [...target.entries()];
      setEntries(target, entries);
      return () => setEntries(target, before);
    });
  }

  private membersFor(
    members: readonly unknown[],
    data: Iterable<unknown>,
    visit: Visit,
    type: Type | undefined,
  ): unknown[] {
    const items = Array.isArray(data) ? (data as unknown[]) : [...data];
    if (items.length > 2 ** 24) throw refusal(visit.parent, visit.key, 'is too long');
    const matches = matchMembers(members, items, this.keyOf);
    for (let index = 0; index < items.length; index++) {
      matches[index] = this.valueFor(matches[index], items[index], visit, index, type, true);
    }
    return matches;
  }

  /** Whether data is about something other than the object that a field holds. */
  private isAnother(current: unknown, data: object): boolean {
    if (!isPlainObject(data)) return false;
    const key = isObject(current) ? this.keyOf(current) : undefined;
    return !isObject(current) || (!isNullish(key) && key !== (this.keyOf(data) ?? key));
  }

  /** What a place is to hold. With `mayChangeShape`, what it holds now does not limit that. */
  private valueFor(
    current: unknown,
    data: unknown,
    parent: Visit,
    key: unknown,
    type: Type | undefined,
    mayChangeShape: boolean,
  ): unknown {
    const isList = !!itemsCell(current) || Array.isArray(current);
    if (typeof data === 'function' || typeof data === 'symbol') {
      throw refusal(parent, key, `is a ${typeof data}`);
    }
    if (isNullish(data) && (mayChangeShape || !itemsCell(current))) return data;
    const textType = !isList && !isListData(data) && textTypeOf(current, type);
    if (textType && (type || !mayChangeShape)) {
      try {
        data = fromText(textType, data);
      } catch (error) {
        throw refusal(parent, key, messageOf(error));
      }
    }
    if (!isContainer(data)) {
      if (isSameData(current, data)) return current;
      if (!isObject(data) && (type || (!mayChangeShape && isObject(current)))) {
        if ((current as { toJSON?: () => unknown } | undefined)?.toJSON?.() === data) {
          return current;
        }
        throw wrongShape(parent, key, isList, data);
      }
      return data instanceof Date ? new Date(+data) : data;
    }
    const known = this.targets.get(data);
    if (known) {
      if (known !== current) assertNoCycle(parent, key, data);
      return known;
    }
    if (
      isContainer(current) ||
      (data instanceof Map && !(current instanceof Map)) ||
      (data instanceof Set && !itemsCell(current))
    ) {
      return this.plainValueFor(current, data, parent, key, type, mayChangeShape);
    }
    const reused =
      isObject(current) &&
      !this.claimed.has((current = unwrap(current))) &&
      !textTypeOf(current, undefined) &&
      (!mayChangeShape ||
        (current instanceof Map ? !(data instanceof Set) : isList === isListData(data))) &&
      !((type || isAnonymous(current as object)) && !isList && this.isAnother(current, data));
    if (reused) return this.visit(current as object, data, parent, key, type);
    if (type && typeof type !== 'function') {
      throw refusal(parent, key, 'has a static type that is no class');
    }
    // A member of a list that has a type is no list itself.
    const isNewList = isListData(data) && !(type && itemsCell(parent.target));
    return this.visit(
      isNewList ? new ObservableCollection() : new (type ?? ReactiveObject)(),
      data,
      parent,
      key,
      type,
    );
  }

  /** Plain data announces nothing, so it is replaced if it differs. View models in an array are kept. */
  private plainValueFor(
    current: unknown,
    data: object,
    parent: Visit,
    key: unknown,
    type: Type | undefined,
    mayChangeShape: boolean,
  ): unknown {
    const place: Visit = {
      key,
      parent,
      depth: parent.depth + 1,
      target: new ObservableCollection(),
      data,
      type,
    };
    const isList = isListData(current);
    if (
      !mayChangeShape &&
      isContainer(current) &&
      !(current instanceof Map) &&
      isList !== isListData(data)
    ) {
      throw wrongShape(parent, key, isList, data);
    }
    let value: unknown;
    if (isList && isListData(data) && (type || [...current].some(findCells))) {
      value = this.membersFor([...current], data, place, type);
    } else {
      checkPlain(data, place);
      value = toPlain(data);
    }
    if (current instanceof Set && Array.isArray(value)) value = new Set(value);
    return isSameData(current, value) ? current : value;
  }
}
