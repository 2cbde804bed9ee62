import { parse } from 'devalue';
import { typeName } from '../../reactivity/basics/value-kinds.js';
import { trackersOf } from '../../remote/host/state/trackers.js';
import { defineField } from '../../view-model/objects/define-field.js';
import { kindOf, toTree, valuesOf } from './contents.js';
import { changesOf, fieldsOf } from './initial-state.js';
import { canBeMadeLater, makeAgain } from './make-again.js';
import { isOfSameClass, Pairing, type Pairs } from './pairing.js';
import { plainDataFinder } from './plain-data.js';
import type { PlainTree, SavedField, SavedModels, SavedObject, Tree } from './snapshot.js';
import { partsOf, referencesIn } from './trees.js';
import { commit, type Write } from './writes.js';
import { markWritten } from './written-fields.js';

/** What lasts from one attempt to the next. It grows when an attempt succeeds. */
export interface Progress {
  readonly pairs: Pairs;
  readonly done: Set<SavedField>;
  /** The plain objects that have been made, by their identity. */
  readonly plain: Map<number, object>;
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
  private readonly constructing = new Set<number>();
  private readonly written = new Set<SavedField>();

  private readonly findPlain: (tree: PlainTree) => object | undefined;

  /** While `isPatient`, it waits for what the page may load without a resource. */
  constructor(
    private readonly models: SavedModels,
    private readonly holder: number,
    private readonly progress: Progress,
    private readonly isPatient: boolean,
  ) {
    this.pairs = new Map(progress.pairs);
    this.findPlain = plainDataFinder(this.pairs);
  }

  run(top: object): void {
    const { models, holder, pairs, progress } = this;
    const index = models.holders[holder]!.object;
    const { type } = models.objects[index]!;
    if (!isOfSameClass(models.objects[index]!, top)) throw new Error(`It is no longer a ${type}.`);
    pairs.set(index, top);
    new Pairing(models, holder, pairs).extend();
    const own = Array.from(pairs, ([at, object]) => [models.objects[at]!, object] as const).filter(
      ([saved]) => saved.holder === holder,
    );
    this.isWaiting =
      this.isPatient && own.some(([saved, object]) => this.isStarting(saved, object));
    if (this.isWaiting) return;
    for (const [saved, object] of own) this.planChanges(saved, object);
    this.checkMissing();
    commit(this.writes);
    for (const [at, object] of pairs) progress.pairs.set(at, object);
    for (const field of this.written) progress.done.add(field);
    for (const [at, object] of this.writes.length ? pairs : []) {
      const saved = models.objects[at]!;
      for (const [name, edits] of saved.holder === holder ? trackersOf(object) : []) {
        if (saved.accepted.includes(name)) edits.clear();
      }
    }
  }

  /** Whether an object has yet to make a change that it made by itself last time. That would go over the saved one. */
  private isStarting(saved: SavedObject, object: object): boolean {
    const due = [...saved.fields].filter(
      ([, field]) => field.startup && !this.progress.done.has(field),
    );
    const changes = due.length ? changesOf(object, fieldsOf(object)) : undefined;
    return due.some(([name]) => !changes!.has(name));
  }

  private planChanges(saved: SavedObject, object: object): void {
    const values = valuesOf(object);
    const changes = changesOf(object, fieldsOf(object));
    for (const [name, field] of saved.fields) {
      if (field.initial === undefined || this.progress.done.has(field)) continue;
      const isLoadedAgain =
        field.startup === 'untouched' &&
        changes.has(name) &&
        referencesIn(field.value).every(
          (index) => this.pairs.has(index) || !this.leadsToChange(index),
        );
      if (isLoadedAgain) this.written.add(field);
      else if (this.isAwaited(field.value, new Set())) this.isWaiting = true;
      else this.planField(saved, object, name, values);
    }
  }

  /** Whether a saved object, or anything that it holds, has changed. */
  private leadsToChange(index: number): boolean {
    const reached = new Set([index]);
    for (const at of reached) {
      for (const { value, initial } of this.models.objects[at]?.fields.values() ?? []) {
        if (initial !== undefined) return true;
        for (const child of referencesIn(value)) reached.add(child);
      }
    }
    return false;
  }

  /** Whether a tree leads to an object that is not here yet, and may still come. */
  private isAwaited(tree: Tree, seen: Set<number>): boolean {
    const isMissing = (part: Tree): boolean =>
      part.kind === 'object' && !!part.isBorrowed && !this.findPlain(part);
    if (this.isPatient && [...partsOf(tree)].some(isMissing)) return true;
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
    if (tree.kind === 'object') return this.plainObjectOf(tree);
    const members = tree.members.map((member) => this.valueOf(member));
    if (tree.kind === 'set') return new Set(members);
    if (tree.kind === 'map') {
      return new Map(members.flatMap((key, at) => (at % 2 ? [] : [[key, members[at + 1]]])));
    }
    return members;
  }

  private plainObjectOf(tree: PlainTree): object {
    const { plain } = this.progress;
    const known = plain.get(tree.identity!) ?? (tree.isBorrowed && this.findPlain(tree));
    if (known) return known;
    const object = {};
    tree.keys.forEach((key, at) => defineField(object, key, this.valueOf(tree.members[at]!)));
    plain.set(tree.identity!, object);
    return object;
  }

  private make(index: number): object {
    const saved = this.models.objects[index]!;
    this.constructing.add(index);
    const object = makeAgain(saved, (tree) => this.argumentOf(tree));
    this.fill(index, object);
    return object;
  }

  private argumentOf(tree: Tree): unknown {
    const canBeHad = (index: number): boolean =>
      this.pairs.has(index) ||
      (!!this.models.objects[index]?.isWhole && !this.constructing.has(index));
    const lost = [...partsOf(tree)].find(
      (part) => part.kind === 'opaque' || (part.kind === 'reference' && !canBeHad(part.to)),
    );
    if (!lost) return this.valueOf(tree);
    throw new Error(
      `Its constructor was given a value of type ${this.typeOf(lost) ?? 'object'}, which a reload cannot keep. ` +
        'Keep that in a variable at the top level of a module.',
    );
  }

  /** Gives a new object all its fields. What its constructor has made is filled in, and not replaced. */
  private fill(index: number, object: object): void {
    const saved = this.models.objects[index]!;
    this.pairs.set(index, object);
    const values = valuesOf(object);
    for (const [name, field] of saved.fields) {
      const { value: tree, initial } = field;
      if (initial !== undefined) markWritten(object, name);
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
      else if (!saved.isWhole) {
        throw new Error(`An instance of ${saved.type} that had changed has gone.`);
      }
    }
  }
}
