import { parse } from 'devalue';
import { messageOf, typeName } from '../../reactivity/basics/value-kinds.js';
import { holdNotifications } from '../../reactivity/notifications.js';
import { setMembers } from '../../remote/set-members.js';
import { defineField } from '../../view-model/objects/define-field.js';
import { ABSENT, writeField } from '../../view-model/state/write-field.js';
import { kindOf, toTree, valuesOf } from './contents.js';
import { canBeMadeLater, makeAgain } from './make-again.js';
import { isOfSameClass, Pairing, type Pairs } from './pairing.js';
import type { SavedField, SavedModels, SavedObject, Tree } from './snapshot.js';
import { partsOf, referencesIn } from './trees.js';

interface Write {
  readonly object: object;
  readonly name: string;
  readonly value: unknown;
}

/** Sets a field, and gives the function that sets it back. */
function perform({ object, name, value }: Write): () => void {
  const values = valuesOf(object);
  const before = values.has(name) ? values.get(name) : ABSENT;
  const isFields = ['instance', 'anonymous'].includes(kindOf(object)!);
  const write = (written: unknown): void =>
    isFields ? writeField(object, name, written) : setMembers(object, written as Iterable<unknown>);
  write(value);
  return () => write(before);
}

/**
 * One attempt to write a holder's saved changes over its new view model. It works out every write
 * first, and throws, having changed nothing, if the state does not fit the new code.
 */
export class Restoration {
  /** The changed fields whose values could not be stored. */
  readonly losses: string[] = [];
  /** Whether some changes wait for a resource, a lazy module or another holder. */
  isWaiting = false;
  private readonly pairs: Pairs;
  private readonly writes: Write[] = [];
  private readonly written = new Set<SavedField>();

  /** `known` and `done` last from one attempt to the next, and grow when this one succeeds. */
  constructor(
    private readonly models: SavedModels,
    private readonly holder: number,
    private readonly known: Pairs,
    private readonly done: Set<SavedField>,
  ) {
    this.pairs = new Map(known);
  }

  run(top: object): void {
    const { models, holder, pairs } = this;
    const index = models.holders[holder]!.object;
    const { type } = models.objects[index]!;
    if (!isOfSameClass(models.objects[index]!, top)) throw new Error(`It is no longer a ${type}.`);
    pairs.set(index, top);
    new Pairing(models, holder, pairs).extend();
    for (const [at, object] of [...pairs]) {
      const saved = models.objects[at]!;
      if (saved.holder === holder) this.planChanges(saved, object);
    }
    this.checkMissing();
    this.commit();
  }

  private planChanges(saved: SavedObject, object: object): void {
    const values = valuesOf(object);
    for (const [name, field] of saved.fields) {
      if (field.initial === undefined || this.done.has(field)) continue;
      if (this.isAwaited(field.value, new Set())) this.isWaiting = true;
      else this.planField(saved, object, name, values);
    }
  }

  /** Whether a tree leads to an object that is not here yet, and may still come. */
  private isAwaited(tree: Tree, seen: Set<number>): boolean {
    return referencesIn(tree).some((index) => {
      if (this.pairs.has(index) || seen.has(index)) return false;
      seen.add(index);
      const saved = this.models.objects[index]!;
      if (saved.kind === 'resource') return false;
      if (saved.isLoaded || saved.holder !== this.holder || canBeMadeLater(saved)) return true;
      return [...saved.fields.values()].some(({ value }) => this.isAwaited(value, seen));
    });
  }

  private planField(
    saved: SavedObject,
    object: object,
    name: string,
    values: Map<string, unknown>,
  ): void {
    const field = saved.fields.get(name)!;
    const subject = `${saved.type}.${name}`;
    const isNew = saved.kind === 'anonymous' || field.initial === null;
    if (!values.has(name) && !(isNew && !(name in object))) throw new Error(`${subject} has gone.`);
    const present = toTree(values.get(name));
    const [was, is, had] = [field.initial, present, field.value].map((tree) => this.typeOf(tree));
    if (is !== 'nothing' && had !== 'nothing' && is !== had && is !== was) {
      throw new Error(`${subject} held a value of type ${had}, and now starts as ${is}.`);
    }
    this.written.add(field);
    const opaque = [...partsOf(field.value)].find(({ kind }) => kind === 'opaque');
    if (!opaque) this.writes.push({ object, name, value: this.valueOf(field.value) });
    else if (field.initial !== undefined || is === 'nothing') {
      this.losses.push(`${subject} (${this.typeOf(opaque)})`);
    }
  }

  private typeOf(tree: Tree | Tree<object> | null | undefined): string | undefined {
    if (tree?.kind !== 'reference') return tree && 'type' in tree ? tree.type : tree?.kind;
    if (typeof tree.to === 'number') return this.models.objects[tree.to]?.type;
    return typeName(tree.to);
  }

  private valueOf(tree: Tree): unknown {
    if (tree.kind === 'leaf') return parse(tree.text);
    if (tree.kind === 'reference') return this.pairs.get(tree.to) ?? this.make(tree.to);
    if (tree.kind === 'opaque') return undefined;
    const members = tree.members.map((member) => this.valueOf(member));
    if (tree.kind === 'set') return new Set(members);
    if (tree.kind === 'map') {
      return new Map(members.flatMap((key, at) => (at % 2 ? [] : [[key, members[at + 1]]])));
    }
    if (tree.kind !== 'object') return members;
    const object = {};
    tree.keys.forEach((key, at) => defineField(object, key, members[at]));
    return object;
  }

  private make(index: number): object {
    const saved = this.models.objects[index]!;
    const object = makeAgain(saved);
    this.fill(index, object);
    return object;
  }

  /** Gives a new object all its fields. What its constructor has made is filled in, and not replaced. */
  private fill(index: number, object: object): void {
    const saved = this.models.objects[index]!;
    this.pairs.set(index, object);
    const values = valuesOf(object);
    for (const [name, field] of saved.fields) {
      const { value: tree, initial } = field;
      const child = tree.kind === 'reference' && !this.pairs.has(tree.to) ? tree.to : undefined;
      const savedChild = child === undefined ? undefined : this.models.objects[child];
      const own = values.get(name) as object;
      const isMadeWithIt = savedChild && !initial && kindOf(own) && isOfSameClass(savedChild, own);
      if (savedChild?.kind === 'resource') {
        if (isMadeWithIt) this.pairs.set(child!, own);
      } else if (isMadeWithIt) this.fill(child!, own);
      else this.planField(saved, object, name, values);
    }
  }

  /** Looks for changes to objects that have no pair. */
  private checkMissing(): void {
    const { objects, holders } = this.models;
    const reached = new Set([holders[this.holder]!.object]);
    for (const index of reached) {
      const saved = objects[index];
      if (saved?.holder !== this.holder) continue;
      const fields = [...saved.fields.values()];
      for (const { value } of fields) for (const child of referencesIn(value)) reached.add(child);
      if (this.pairs.has(index) || fields.every(({ initial }) => initial === undefined)) continue;
      if (saved.isLoaded) this.isWaiting = true;
      else if (!saved.isWhole) throw new Error(`A ${saved.type} that had changed has gone.`);
    }
  }

  private commit(): void {
    const undos: (() => void)[] = [];
    holdNotifications(() => {
      for (const write of this.writes) {
        try {
          undos.push(perform(write));
        } catch (cause) {
          for (const undo of undos.reverse()) undo();
          throw new Error(`"${write.name}" has refused its value: ${messageOf(cause)}`, { cause });
        }
      }
    });
    for (const [index, object] of this.pairs) this.known.set(index, object);
    for (const field of this.written) this.done.add(field);
  }
}
