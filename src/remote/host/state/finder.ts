import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { kindOf } from '../graph/kinds.js';
import { travellingNames } from '../graph/travelling-fields.js';
import { readContents, type Contents } from './contents.js';
import type { Journal } from './journal.js';
import { agreeOnCommonFields, hasId, keyFromId, keyOfObject, Keys, type Locator } from './keys.js';
import { madeUpKeys } from './made-up-ids.js';
import { followPath } from './paths.js';
import type { StoredObject } from './stored-state.js';
import { toTree, type List } from './tree.js';

/** All that a view model holds, and all that its own getters give. */
function reachOf(top: object): Set<object> {
  const given: object[] = [];
  for (const name of kindOf(top) === 'object' ? travellingNames(top) : []) {
    try {
      toTree(Reflect.get(top, name), given);
    } catch {
      // The graph reports a getter that throws.
    }
  }
  const reached = new Set([top, ...given]);
  for (const object of reached) {
    for (const child of readContents(object).children) reached.add(child);
  }
  return reached;
}

/** Finds the objects of a stored state in a view model that the factory has just made. */
export class Finder {
  readonly keys = new Keys((object) => this.contentsOf(object));
  private readonly shared = new Map<object, Contents>();
  private madeUp: Set<string> | undefined;
  private readonly byHome = new Map<object | undefined, Map<string, object[]>>();
  private sharedByKey: Map<string, object[]> | undefined;

  /** `twin` is a second view model from the same factory. */
  constructor(
    private readonly journal: Journal,
    private readonly twin: Journal,
  ) {}

  /** An object as it was before the restoration wrote to it. */
  contentsOf(object: object): Contents {
    const { journal } = this;
    if (kindOf(object) === 'resource') return journal.baselineOf(object) ?? readContents(object);
    return journal.baselineOf(object) ?? getOrAdd(this.shared, object, readContents);
  }

  indexIn(list: List, [key, nth, index]: Locator): number | undefined {
    const { keys, indexes } = this.keys.inList(list);
    if (indexes.has(key)) return indexes.get(key)![nth];
    const other = keys[index];
    const isSame = other && (this.isMadeUp(other) || agreeOnCommonFields(key, other));
    return isSame ? index : undefined;
  }

  /** A row without an id has another key once it has changed, and so has one whose class has been renamed. */
  mayBeIn(list: List, [key]: Locator): boolean {
    if (!hasId(key)) return key[0] === '~';
    const id = key.slice(0, key.lastIndexOf(' ') + 1);
    return !!id && this.keys.inList(list).keys.some((other) => other.startsWith(id));
  }

  /** The objects with ids that the view model leads to now, through its own getters too. */
  findDerived(records: StoredObject[]): (object | undefined)[] {
    const byKey = this.byKey(reachOf(this.journal.top));
    return records.map((record) => only(byKey, record));
  }

  /** The object that a record names in its holder. */
  findIn(holder: object, record: StoredObject): object | undefined {
    const found = followPath(this.contentsOf(holder).tree, record.path!, this.indexIn.bind(this));
    const contents = found && this.contentsOf(found);
    if (contents?.kind !== record.kind || contents.type !== record.type) return undefined;
    return contents.id === record.id || this.isMadeUp(keyOfObject(contents)) ? found : undefined;
  }

  /** A row with a class and an id may have moved. `above` is the nearest of its holders that has been found. */
  findMoved(above: object | undefined, record: StoredObject): object | undefined {
    if (!above || !record.type || record.hasLocalId) return undefined;
    const home = this.journal.ownership.homeOf(above);
    const objects = home?.entries ?? this.journal.origins;
    return only(
      getOrAdd(this.byHome, home, () => this.byKey(objects.keys())),
      record,
    );
  }

  /** The object with a record's id, among those that the factory gives to everybody. */
  findShared(record: StoredObject): object | undefined {
    if (record.id === undefined) return undefined;
    if (!this.sharedByKey) {
      const theirs = reachOf(this.twin.top);
      this.sharedByKey = this.byKey(
        [...reachOf(this.journal.top)].filter((one) => theirs.has(one)),
      );
    }
    return only(this.sharedByKey, record);
  }

  private byKey(objects: Iterable<object>): Map<string, object[]> {
    const byKey = new Map<string, object[]>();
    for (const object of objects) {
      const contents = this.contentsOf(object);
      if (contents.id === undefined) continue;
      getOrAdd(byKey, keyOfObject(contents), () => []).push(object);
    }
    return byKey;
  }

  private isMadeUp(key: string): boolean {
    return (this.madeUp ??= madeUpKeys(this.journal, this.twin, this.keys)).has(key);
  }
}

function only(byKey: Map<string, object[]>, { id, type }: StoredObject): object | undefined {
  const found = id === undefined ? undefined : byKey.get(keyFromId(id, type));
  return found?.length === 1 ? found[0] : undefined;
}
