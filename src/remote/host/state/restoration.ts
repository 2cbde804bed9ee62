import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { isObject } from '../../../reactivity/basics/value-kinds.js';
import { holdNotifications } from '../../../reactivity/notifications.js';
import { untracked } from '../../../reactivity/tracking.js';
import { loaderOf } from '../../../view-model/resources/resource-hooks.js';
import type { Create } from '../../../view-model/state/create.js';
import type { Resource } from '../../../view-model/resources/resource.js';
import { isAnonymous } from '../../../view-model/state/write-field.js';
import { REFERENCE } from '../../values.js';
import type { Graph } from '../graph/graph.js';
import { hasMembers, kindOf } from '../graph/kinds.js';
import { applyDelta, type Application } from './apply-delta.js';
import { readContents, writeContents } from './contents.js';
import { Counterparts, declaredIn, type Counterpart } from './counterparts.js';
import type { FieldsDelta, Replacement } from './delta.js';
import { Finder } from './finder.js';
import type { Journal } from './journal.js';
import type { StoredObject } from './stored-state.js';
import {
  fieldOf,
  fromTree,
  isList,
  isReference,
  isSameTree,
  mapLeaves,
  type Fields,
  type Tree,
} from './tree.js';

/** How often the state is written again over what listeners have made of it. */
const MAX_PASSES = 10;

/** Writes the changes of a stored state over a view model that the factory has just made. */
export class Restoration {
  /** What could not be restored, each with the error behind that, if there is one. */
  readonly losses = new Map<string, unknown>();
  readonly counterparts: Counterparts;
  private readonly finder: Finder;
  /** Each counterpart as it was before its first write. */
  private readonly bases = new Map<object, Tree>();

  /** `twin` is a second view model from the same factory. What the two have in common is shared. */
  constructor(
    private readonly journal: Journal,
    twin: Journal,
    private readonly records: StoredObject[],
    private readonly graph: Graph,
    create: Create | undefined,
  ) {
    this.finder = new Finder(journal, twin);
    this.counterparts = new Counterparts(
      records,
      this.finder,
      journal.origins.keys(),
      graph.classes,
      create,
    );
    untracked(() => this.counterparts.pair(0, journal.top, records[0]!.contents !== undefined));
  }

  /** The resources in whose answers it has yet to find something. */
  get awaited(): Resource<unknown>[] {
    const { pairs } = this.counterparts;
    const holders = this.records.map(
      ({ holder }, index) => !pairs.has(index) && pairs.get(holder!),
    );
    return [...new Set(holders)].flatMap((holder) =>
      holder && holder.record.kind === 'resource' ? (holder.object as Resource<unknown>) : [],
    );
  }

  /** Looks for what only getters lead to. They depend on the rest, so that has to be in place. Gives whether it has found any. */
  findDerived(): boolean {
    const { records, finder, counterparts, journal } = this;
    const missing = records.filter(({ isDerived }, at) => isDerived && !counterparts.pairs.has(at));
    const found = missing.length ? untracked(() => finder.findDerived(missing)) : [];
    found.forEach((object, at) => {
      if (!object) return;
      const isShared = untracked(() => finder.findShared(missing[at]!)) === object;
      if (isShared && !journal.ownership.homeOf(object)) journal.ownership.share(object);
      counterparts.pair(records.indexOf(missing[at]!), object, false);
    });
    return found.some(Boolean);
  }

  /** Writes all that can be found now. It may be called again, when more can. */
  apply(): void {
    untracked(() => {
      const wanted = this.plan();
      const lose = (name: string, error: unknown): void => void this.losses.set(name, error);
      const write = (): boolean =>
        Array.from(wanted, ([object, tree]) => writeContents(object, tree, lose)).includes(true);
      // The listeners have had their say before, and what they did then is in the state.
      for (let pass = 0; pass < MAX_PASSES; pass++) {
        const hasWritten = holdNotifications(() => {
          const hasAny = write();
          this.seedResources();
          return hasAny;
        });
        if (!hasWritten) break;
      }
    });
  }

  /** What each of the client's own objects is to hold. */
  private plan(): Map<object, Tree> {
    const { journal, records, counterparts } = this;
    const wanted = new Map<object, Tree>();
    journal.update(true);
    for (const [object, { contents }] of journal.inventory.entries) {
      if (contents) wanted.set(object, contents.tree);
    }
    records.forEach((_, index) => counterparts.locate(index));
    // A new object must be known for one that a list has already, before another reference makes it.
    for (const counterpart of counterparts.pairs.values()) this.treeFor(counterpart, true);
    this.losses.clear();
    for (const counterpart of counterparts.pairs.values()) {
      const { record, object } = counterpart;
      const home = journal.ownership.homeOf(object);
      if (!home) {
        if (record.wireId) this.graph.adoptId(object, record.wireId);
        wanted.set(object, this.treeFor(counterpart));
      } else if (
        home.address ? record.written : record.contents === undefined || record === records[0]
      ) {
        this.noteDifferences(counterpart);
      }
    }
    records.forEach(({ delta, contents, id, type, written }, index) => {
      if (!delta || contents !== undefined || counterparts.pairs.has(index)) return;
      // A row that has been deleted takes the host's changes with it, but the client's typing is a loss.
      const isDeleted = id !== undefined && (!type || counterparts.knowsClass(type));
      if (written || !isDeleted) this.losses.set(`${type || 'an object'} that has gone`, undefined);
    });
    return wanted;
  }

  /** What is shared is not written to. So a change to it is lost, unless this process has it too. */
  private noteDifferences(counterpart: Counterpart): void {
    const { tree } = readContents(counterpart.object);
    const wanted = this.treeFor(counterpart);
    if (isSameTree(tree, wanted)) return;
    const names = isList(tree) ? [this.nameOf(counterpart)] : Object.keys(wanted as Fields);
    for (const name of names) {
      const isSame = !isList(tree) && isSameTree(fieldOf(tree, name), fieldOf(wanted, name));
      if (!isSame) this.losses.set(name, undefined);
    }
  }

  private nameOf({ record }: Counterpart): string {
    return typeof record.path?.[0] === 'string' ? record.path[0] : 'a list';
  }

  /** With `isTrial`, it makes no objects. */
  private treeFor(counterpart: Counterpart, isTrial = false): Tree {
    const { record, object, isBlank } = counterpart;
    const base = getOrAdd(this.bases, object, () => readContents(object).tree);
    const to = this.applicationFor(counterpart, isTrial);
    if (!isBlank) {
      if (!record.delta) return base;
      const isRow = record.id !== undefined && record !== this.records[0];
      return isRow ? applyToRow(base as Fields, record, to) : applyDelta(base, record.delta, to);
    }
    if (hasMembers(record.kind)) return applyDelta(base, { value: record.contents }, to);
    // The constructor's fields stay, but an object without a class has only what its data has.
    const isOpen = record.kind === 'resource' || isAnonymous(object);
    const fields = Object.entries(record.contents as Fields).map(([name, value]) => {
      const isAdded = isOpen || (record.plain?.includes(name) && !(name in object));
      return [name, isAdded ? { value, isAdded } : { value }] as [string, { value: Tree }];
    });
    return applyDelta(isOpen ? {} : base, { fields }, to);
  }

  private applicationFor(counterpart: Counterpart, isTrial: boolean): Application {
    const { finder, counterparts, losses } = this;
    const lose = (name?: string, error?: unknown): void => {
      const subject = name || this.nameOf(counterpart);
      losses.set(subject, error ?? losses.get(subject));
    };

    /** Null for a row that has gone, and nothing for what cannot be made or loaded. */
    const resolve = (index: number, name?: string): Tree => {
      try {
        const found = counterparts.provide(index, declaredIn(counterpart, name));
        if (found) return [REFERENCE, found.object];
        const { contents, address } = this.records[index]!;
        return contents === undefined && !address ? null : undefined;
      } catch (error) {
        return lose(name, error);
      }
    };

    const read = (stored: Tree, present: Tree, name?: string): Tree => {
      if (isTrial) return present ?? null;
      if (isList(stored)) {
        const members = stored.slice(1).flatMap((member) => {
          const value = read(member, undefined, name);
          if (value === undefined) lose(name);
          return value === undefined || (value === null && member !== null) ? [] : [value];
        });
        return canReplace(present, stored) ? ['', ...members] : undefined;
      }
      let isWhole = true;
      const tree = mapLeaves(stored, (tag, index) => {
        const leaf = tag === REFERENCE ? resolve(index as number, name) : undefined;
        isWhole &&= leaf !== undefined;
        return leaf;
      });
      return isWhole && canReplace(present, tree) ? tree : undefined;
    };

    return {
      find: (list, member) => finder.indexIn(list, member),
      mayBeIn: (list, member) => finder.mayBeIn(list, member),
      findEqual: (list, [key, nth]) => finder.keys.inList(list).indexes.get(key)?.[nth],
      read,
      lose,
      equate(stored, present) {
        if (!isReference<number>(stored) || !isReference(present)) return;
        if (counterparts.fits(stored[1], present[1])) {
          counterparts.pair(stored[1], present[1], false);
        }
      },
    };
  }

  /** Only a state of version 1 has answers. One is for its source's value, so that has to be in place first. */
  private seedResources(): void {
    for (const counterpart of this.counterparts.pairs.values()) {
      const { object, isBlank } = counterpart;
      const loader = isBlank ? loaderOf(object) : undefined;
      if (!loader || this.journal.ownership.homeOf(object)) continue;
      const answer = fieldOf(this.treeFor(counterpart), 'value');
      if (answer !== undefined && !loader.hasAnswer) loader.seed(fromTree(answer));
    }
  }
}

/**
 * A row's field may have been changed by the host, as in a reload, and again in the database since.
 * Then the fresh value is the later one. What the client has written is restored regardless.
 */
function applyToRow(
  base: Fields,
  { id, delta, written = [] }: StoredObject,
  to: Application,
): Tree {
  const fields = (delta as FieldsDelta).fields.filter(([name, change]) => {
    const { was } = (change ?? {}) as Replacement;
    const present = fieldOf(base, name);
    return (
      was === undefined ||
      present === undefined ||
      isSameTree(was, present) ||
      written.some(([one]) => one === name)
    );
  });
  // A row that was found in the place of a made-up id gets its own back.
  const own = isObject(base.id ?? {}) ? base : { ...base, id: JSON.parse(id!) as Tree };
  return applyDelta(own, { fields }, to);
}

/** A deploy may have made a collection or a command of what was data, and code relies on that. */
function canReplace(present: Tree, value: Tree): boolean {
  const kindIn = (tree: Tree): unknown => (isReference(tree) ? kindOf(tree[1]) : undefined);
  const kind = kindIn(present) ?? 'object';
  const isEmpty = value === null || (isObject(value) && isSameTree(value, []));
  return kind === 'object' || isEmpty || !!kindIn(value);
}
