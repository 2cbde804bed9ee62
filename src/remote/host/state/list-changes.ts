import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { untracked } from '../../../reactivity/tracking.js';
import { REFERENCE } from '../../values.js';
import type { Graph } from '../graph/graph.js';
import { hasMembers } from '../graph/kinds.js';
import { isReactiveField, readContents, type Contents } from './contents.js';
import { diffFields, diffList, type Comparison, type Delta, type FieldsDelta } from './delta.js';
import type { Journal } from './journal.js';
import { classesWithLocalIds, Keys, textOf } from './keys.js';
import { pathsIn, type Path } from './paths.js';
import type { StoredObject } from './stored-state.js';
import { trackersOf } from './trackers.js';
import { fieldOf, mapLeaves, type Fields, type List, type Tree } from './tree.js';

/** The fields that a client has written and their weights, by object. A collection's members have the empty name. */
type WrittenFields = ReadonlyMap<object, ReadonlyMap<string, number>>;

/** Writes down what has changed in a view model since it was made. */
class RecordWriter implements Comparison {
  readonly objects: StoredObject[] = [];
  readonly keys = new Keys((object) => this.contentsOf(object));
  private readonly indexes = new Map<object, number>();
  /** Each new object that has taken an old one's place, as a reloaded row does, with that one. */
  private readonly predecessors = new Map<object, object>();
  private readonly succeeded = new Set<object>();
  private readonly childCounts = new Map<object, Map<object, number>>();
  private readonly localIds = new Map<object, Set<string>>();
  private readonly paths = new Map<Tree, Map<object, Path>>();

  constructor(
    private readonly journal: Journal,
    private readonly graph: Graph,
    writes: WrittenFields,
  ) {
    this.indexOf(journal.top);
    // Predecessors have to be known before anything refers to them, so a first round writes nothing.
    const trial = { keys: this.keys, succeeds: this.succeeds.bind(this), store: () => null };
    const changed: [object, Contents][] = [];
    for (const [object, { contents }] of journal.inventory.entries) {
      if (!contents || contents === journal.baselineOf(object)) continue;
      this.deltaOf(object, contents, trial);
      changed.push([object, contents]);
    }
    for (const [object, contents] of changed) this.addChanges(object, contents);
    const homes = new Set(Array.from(writes.keys(), (object) => journal.ownership.homeOf(object)));
    for (const home of homes) home?.update();
    for (const [object, names] of writes) this.addWrites(object, names);
    for (const [object, index] of this.indexes) {
      const record = this.objects[index]!;
      const accepted = record.wireId ? trackersOf(object).filter(([, { dirty }]) => !dirty) : [];
      if (accepted.length) record.accepted = accepted.map(([name]) => name);
      this.addWhereabouts(object, record);
    }
  }

  succeeds(before: object, now: object): boolean {
    const { origins, inventory } = this.journal;
    const [old, fresh] = [origins.get(before)?.contents, inventory.entries.get(now)?.contents];
    if (this.predecessors.has(now)) return this.predecessors.get(now) === before;
    const isAlike = !!old && !!fresh && old.kind === fresh.kind && old.type === fresh.type;
    const isFree = !inventory.entries.has(before) && !this.succeeded.has(before);
    if (!isAlike || old.id !== fresh.id || !isFree || origins.has(now)) return false;
    this.predecessors.set(now, before);
    this.succeeded.add(before);
    return true;
  }

  store(value: Tree): Tree {
    return mapLeaves(value, (tag, target) =>
      tag === REFERENCE ? [tag, this.indexOf(target as object)] : [tag],
    );
  }

  /** An object as another process will find it. */
  private contentsOf(object: object): Contents {
    const { journal } = this;
    return (
      journal.baselineOf(this.predecessors.get(object) ?? object) ??
      (journal.ownership.homeOf(object) ?? journal.inventory).entries.get(object)?.contents ??
      readContents(object)
    );
  }

  private indexOf(given: object): number {
    const object = this.predecessors.get(given) ?? given;
    if (!this.indexes.has(object)) {
      const { kind, type, id } = this.contentsOf(object);
      this.indexes.set(object, this.objects.push({ kind, type, id }) - 1);
    }
    const index = this.indexes.get(object)!;
    const isInUse = this.journal.inventory.entries.get(given)?.contents;
    if (isInUse) this.objects[index]!.wireId = this.graph.idOf(given);
    return index;
  }

  private recordOf(object: object): StoredObject {
    return this.objects[this.indexOf(object)]!;
  }

  private compare(before: Contents, now: Contents, comparison: Comparison): Delta | undefined {
    if (before === now) return undefined;
    return hasMembers(now.kind)
      ? diffList(before.tree as List, now.tree as List, comparison)
      : diffFields(before.tree as Fields, now.tree as Fields, comparison);
  }

  /** Holders come first, so an object's predecessor is known by its turn. */
  private deltaOf(object: object, now: Contents, comparison: Comparison): Delta | undefined {
    const baseline = this.journal.baselineOf(this.predecessors.get(object) ?? object);
    return baseline && now.kind !== 'resource'
      ? this.compare(baseline, now, comparison)
      : undefined;
  }

  private addChanges(object: object, contents: Contents): void {
    const delta = this.deltaOf(object, contents, this);
    if (delta || this.predecessors.has(object)) this.recordOf(object).delta = delta;
  }

  /**
   * A write counts even if it has put the first value back, since another may have been saved in
   * between. It also counts on an object that is not the client's own, so that its loss can be told.
   */
  private addWrites(object: object, names: ReadonlyMap<string, number>): void {
    const { ownership, inventory } = this.journal;
    const home = ownership.homeOf(object);
    if (home && !home.entries.has(object)) return;
    const isDerived = !home && !inventory.entries.has(object);
    if (isDerived && !this.graph.has(object) && !this.journal.derived.has(object)) return;
    const record = this.recordOf(object);
    record.written = [...names];
    if (isDerived) {
      this.journal.derived.add(object);
      Object.assign(record, { isDerived, wireId: this.graph.idOf(object) });
    } else if (!home && !this.journal.baselineOf(this.predecessors.get(object) ?? object)) return;
    const { kind, tree } = inventory.entries.get(object)?.contents ?? readContents(object);
    if (hasMembers(kind)) return void (record.delta ??= { value: this.store(tree) });
    const fields = new Map((record.delta as FieldsDelta | undefined)?.fields);
    for (const name of names.keys()) {
      const value = fieldOf(tree, name);
      if (value !== undefined && !fields.has(name)) fields.set(name, { value: this.store(value) });
    }
    record.delta = { fields: [...fields] };
  }

  private addWhereabouts(object: object, record: StoredObject): void {
    const { journal } = this;
    if (object === journal.top || record.isDerived) return;
    const home = journal.ownership.homeOf(object);
    const origin = !home?.address && journal.origins.get(object);
    if (origin) {
      return this.addPath(record, object, origin.holder!, journal.baselineOf(origin.holder!)!);
    }
    if (!home) return this.addContents(object, record);
    if (!home.address && !journal.origins.has(home.top)) {
      if (home.entries.has(object)) this.addContents(object, record);
      return;
    }
    const holder = home.entries.get(object)?.holder;
    if (holder) this.addPath(record, object, holder, home.entries.get(holder)!.contents!);
    if (object !== home.top) return;
    record.address = home.address!;
    if (journal.granted.has(textOf(home.address))) record.isGranted = true;
  }

  private addPath(record: StoredObject, object: object, holder: object, { tree }: Contents): void {
    if (record.type && record.id !== undefined) {
      const entries = this.journal.ownership.homeOf(holder)?.entries ?? this.journal.origins;
      const local = getOrAdd(this.localIds, entries, () => classesWithLocalIds(entries.values()));
      if (local.has(record.type)) record.hasLocalId = true;
    }
    record.holder = this.indexOf(holder);
    record.path = getOrAdd(this.paths, tree, () => pathsIn(tree, this.keys)).get(object)!;
  }

  private addContents(object: object, record: StoredObject): void {
    const { first, contents = readContents(object) } =
      this.journal.inventory.entries.get(object) ?? {};
    const { kind, tree } = contents;
    record.contents = kind === 'resource' ? {} : this.store(tree);
    if (kind === 'resource') return;
    const names = kind === 'object' ? Object.keys(tree as Fields) : [];
    const plain = names.filter((name) => !isReactiveField(object, name));
    if (plain.length) record.plain = plain;
    if (record.id !== undefined && this.isBorrowed(object)) record.isBorrowed = true;
    const literally = { keys: this.keys, succeeds: () => false, store: this.store.bind(this) };
    if (first) record.delta = this.compare(first, contents, literally);
  }

  /** Whether a getter, or what only a getter leads to, holds it too. */
  private isBorrowed(object: object): boolean {
    const { inventory, borrowed } = this.journal;
    const entry = inventory.entries.get(object);
    for (const [{ object: holder }, count] of this.graph.holdersOf(object)) {
      if (count === 1 && holder === entry?.holder) continue;
      if (count > (this.childCountsOf(holder).get(object) ?? 0)) borrowed.add(object);
    }
    return borrowed.has(object) || !entry?.contents;
  }

  private childCountsOf(holder: object): Map<object, number> {
    return getOrAdd(this.childCounts, holder, () => {
      const counts = new Map<object, number>();
      for (const child of this.journal.inventory.entries.get(holder)?.contents?.children ?? []) {
        counts.set(child, (counts.get(child) ?? 0) + 1);
      }
      return counts;
    });
  }
}

/** The objects of a state to be stored. Update the journal first. */
export const listChanges = (
  journal: Journal,
  graph: Graph,
  writes: WrittenFields,
): StoredObject[] => untracked(() => new RecordWriter(journal, graph, writes).objects);
