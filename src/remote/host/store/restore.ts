import { holdNotifications } from '../../../reactivity/notifications.js';
import { ObservableCollection } from '../../../view-model/collections/observable-collection.js';
import { ObservableMap } from '../../../view-model/collections/observable-map.js';
import { ObservableSet } from '../../../view-model/collections/observable-set.js';
import { isField } from '../../../view-model/objects/data.js';
import { fieldNames, ReactiveObject } from '../../../view-model/objects/reactive-object.js';
import { loaderOf } from '../../../view-model/resource-hooks.js';
import { typeOfField, type Type } from '../../../view-model/state/declared-types.js';
import { isSameData } from '../../../view-model/state/is-same-data.js';
import { ABSENT, isAnonymous, writeField } from '../../../view-model/state/write-field.js';
import type { Encoded, Field } from '../../protocol.js';
import { setFlatMembers } from '../../set-members.js';
import { decode } from '../../values.js';
import { noteClass, type Classes } from '../graph/classes.js';
import type { Graph } from '../graph/graph.js';
import { classOf, hasMembers, kindOf, membersOf } from '../graph/kinds.js';
import { Partners } from './partners.js';
import { typeOf, type StoredObject } from './stored-state.js';

/** How often the state is written again over what listeners have made of it. */
const MAX_PASSES = 10;

const BASES = {
  object: ReactiveObject,
  collection: ObservableCollection,
  set: ObservableSet,
  map: ObservableMap,
} as Record<string, Type | undefined>;

/** Writes a stored state over a view model that a factory has just made. */
class Restoration {
  private readonly classes: Classes = new Map();
  /** The stored objects that the result holds, each with the class that its holder declares for it. */
  private readonly needed = new Map<StoredObject, Type | undefined>();
  private hasWritten = false;

  constructor(
    private readonly partners: Partners,
    top: StoredObject,
    private readonly graph: Graph,
  ) {
    const types = new Set([...partners.made.keys()].map(classOf));
    for (const type of types) {
      noteClass(this.classes, type);
      for (const named of Object.values(
        (type as { types?: Record<string, Type> } | undefined)?.types ?? {},
      )) {
        types.add(named);
      }
    }
    this.needed.set(top, undefined);
  }

  /** Gives whether anything differed. */
  run(): boolean {
    const { partners } = this;
    const seeds: (() => void)[] = [];
    this.hasWritten = false;
    for (const [[id, kind, , contents], declared] of this.needed) {
      const object = partners.of(id)!;
      if (partners.shared.has(object)) continue;
      this.graph.adoptId(object, id);
      if (hasMembers(kind)) {
        this.fillMembers(
          object,
          contents.map((data) => this.read(data, declared)),
        );
      } else if (kind === 'object') this.fillFields(object, contents as Field[]);
      else {
        // A resource's answer is for its source's value, so that has to be in place first.
        const answers = (contents as Field[]).map(([, data]) => this.read(data, declared));
        seeds.push(() => answers.forEach((answer) => loaderOf(object)?.seed(answer)));
      }
    }
    for (const seed of seeds) seed();
    return this.hasWritten;
  }

  private read(data: Encoded, declared: Type | undefined): unknown {
    const { partners, needed } = this;
    return decode(data, (id) => {
      const one = partners.stored.get(id)!;
      const made = !(partners.of(id) ?? partners.findShared(one)) && this.create(one, declared);
      if (made) partners.pairFrom(one, made);
      if (partners.of(id) && !needed.has(one)) needed.set(one, declared);
      return partners.of(id);
    });
  }

  /** Only a constructor can make a command or the like. */
  private create([, kind, name]: StoredObject, declared: Type | undefined): object | undefined {
    const base = BASES[kind];
    if (!base || !name) return base && new base();
    const type =
      declared?.name === name
        ? declared
        : (this.classes.has(name) ? this.classes : this.graph.classes).get(name);
    if (type) return new type();
    throw new Error(
      `The class ${name} is unknown, or there are two. Name it in the static types of what holds it.`,
    );
  }

  private fillMembers(container: object, members: unknown[]): void {
    if (isSameData(membersOf(container), members)) return;
    setFlatMembers(container, members);
    this.hasWritten = true;
  }

  private fillFields(object: object, fields: Field[]): void {
    const names = new Set(fieldNames(object).filter((name) => isField(object, name)));
    const isOpen = isAnonymous(object);
    for (const [name, data] of fields) {
      const value = this.read(data, isOpen ? undefined : typeOfField(object, name));
      const isMissing = value === undefined && !!this.partners.referredBy(data);
      // A class may have lost the field since, and have a method or a getter of its name.
      const isDue = names.delete(name)
        ? !isSameData(Reflect.get(object, name), value)
        : isOpen
          ? !Object.hasOwn(object, name)
          : !(name in object);
      if (!isDue || isMissing) continue;
      writeField(object, name, value);
      this.hasWritten = true;
    }
    for (const name of isOpen ? names : []) {
      if (typeof Reflect.get(object, name) !== 'function') writeField(object, name, ABSENT);
    }
  }
}

/** `twin` is a second view model from the same factory. What the two have in common is shared, and is not written to. */
export function restore(top: object, twin: object, objects: StoredObject[], graph: Graph): void {
  const [, kind, type] = objects[0]!;
  if (kindOf(top) !== kind || typeOf(top) !== type) {
    throw new Error(`The stored state is that of a ${type}, not of a ${typeOf(top)}.`);
  }
  const restoration = new Restoration(
    new Partners(top, twin, objects, (object) => graph.knownId(object)),
    objects[0]!,
    graph,
  );
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    if (!holdNotifications(() => restoration.run())) break;
  }
}
