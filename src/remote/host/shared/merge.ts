import { isObject, isPlainObject } from '../../../reactivity/basics/value-kinds.js';
import { holdNotifications } from '../../../reactivity/notifications.js';
import { untracked } from '../../../reactivity/tracking.js';
import { isField } from '../../../view-model/objects/data.js';
import { fieldNames } from '../../../view-model/objects/reactive-object.js';
import { loaderOf } from '../../../view-model/resources/resource-hooks.js';
import type { Resource } from '../../../view-model/resources/resource.js';
import { isSameData } from '../../../view-model/state/is-same-data.js';
import { matchMembers } from '../../../view-model/state/match-members.js';
import {
  ABSENT,
  isAnonymous,
  readField,
  writeField,
} from '../../../view-model/state/write-field.js';
import { setMembers } from '../../set-members.js';
import { classOf } from '../../../view-model/state/declared-types.js';
import { kindOf, staysOnHost } from '../graph/kinds.js';
import { typeOf } from '../state/contents.js';
import type { Inventory } from '../state/inventory.js';
import { classesWithLocalIds, idOf } from '../state/keys.js';
import { ListsFirst } from '../state/lists-first.js';

const isPlain = (value: unknown): value is object =>
  isObject(value) &&
  !kindOf(value) &&
  (Array.isArray(value) || isPlainObject(value) || value instanceof Map || value instanceof Set);

const isSequence = (value: object): value is Iterable<unknown> =>
  Symbol.iterator in value && !(value instanceof Map);

const namesOf = (object: object): string[] =>
  fieldNames(object).filter((name) => isField(object, name));

/**
 * Makes a live graph say what a freshly loaded one does. It matches as `reconcile` does, but a new
 * row is taken over as it is, with its class and its private state.
 */
class Merge {
  /** The live object for each fresh one that has one. */
  private readonly pairs = new Map<object, object>();
  private readonly taken = new Set<unknown>();
  private readonly queue = new ListsFirst<[live: unknown, fresh: object]>();
  /** The fresh objects that the live graph is to hold. */
  private readonly adopted = new Set<object>();
  private readonly visited = new Set<object>();

  /** The fresh objects that have no counterpart in their own place. */
  private readonly strays = new Set<object>();

  /** `isForeign` says that an object is not this graph's to change, as with another shared instance. */
  constructor(
    private readonly home: Inventory,
    private readonly isForeign: (object: object) => boolean,
  ) {}

  run(fresh: object): void {
    this.pair(this.home.top, fresh);
    this.pairByPlace();
    this.pairStrays();
    for (const [source, target] of this.pairs) this.copy(source, target);
    // What is new may refer back to what has been matched.
    for (const object of this.adopted) this.copy(object, object);
  }

  private pairByPlace(): void {
    for (const [current, next] of this.queue.drain()) {
      if (this.isCounterpart(current, next)) this.pair(current, next);
      else this.strays.add(next);
    }
  }

  /** A row with a class and an id may have moved to another list. */
  private pairStrays(): void {
    const { strays, pairs, home, taken } = this;
    const keyOf = (object: object): string => `${typeOf(object)} ${idOf(object)}`;
    let leftovers: Map<string, object> | undefined;
    for (const fresh of strays) {
      if (pairs.has(fresh) || this.isForeign(fresh)) continue;
      const isKnowable = typeOf(fresh) && idOf(fresh) !== undefined;
      if (isKnowable && !leftovers) {
        home.update();
        const local = classesWithLocalIds(home.entries.values());
        const free = [...home.entries.keys()].filter(
          (one) => !taken.has(one) && !local.has(typeOf(one)),
        );
        leftovers = new Map(free.map((object) => [keyOf(object), object]));
      }
      const live = isKnowable && leftovers!.get(keyOf(fresh));
      if (this.isCounterpart(live, fresh)) this.pair(live, fresh);
      else this.compareWithin(undefined, fresh, false);
      this.pairByPlace();
    }
  }

  private isCounterpart(live: unknown, fresh: object): live is object {
    if (!kindOf(live) || this.pairs.has(fresh) || this.taken.has(live)) return false;
    const current = live as object;
    return (
      kindOf(current) === kindOf(fresh) &&
      classOf(current) === classOf(fresh) &&
      idOf(current) === idOf(fresh) &&
      ![current, fresh].some(this.isForeign)
    );
  }

  private pair(live: object, fresh: object): void {
    this.pairs.set(fresh, live);
    this.taken.add(live);
    if (live !== fresh) this.compareWithin(live, fresh, false);
  }

  private compareWithin(live: unknown, fresh: object, isListed: boolean): void {
    const current = isObject(live) ? live : {};
    if (isSequence(fresh)) {
      const members = [...fresh];
      const matches = matchMembers(isSequence(current) ? [...current] : [], members, idOf);
      members.forEach((member, index) => this.compare(matches[index], member, true));
    } else if (fresh instanceof Map) {
      const map = current instanceof Map ? current : undefined;
      for (const [key, value] of fresh) this.compare(map?.get(key), value, true);
    } else if ((kindOf(fresh) ?? 'object') === 'object') {
      for (const name of namesOf(fresh)) {
        this.compare(Reflect.get(current, name), Reflect.get(fresh, name), isListed);
      }
    }
  }

  private compare(live: unknown, fresh: unknown, isListed: boolean): void {
    if (!isObject(fresh)) return;
    const kind = kindOf(fresh);
    if (kind) this.queue.add([live, fresh], isListed || kind !== 'object');
    else if (live !== fresh && isPlain(fresh) && !this.visited.has(fresh)) {
      this.visited.add(fresh);
      this.compareWithin(isPlain(live) ? live : undefined, fresh, isListed);
    }
  }

  /** A fresh value, with live objects in place of those that have one. */
  private translate(value: unknown, open?: Set<object>): unknown {
    if (kindOf(value)) {
      const live = this.pairs.get(value as object);
      if (!live && !this.isForeign(value as object)) this.adopted.add(value as object);
      return live ?? value;
    }
    if (!isPlain(value) || open?.has(value)) return value;
    const inside = new Set(open).add(value);
    const parts: unknown[] = Symbol.iterator in value ? [...(value as [])] : Object.entries(value);
    const translated = parts.map((part) => this.translate(part, inside));
    if (translated.every((part, index) => Object.is(part, parts[index]))) return value;
    if (Array.isArray(value)) return translated;
    if (value instanceof Set) return new Set(translated);
    const entries = translated as [string, unknown][];
    return value instanceof Map ? new Map(entries) : Object.fromEntries(entries);
  }

  /** Plain data that is equal keeps its identity, so that it is not sent again. */
  private valueFor(current: unknown, fresh: unknown): unknown {
    const value = this.translate(fresh);
    return isObject(value) && isSameData(current, value) ? current : value;
  }

  private copy(source: object, target: object): void {
    const kind = kindOf(source);
    if (kind === 'object') this.copyFields(source, target);
    else if (kind === 'resource') {
      const loader = loaderOf(target)!;
      if (loader.hasAnswer || loader.loadInProgress) void (target as Resource<unknown>).reload();
    } else if (source instanceof Map) {
      const map = target as Map<unknown, unknown>;
      const entryFor = ([key, value]: [unknown, unknown]): unknown[] => [
        this.translate(key),
        this.valueFor(map.get(this.translate(key)), value),
      ];
      setMembers(map, Array.from(source, entryFor));
    } else if (isSequence(source)) this.copyMembers([...source], target as Iterable<unknown>);
  }

  private copyMembers(fresh: unknown[], target: Iterable<unknown>): void {
    const current = [...target];
    const matches = matchMembers(current, fresh, plainKeyOf);
    const members = fresh.map((member, index) => this.valueFor(matches[index], member));
    const isSame =
      members.length === current.length && members.every((one, at) => Object.is(one, current[at]));
    if (!isSame) setMembers(target, members);
  }

  private copyFields(source: object, target: object): void {
    const names = namesOf(source);
    for (const name of names) {
      const [current, fresh] = [readField(target, name), Reflect.get(source, name) as unknown];
      if (Object.is(current, fresh) && !isObject(fresh)) continue;
      // A function or a history belongs to the object that it was made for.
      if (current !== ABSENT && staysOnHost(current) && staysOnHost(fresh)) continue;
      const value = this.valueFor(current, fresh);
      if (!Object.is(current, value)) writeField(target, name, value);
    }
    const kept = new Set(names);
    for (const name of isAnonymous(target) ? namesOf(target) : []) {
      if (!kept.has(name)) writeField(target, name, ABSENT);
    }
  }
}

/** Plain data without an id is known by its value, so that a window which slides keeps its rows. */
function plainKeyOf(member: object): unknown {
  if (kindOf(member)) return member;
  try {
    return idOf(member) ?? JSON.stringify(member);
  } catch {
    return undefined;
  }
}

export function merge(
  home: Inventory,
  fresh: object,
  isForeign: (object: object) => boolean,
): void {
  untracked(() => holdNotifications(() => new Merge(home, isForeign).run(fresh)));
}
