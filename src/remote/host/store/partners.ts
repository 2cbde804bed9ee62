import { isObject } from '../../../reactivity/basics/value-kinds.js';
import type { Encoded, Field } from '../../protocol.js';
import { REFERENCE } from '../../values.js';
import { hasMembers, kindOf, membersOf } from '../graph/kinds.js';
import { listObjects, typeOf, type StoredObject } from './stored-state.js';

type Pair = [stored: StoredObject, candidate: unknown];

/** The `id` field of a stored object, with its class, if it has one. */
function keyOf([, kind, type, contents]: StoredObject): string | undefined {
  const field = kind === 'object' && (contents as Field[]).find(([name]) => name === 'id');
  return field && !isObject(field[1]) && field[1] !== null
    ? JSON.stringify([type, field[1]])
    : undefined;
}

/** Works out which object of this process each stored one is. */
export class Partners {
  readonly stored: Map<string, StoredObject>;
  /** What the factory has made, in the form in which it would be stored. */
  readonly made: Map<object, StoredObject>;
  /** What it gives to every client. */
  readonly shared: Set<object>;
  private readonly byId = new Map<string, object>();
  private readonly taken = new Set<unknown>();
  private sharedByKey: Map<string | undefined, object> | undefined;

  /** `twin` is a second view model from the same factory. `knownId` gives the id that an object has here. */
  constructor(
    private readonly top: object,
    private readonly twin: object,
    objects: StoredObject[],
    knownId: (object: object) => string | undefined,
  ) {
    this.stored = new Map(objects.map((one) => [one[0], one]));
    this.made = listObjects(top);
    this.shared = new Set([...listObjects(twin).keys()].filter((object) => this.made.has(object)));
    // The state may have been stored by this very process.
    for (const object of this.shared) {
      const id = knownId(object);
      if (id && this.stored.has(id)) this.pair(id, object);
    }
    this.pairFrom(objects[0]!, top);
  }

  of(id: string): object | undefined {
    return this.byId.get(id);
  }

  /** Finds an object among all that is shared, even if only a getter leads to it. */
  findShared(one: StoredObject): object | undefined {
    if (!keyOf(one)) return undefined;
    if (!this.sharedByKey) {
      const [mine, theirs] = [this.top, this.twin].map((top) =>
        listObjects(top, { followsGetters: true }),
      );
      const both = [...mine!].filter(([object]) => theirs!.has(object));
      for (const [object] of both) this.shared.add(object);
      this.sharedByKey = new Map(both.map(([object, listed]) => [keyOf(listed), object]));
    }
    const found = this.sharedByKey.get(keyOf(one));
    if (found) this.pair(one[0], found);
    return found;
  }

  /** Pairs what an object holds with what its partner does. Lists come first, since they know their members. */
  pairFrom(first: StoredObject, partner: object): void {
    const urgent: Pair[] = [[first, partner]];
    const later: Pair[] = [];
    for (let [u, l] = [0, 0]; u < urgent.length || l < later.length;) {
      const [one, candidate] = (u < urgent.length ? urgent[u++] : later[l++]) as [
        StoredObject,
        object,
      ];
      const [id, kind, type, contents] = one;
      const listed = this.made.get(candidate);
      const isFree = !this.byId.has(id) && !this.taken.has(candidate);
      const isAlike =
        kindOf(candidate) === kind &&
        typeOf(candidate) === type &&
        (one === first || !listed || keyOf(one) === keyOf(listed));
      if (!isFree || !isAlike) continue;
      this.pair(id, candidate);
      if (hasMembers(kind)) this.pairMembers(contents, membersOf(candidate), urgent);
      for (const [name, data] of kind === 'object' ? (contents as Field[]) : []) {
        const value: unknown = Reflect.get(candidate, name);
        const held = this.referredBy(data);
        if (held) (held[1] === 'object' ? later : urgent).push([held, value]);
        else if (Array.isArray(data) && Array.isArray(value)) {
          this.pairMembers(data.slice(1), value, urgent);
        }
      }
    }
  }

  referredBy(data: Encoded): StoredObject | undefined {
    return Array.isArray(data) && data[0] === REFERENCE
      ? this.stored.get(data[1] as string)
      : undefined;
  }

  private pair(id: string, object: object): void {
    this.byId.set(id, object);
    this.taken.add(object);
  }

  private pairMembers(contents: Encoded[], members: unknown[], pairs: Pair[]): void {
    const made = (member: unknown): StoredObject | undefined => this.made.get(member as object);
    const byKey = new Map(members.filter(made).map((member) => [keyOf(made(member)!), member]));
    contents.forEach((data, index) => {
      const held = this.referredBy(data);
      if (held) pairs.push([held, keyOf(held) ? byKey.get(keyOf(held)) : members[index]]);
    });
  }
}
