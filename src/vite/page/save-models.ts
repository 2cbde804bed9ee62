import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { typeName } from '../../reactivity/basics/value-kinds.js';
import { creators } from '../../view-model/state/create.js';
import { classOf } from '../../view-model/state/declared-types.js';
import { idOf, kindOf } from './contents.js';
import { declarations } from './declarations.js';
import type { Holder } from './holders.js';
import { fieldsOf, initialFieldsOf, type Fields } from './initial-state.js';
import type { SavedField, SavedModels, SavedObject, Tree } from './snapshot.js';
import { isSameTree, mapReferences, referencesIn } from './trees.js';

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

function changesOf(object: object, fields: Fields): Entry['changes'] {
  const initial = initialFieldsOf(object) ?? fields;
  const changes: Entry['changes'] = new Map();
  for (const [name, tree] of fields) {
    const before = initial.get(name);
    if (!before || !isSameTree(before, tree)) changes.set(name, before ?? null);
  }
  return changes;
}

const heldAtFirst = ({ fields, changes }: Entry): object[] =>
  [...fields].flatMap(([name, tree]) => referencesIn(changes.has(name) ? changes.get(name) : tree));

const heldNow = ({ fields }: Entry): object[] => [...fields.values()].flatMap(referencesIn);

/**
 * Gives each object to the first holder that leads to it. What an object held from its start comes
 * first, since a field that was set later may only refer to something, as a selection does.
 */
function listObjects(holders: Holder[]): Entries {
  const entries: Entries = new Map();
  function enter(object: object, holder: number, isLoaded: boolean, held: typeof heldNow): void {
    const queue = [{ object, isLoaded }];
    for (const next of queue) {
      if (entries.has(next.object)) continue;
      const fields = fieldsOf(next.object);
      const changes = changesOf(next.object, fields);
      const entry = { index: entries.size, holder, isLoaded: next.isLoaded, fields, changes };
      entries.set(next.object, entry);
      const areLoaded = next.isLoaded || kindOf(next.object) === 'resource';
      for (const child of held(entry)) queue.push({ object: child, isLoaded: areLoaded });
    }
  }
  // A row that was added later is its list's, though its element holds it too.
  const listed = new Set<object>();
  holders.forEach(({ object }, holder) => {
    if (listed.has(object)) return;
    enter(object, holder, false, heldAtFirst);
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
    for (const child of heldNow(entry)) enter(child, entry.holder, false, heldAtFirst);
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
export function saveModels(holders: Holder[]): SavedModels {
  const entries = listObjects(holders);
  const { whole, kept } = chooseObjects(entries);
  const addresses = new Map<unknown, string>();
  for (const [address, value] of declarations()) {
    // The compilers of decorators declare aliases, which come before the name that was written.
    const isOwnName = typeof value === 'function' && address.endsWith(`#${value.name}`);
    if (isOwnName || !addresses.has(value)) addresses.set(value, address);
  }
  addresses.delete(undefined);
  const convert = (tree: Tree<object>): Tree =>
    mapReferences(tree, (object) => entries.get(object)?.index ?? -1);

  function saveObject(object: object, { holder, isLoaded, fields, changes }: Entry): SavedObject {
    const saved = new Map<string, SavedField>();
    for (const [name, tree] of fields) {
      const initial = changes.get(name);
      if (initial !== undefined) {
        saved.set(name, { value: convert(tree), initial: initial && convert(initial) });
      } else if (whole.has(object) || referencesIn(tree).some((child) => kept.has(child))) {
        saved.set(name, { value: convert(tree) });
      }
    }
    return {
      kind: kindOf(object)!,
      type: typeName(object),
      typeAddress: addresses.get(classOf(object)),
      createAddress: addresses.get(creators.get(object)),
      id: idOf(object),
      holder,
      isLoaded,
      isWhole: whole.has(object),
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
  };
}
