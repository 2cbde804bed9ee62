import {
  isNullish,
  isObject,
  isPlainObject,
  messageOf,
} from '../../reactivity/basics/value-kinds.js';
import { findCells, isSilent, itemsCell, unwrap } from '../../reactivity/cells.js';
import { keyIn } from '../collections/map-key.js';
import { ObservableCollection } from '../collections/observable-collection.js';
import {
  assertDepth,
  assertNoCycle,
  entriesOf,
  isContainer,
  isListData,
  refusal,
  wrongShape,
  type DataPlace,
} from './check-data.js';
import type { Create } from './create.js';
import { classOf, fromText, textTypeOf, type Type } from './declared-types.js';
import { isAnother, isGettingItsKey } from './entities.js';
import { isSameData } from './is-same-data.js';
import { isPlainInstance, makeInstance } from './make-instance.js';
import { matchMembers, type KeyOf } from './match-members.js';
import { hasOwnJson } from './own-json.js';
import { copiedClasses, hasSubclasses, noteSubclasses } from './subclasses.js';
import { toPlain } from './to-plain.js';
import { commonValueObject, hasSameFields, valueObjectFor, valueTypeOf } from './value-objects.js';
import { isAnonymous } from './write-field.js';

/** An object of the graph, and the data that is to be written over it. */
export interface Visit extends DataPlace {
  readonly target: object;
  /** For a list or a map: the class of its members. */
  readonly type: Type | undefined;
}

/** The collections that have taken the place of null, and so may give way to it again. */
const optional = new WeakSet<object>();

const isMapData = (data: unknown): boolean => isContainer(data) && !(data instanceof Set);

/** Decides what each place of a graph is to hold for some data: what it has, another object, or a new one. */
export class Choices {
  /** The objects that are to be filled in, in the order in which they were found. */
  readonly visits: Visit[] = [];
  /** Those among them that are new. */
  readonly made = new Set<object>();
  /** What stands for each piece of data, so that what the data shares is shared. */
  private readonly chosen = new Map<unknown, unknown>();
  /** The data that each object of the graph has been given. */
  private readonly claims = new Map<unknown, object>();
  /** With a `create`: the members of the lists met so far, which it must not give. */
  private readonly members = new Set<unknown>();

  constructor(
    readonly keyOf: KeyOf,
    readonly create: Create | undefined,
  ) {}

  visit(
    target: object,
    data: unknown,
    parent: DataPlace | undefined,
    key: unknown,
    type: Type | undefined,
  ): object {
    const isList = !!itemsCell(target);
    const fits =
      target instanceof Map
        ? isMapData(data)
        : isList
          ? isListData(data)
          : isObject(data) && isPlainObject(data);
    if (!fits) throw wrongShape(parent, key, isList, data);
    const depth = parent ? parent.depth + 1 : 0;
    assertDepth(parent, key, depth);
    this.chosen.set(data, target);
    this.claims.set(target, data as object);
    this.visits.push({ key, parent, depth, target, data: data as object, type });
    return target;
  }

  membersFor(
    members: readonly unknown[],
    place: DataPlace,
    type: Type | undefined,
    isPlain?: boolean,
  ): unknown[] {
    const items = Array.isArray(place.data)
      ? (place.data as unknown[])
      : [...(place.data as Set<unknown>)];
    if (items.length > 2 ** 24) throw refusal(place.parent, place.key, 'is too long');
    const matches = matchMembers(members, items, this.keyOf);
    if (this.create) for (const member of members) this.members.add(member);
    noteSubclasses(members, place.data, type);
    const sample = type ? undefined : commonValueObject(members);
    for (let index = 0; index < items.length; index++) {
      // A new member of a list of dates or the like is one too.
      const current = matches[index] ?? (isObject(items[index]) ? undefined : sample);
      matches[index] = this.memberFor(current, items[index], place, index, type, isPlain);
    }
    return matches;
  }

  /** A key that is an object is one of the graph, one that the map has, or else plain data. */
  entriesFor(
    map: ReadonlyMap<unknown, unknown>,
    place: DataPlace,
    type: Type | undefined,
    isPlain?: boolean,
  ): [unknown, unknown][] {
    const entries = entriesOf(place);
    if (isPlainObject(place.data)) {
      for (const entry of entries) entry[0] = keyIn(map, entry[0] as string);
    }
    noteSubclasses([...map.values()], place.data, type);
    const hasObjects = entries.some(([key]) => isObject(key));
    const known = hasObjects
      ? matchMembers(
          [...map.keys()],
          entries.map(([key]) => key),
          this.keyOf,
        )
      : [];
    return entries.map(([given, value], index) => {
      const key = isObject(given)
        ? this.memberFor(known[index], given, place, index, undefined, true)
        : given;
      return [key, this.memberFor(map.get(key), value, place, given, type, isPlain)];
    });
  }

  /** What a field is to hold. With `isLoose`, what it holds now does not limit that. */
  valueFor(
    current: unknown,
    data: unknown,
    parent: DataPlace,
    key: unknown,
    type: Type | undefined,
    isLoose: boolean,
  ): unknown {
    const isList = !!itemsCell(current) || isListData(current);
    if (typeof data === 'function' || typeof data === 'symbol') {
      throw refusal(parent, key, `is a ${typeof data}`);
    }
    if (isNullish(data) && (isLoose || !itemsCell(current) || optional.has(current as object))) {
      return data;
    }
    const textType = !isList && textTypeOf(current, type);
    // A field that holds nothing yet may be for a list of its type.
    if (textType && !(isListData(data) && !isLoose && isNullish(current))) {
      try {
        data = fromText(textType, data);
      } catch (error) {
        // The members of a list, and plain data, need not be of one type.
        if (type || !isLoose) throw refusal(parent, key, messageOf(error));
      }
    }
    const valueType = !isList && !textType && !isObject(data) && valueTypeOf(current, type);
    if (valueType) return valueObjectFor(valueType, current, data, parent, key);
    if (!isContainer(data)) return this.leafFor(current, data, parent, key, type, isLoose, isList);
    if (hasOwnJson(current) && isSameData(toPlain(current), data)) return current;
    const known = this.chosen.get(data);
    if (known) {
      // A class may declare a reference back to what holds it.
      if (known !== current && !(type && known instanceof type)) assertNoCycle(parent, key, data);
      return known;
    }
    const isMisfit =
      current instanceof Map ? !isMapData(data) : isList ? !isListData(data) : !isPlainObject(data);
    if (isMisfit && !isLoose && isObject(current)) throw wrongShape(parent, key, isList, data);
    const isKeyed = data instanceof Map || data instanceof Set;
    if (isContainer(current) || (isKeyed && (isMisfit || !findCells(current)))) {
      if (type && isKeyed && (isLoose || isNullish(current))) {
        throw wrongShape(parent, key, false, data);
      }
      return this.plainFor(current, data, parent, key, type);
    }
    return this.objectFor(isMisfit ? undefined : unwrap(current), data, parent, key, type, isLoose);
  }

  private leafFor(
    current: unknown,
    data: unknown,
    parent: DataPlace,
    key: unknown,
    type: Type | undefined,
    isLoose: boolean,
    isList: boolean,
  ): unknown {
    if (isSameData(current, data)) return current;
    const isWrong = isObject(data)
      ? (isList && !isLoose && !itemsCell(data)) || (!isList && !!type && !(data instanceof type))
      : !!type || (!isLoose && isObject(current));
    if (isWrong) throw wrongShape(parent, key, isList, data);
    return data instanceof Date ? new Date(+data) : data;
  }

  private objectFor(
    current: unknown,
    data: object,
    parent: DataPlace,
    key: unknown,
    type: Type | undefined,
    isLoose: boolean,
  ): unknown {
    const claim = this.claims.get(current);
    // JSON writes what is shared twice.
    if (claim && isSameData(claim, data)) return current;
    const isList = isListData(data);
    const copied = type && hasSubclasses(type) ? copiedClasses.get(data) : undefined;
    if (findCells(current) && !claim && this.isFor(current as object, data, type, copied)) {
      return this.visit(current as object, data, parent, key, type);
    }
    if (type && typeof type !== 'function') {
      throw refusal(parent, key, 'has a static type that is no class');
    }
    // A member of a list that has a type is no list itself.
    if (isList && !(type && isLoose)) {
      const list = new ObservableCollection();
      if (!current) optional.add(list);
      this.made.add(list);
      return this.visit(list, data, parent, key, type);
    }
    // An instance that announces nothing, and may be a constant, is replaced rather than written to.
    if (isPlainInstance(current) && hasSameFields(current, data)) return current;
    const subclass = type && copied?.prototype instanceof type ? copied : undefined;
    const made = makeInstance(subclass ?? type, current, { data, parent, key }, this.create);
    if (this.claims.has(made) || this.members.has(made)) {
      throw refusal(parent, key, 'needs a new instance, and create() gave one that is in use');
    }
    this.made.add(made);
    return this.visit(made, data, parent, key, type);
  }

  /** Whether data may be written over a view model, which it may not if it is about another. */
  private isFor(current: object, data: object, type?: Type, copied?: Type): boolean {
    if (itemsCell(current)) return true;
    if (type && copied && copied !== classOf(current)) return false;
    if (!isAnother(current, data, this.keyOf)) return true;
    return (
      !type && !isAnonymous(current) && isGettingItsKey(current, data, this.keyOf, this.create)
    );
  }

  /** Inside plain data, data stays plain unless a view model, a type or the graph says otherwise. */
  private memberFor(
    current: unknown,
    data: unknown,
    place: DataPlace,
    key: unknown,
    type: Type | undefined,
    isPlain?: boolean,
  ): unknown {
    const isStaying =
      isPlain &&
      !type &&
      isContainer(data) &&
      !this.chosen.has(data) &&
      (!isObject(current) || isContainer(current));
    return isStaying
      ? this.plainFor(current, data, place, key, undefined)
      : this.valueFor(current, data, place, key, type, true);
  }

  /** Plain data announces nothing, so it is replaced if it differs. The view models in it are kept. */
  private plainFor(
    current: unknown,
    data: object,
    parent: DataPlace,
    key: unknown,
    type: Type | undefined,
  ): unknown {
    const place: DataPlace = { key, parent, depth: parent.depth + 1, data };
    assertDepth(parent, key, place.depth);
    const isMap =
      data instanceof Map || (current instanceof Map && !itemsCell(current) && isMapData(data));
    const isSet =
      !isMap &&
      isListData(data) &&
      (data instanceof Set || (isSilent(current) && current instanceof Set));
    const copy: object = isMap ? new Map() : isSet ? new Set() : isListData(data) ? [] : {};
    this.chosen.set(data, copy);
    if (copy instanceof Map) {
      for (const entry of this.entriesFor(
        current instanceof Map ? current : new Map(),
        place,
        type,
        true,
      )) {
        copy.set(...entry);
      }
    } else if (isListData(data)) {
      const members = isListData(current) ? [...current] : [];
      // New members of a list of view models are view models.
      for (const member of this.membersFor(members, place, type, !members.some(findCells))) {
        if (copy instanceof Set) copy.add(member);
        else (copy as unknown[]).push(member);
      }
    } else {
      const old = isContainer(current) ? (current as Record<string, unknown>) : {};
      for (const [name, value] of Object.entries(data)) {
        if (name === '__proto__') throw refusal(place, name, 'is not allowed');
        (copy as typeof old)[name] = this.memberFor(
          Object.hasOwn(old, name) ? old[name] : undefined,
          value,
          place,
          name,
          type,
          true,
        );
      }
    }
    const result = isSameData(current, copy) ? current : copy;
    this.chosen.set(data, result);
    return result;
  }
}
