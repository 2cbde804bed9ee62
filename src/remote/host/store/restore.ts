import { isObject } from '../../../reactivity/basics/value-kinds.js';
import { holdNotifications } from '../../../reactivity/notifications.js';
import { ObservableCollection } from '../../../view-model/collections/observable-collection.js';
import { ObservableMap } from '../../../view-model/collections/observable-map.js';
import { ObservableSet } from '../../../view-model/collections/observable-set.js';
import { isField } from '../../../view-model/objects/data.js';
import { fieldNames, ReactiveObject } from '../../../view-model/objects/reactive-object.js';
import { loaderOf } from '../../../view-model/resource-hooks.js';
import { isSameData } from '../../../view-model/state/is-same-data.js';
import { ABSENT, isAnonymous, writeField } from '../../../view-model/state/write-field.js';
import type { Encoded, Field } from '../../protocol.js';
import { decode, REFERENCE } from '../../values.js';
import type { Graph } from '../graph/graph.js';
import { classOf, hasMembers, kindOf, membersOf } from '../graph/kinds.js';
import { setMembers } from '../sessions/set-members.js';
import { listObjects, typeOf, type StoredObject } from './stored-state.js';

type Type = (new () => object) & { types?: Record<string, Type> };

/** The `id` field of a stored object, with its class, if it has one. */
function keyOf([, kind, type, contents]: StoredObject): string | undefined {
  const field = kind === 'object' && (contents as Field[]).find(([name]) => name === 'id');
  return field && !isObject(field[1]) && field[1] !== null
    ? JSON.stringify([type, field[1]])
    : undefined;
}

/** Writes a stored state over a view model that a factory has just made. */
class Restoration {
  private readonly stored: Map<string, StoredObject>;
  /** What the factory has made, in the same form. */
  private readonly made: Map<object, StoredObject>;
  /** What it gives to every client, which is left as it is. */
  private readonly shared: ReadonlyMap<object, unknown>;
  private readonly partners = new Map<string, object>();
  private readonly taken = new Set<unknown>();
  private readonly classes: Map<string, Type>;
  /** The stored objects that the result holds. */
  private readonly needed = new Set<StoredObject>();

  constructor(
    top: object,
    twin: object,
    objects: StoredObject[],
    private readonly graph: Graph,
  ) {
    this.stored = new Map(objects.map((one) => [one[0], one]));
    this.made = listObjects(top, () => '');
    this.shared = listObjects(twin, () => '');
    const types = new Set([
      ...graph.classes.values(),
      ...[...this.made.keys()].map(classOf),
    ] as Type[]);
    for (const type of types) {
      for (const named of Object.values(type?.types ?? {})) types.add(named);
    }
    this.classes = new Map([...types].map((type) => [type?.name, type]));
    this.pairFrom(objects[0]!, top);
    this.needed.add(objects[0]!);
  }

  run(): void {
    const seeds: (() => void)[] = [];
    for (const [id, kind, , contents] of this.needed) {
      const object = this.partners.get(id)!;
      if (this.shared.has(object)) continue;
      this.graph.adoptId(object, id);
      if (hasMembers(kind)) {
        this.fillMembers(
          object,
          contents.map((data) => this.read(data)),
        );
      } else if (kind === 'object') this.fillFields(object, contents as Field[]);
      else {
        // A resource's answer is for its source's value, so that has to be in place first.
        const answers = (contents as Field[]).map(([, data]) => this.read(data));
        seeds.push(() => answers.forEach((answer) => loaderOf(object)?.seed(answer)));
      }
    }
    for (const seed of seeds) seed();
  }

  /** Pairs what an object holds with what its partner does. Lists come first, since they know their members. */
  private pairFrom(start: StoredObject, partner: object): void {
    const [urgent, later]: [StoredObject, unknown][][] = [[[start, partner]], []];
    for (
      let [first, second] = [0, 0], next;
      (next = first < urgent!.length ? urgent![first++] : later![second++]);
    ) {
      const [one, candidate] = next as [StoredObject, object];
      const [id, kind, type, contents] = one;
      if (
        this.partners.has(id) ||
        this.taken.has(candidate) ||
        kindOf(candidate) !== kind ||
        typeOf(candidate) !== type
      ) {
        continue;
      }
      if (
        one !== start &&
        this.made.has(candidate) &&
        keyOf(one) !== keyOf(this.made.get(candidate)!)
      ) {
        continue;
      }
      this.partners.set(id, candidate);
      this.taken.add(candidate);
      if (hasMembers(kind)) this.pairMembers(contents, membersOf(candidate), urgent!);
      for (const [name, data] of kind === 'object' ? (contents as Field[]) : []) {
        const value: unknown = Reflect.get(candidate, name);
        const held = this.referredBy(data);
        if (held) (held[1] === 'object' ? later! : urgent!).push([held, value]);
        else if (Array.isArray(data) && Array.isArray(value)) {
          this.pairMembers(data.slice(1), value, urgent!);
        }
      }
    }
  }

  private pairMembers(
    contents: Encoded[],
    members: unknown[],
    pairs: [StoredObject, unknown][],
  ): void {
    const made = (member: unknown): StoredObject | undefined => this.made.get(member as object);
    const byKey = new Map(members.filter(made).map((member) => [keyOf(made(member)!), member]));
    contents.forEach((data, index) => {
      const held = this.referredBy(data);
      if (held) pairs.push([held, keyOf(held) ? byKey.get(keyOf(held)) : members[index]]);
    });
  }

  private referredBy(data: Encoded): StoredObject | undefined {
    return Array.isArray(data) && data[0] === REFERENCE
      ? this.stored.get(data[1] as string)
      : undefined;
  }

  private read(data: Encoded): unknown {
    return decode(data, (id) => {
      const one = this.stored.get(id)!;
      const made = !this.partners.has(id) && this.create(one);
      if (made) this.pairFrom(one, made);
      if (this.partners.has(id)) this.needed.add(one);
      return this.partners.get(id);
    });
  }

  /** Only a constructor can make a command or the like. */
  private create([, kind, name]: StoredObject): object | undefined {
    if (hasMembers(kind)) {
      return new { collection: ObservableCollection, set: ObservableSet, map: ObservableMap }[
        kind as 'collection'
      ]();
    }
    if (kind !== 'object') return undefined;
    const type = name ? this.classes.get(name) : ReactiveObject;
    if (type) return new type();
    throw new Error(`The class ${name} is unknown. Name it in the static types of what holds it.`);
  }

  private fillMembers(container: object, members: unknown[]): void {
    const entries = (): unknown[] =>
      members.flatMap((key, index) => (index % 2 ? [] : [[key, members[index + 1]]]));
    setMembers(container, container instanceof Map ? entries() : members);
  }

  private fillFields(object: object, fields: Field[]): void {
    const [names, isOpen] = [
      new Set(fieldNames(object).filter((name) => isField(object, name))),
      isAnonymous(object),
    ];
    for (const [name, data] of fields) {
      const [current, value] = [Reflect.get(object, name) as unknown, this.read(data)];
      const isMissing = value === undefined && !!this.referredBy(data);
      const isKnown = names.delete(name);
      // A class may have lost the field since, and have a method or a getter of its name.
      const isFree = isKnown || (isOpen ? !Object.hasOwn(object, name) : !(name in object));
      if (isFree && !isMissing && !(isKnown && isSameData(current, value))) {
        writeField(object, name, value);
      }
    }
    for (const name of isOpen ? names : []) {
      if (typeof Reflect.get(object, name) !== 'function') writeField(object, name, ABSENT);
    }
  }
}

/** `twin` is a second view model from the same factory. What the two have in common is shared, and is not written to. */
export function restore(top: object, twin: object, objects: StoredObject[], graph: Graph): void {
  if (kindOf(top) !== objects[0]![1] || typeOf(top) !== objects[0]![2]) {
    throw new Error(`The stored state is that of a ${objects[0]![2]}, not of a ${typeOf(top)}.`);
  }
  holdNotifications(() => new Restoration(top, twin, objects, graph).run());
}
