import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { typeName } from '../../reactivity/basics/value-kinds.js';
import { trackersOf } from '../../remote/host/state/trackers.js';
import { idOf, kindOf } from './contents.js';
import type { DeclaredPlaces } from './declarations.js';
import type { Holder } from './holders.js';
import { changesOf, fieldsOf, startupChangesOf, type Fields } from './initial-state.js';
import { constructionOf } from './make-again.js';
import { TreeWriter } from './plain-data.js';
import type { SavedField, SavedModels, SavedObject, Tree } from './snapshot.js';
import { isSameTree, referencesIn } from './trees.js';
import { unreachedClasses } from './unreached.js';

/** One object of the page. */
interface Entry {
  readonly index: number;
  readonly holder: number;
  readonly isLoaded: boolean;
  readonly fields: Fields;
  /** The starting value of each field that has changed. */
  readonly changes: Map<string, Tree<object> | null>;
}

type Entries = Map<object, Entry>;

const heldAtFirst = ({ fields, changes }: Entry): object[] =>
  [...fields].flatMap(([name, tree]) => referencesIn(changes.has(name) ? changes.get(name) : tree));

const heldNow = ({ fields }: Entry): object[] => [...fields.values()].flatMap(referencesIn);

/**
 * Gives each object to the first holder that leads to it. What an object held from its start comes
 * first, since a field that was set later may only refer to something, as a selection does.
 */
function listObjects(holders: Holder[]): Entries {
  const entries: Entries = new Map();
  function enter(object: object, holder: number): void {
    const queue = [{ object, isLoaded: false }];
    for (const next of queue) {
      if (entries.has(next.object)) continue;
      const fields = fieldsOf(next.object);
      const changes = changesOf(next.object, fields);
      const entry = { index: entries.size, holder, isLoaded: next.isLoaded, fields, changes };
      entries.set(next.object, entry);
      const areLoaded = next.isLoaded || kindOf(next.object) === 'resource';
      for (const child of heldAtFirst(entry)) queue.push({ object: child, isLoaded: areLoaded });
    }
  }
  // A row that was added later is its list's, though its element holds it too.
  const listed = new Set<object>();
  holders.forEach(({ object }, holder) => {
    if (listed.has(object)) return;
    enter(object, holder);
    const reached = [object];
    for (const one of reached) {
      if (listed.has(one)) continue;
      listed.add(one);
      for (const tree of (entries.get(one)?.fields ?? fieldsOf(one)).values()) {
        for (const child of referencesIn(tree)) reached.push(child);
      }
    }
  });
  for (const entry of entries.values()) {
    for (const child of heldNow(entry)) enter(child, entry.holder);
  }
  return entries;
}

/** Some objects, and all that a function leads to from them. */
function closureOf(start: Iterable<object>, next: (object: object) => object[]): Set<object> {
  const found = new Set(start);
  for (const object of found) for (const other of next(object)) found.add(other);
  return found;
}

/** The objects that changed fields lead to, and besides them those that have changed or lead to any of these. */
function chooseObjects(entries: Entries): { whole: Set<object>; kept: Set<object> } {
  const changed = [...entries].filter(([, { changes }]) => changes.size);
  const whole = closureOf(
    changed.flatMap(([, { fields, changes }]) =>
      [...changes.keys()].flatMap((name) => referencesIn(fields.get(name))),
    ),
    (object) => heldNow(entries.get(object)!),
  );
  const parents = new Map<object, object[]>();
  for (const [object, entry] of entries) {
    for (const child of [...heldAtFirst(entry), ...heldNow(entry)]) {
      getOrAdd(parents, child, () => []).push(object);
    }
  }
  const start = [...whole, ...changed.map(([object]) => object)];
  return { whole, kept: closureOf(start, (object) => parents.get(object) ?? []) };
}

/** Describes how the view models that some holders lead to have changed since they were made. */
export function saveModels(holders: Holder[], places: DeclaredPlaces): SavedModels {
  const entries = listObjects(holders);
  const { whole, kept } = chooseObjects(entries);
  const unchanged = [...entries].flatMap(([object, { fields, changes, isLoaded }]) =>
    whole.has(object) && !isLoaded
      ? []
      : [...fields].flatMap(([name, tree]) => (changes.has(name) ? [] : [tree])),
  );
  const writer = new TreeWriter(unchanged, (object) => entries.get(object)?.index ?? -1);

  function saveObject(object: object, { holder, isLoaded, fields, changes }: Entry): SavedObject {
    const saved = new Map<string, SavedField>();
    const started = startupChangesOf(object);
    for (const [name, tree] of fields) {
      const [initial, loaded] = [changes.get(name), started.get(name)];
      if (initial !== undefined) {
        saved.set(name, {
          value: writer.write(tree),
          initial: initial && writer.write(initial),
          startup: loaded && (isSameTree(loaded, tree) ? 'untouched' : 'edited'),
        });
      } else if (whole.has(object) || referencesIn(tree).some((child) => kept.has(child))) {
        saved.set(name, { value: writer.write(tree) });
      }
    }
    return {
      kind: kindOf(object)!,
      type: typeName(object),
      construction: whole.has(object) ? constructionOf(object, places, writer) : undefined,
      id: idOf(object),
      holder,
      isLoaded,
      isWhole: whole.has(object),
      accepted: trackersOf(object).flatMap(([name, { dirty }]) => (dirty ? [] : [name])),
      fields: saved,
    };
  }

  return {
    holders: holders.map(({ object, label, findPlace }, index) => {
      const entry = entries.get(object)!;
      const isSaved = entry.holder === index && kept.has(object);
      return isSaved ? { place: findPlace(), label, object: entry.index } : undefined;
    }),
    objects: Array.from(entries, ([object, entry]) =>
      kept.has(object) ? saveObject(object, entry) : undefined,
    ),
    unreached: unreachedClasses((object) => entries.has(object)),
  };
}
