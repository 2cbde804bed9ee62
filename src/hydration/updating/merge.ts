import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { isObject } from '../../reactivity/basics/value-kinds.js';
import { findCells, itemsCell } from '../../reactivity/cells.js';
import { holdNotifications } from '../../reactivity/notifications.js';
import { ObservableCollection } from '../../view-model/collections/observable-collection.js';
import { loaderOf } from '../../view-model/resources/resource-hooks.js';
import { areSameContents } from '../../view-model/state/deep-contents.js';
import { asAccepted } from '../../view-model/state/edits/served-state.js';
import { editBetween } from '../../view-model/state/list-edit.js';
import { setEntries } from '../../view-model/state/set-entries.js';
import type { Entries } from '../page-format.js';
import { baselines, listed, noteBaselines } from '../state/baselines.js';
import { contentsOf, isList, leafText, type Contents } from '../state/contents.js';
import { assignEntries } from '../state/read-state.js';
import { Pairing, type RowKeys } from './pairing.js';

/** Gives a list these members, unless it has them. */
function writeMembers(list: object, members: Contents): void {
  const now = contentsOf(list)!;
  if (now.size === members.size && [...members].every(([key, one]) => now.get(key) === one)) return;
  if (list instanceof ObservableCollection) list.replace(members.values());
  else if (list instanceof Set) {
    list.clear();
    for (const member of members.values()) list.add(member);
  } else {
    if (now.size !== members.size) (list as unknown[]).length = 0;
    for (const [index, member] of members) (list as unknown[])[index as number] = member;
  }
}

const mapValues = (contents: Contents, map: (value: unknown, key: unknown) => unknown): Contents =>
  new Map(Array.from(contents, ([key, value]) => [key, map(value, key)]));

const mapKeys = (contents: Contents, map: (key: unknown) => unknown): Contents =>
  new Map(Array.from(contents, ([key, value]) => [map(key), value]));

/**
 * Brings a newer state into a root that is awake. Of each field there are three values: the one the
 * server sent last, the page's, and the one it sends now. The page's stays unless the server's changed.
 *
 * A view model is written to in place. An object that could not announce its change is replaced by
 * the newer one, which is given the page's values.
 */
export class Merge {
  private readonly pairing: Pairing;
  /** For each newer object that has a partner, the keys whose values the server has changed. */
  private readonly changes = new Map<object, Set<unknown>>();
  /** The newer objects that take their partners' places. */
  private readonly replacements = new Set<unknown>();

  /** The newer maps whose keys are not as they were, and so come in the server's order. */
  private readonly reordered = new Set<object>();

  constructor(rowKeys: RowKeys) {
    this.pairing = new Pairing(rowKeys);
  }

  /** The object of the newer state that an object of the page stands for. */
  sourceOf(value: unknown): unknown {
    return this.pairing.newerOf.get(value) ?? value;
  }

  /** Updates an element's properties. Gives the entries to pass as `older` the next time. */
  apply(element: object, older: Entries, newer: Entries): Entries {
    const [before, now] = [new Map(older), new Map(newer)];
    const objects = noteBaselines([...now.values()]);
    // Lists come first, since they know best which of their members is which.
    for (const isListed of [false, true]) {
      for (const [name, value] of now) {
        const isKnown = name === 'viewModel' || !!baselines.get(value as object)?.has('id');
        const isDue = listed.has(value as object) === isListed && (!isListed || isKnown);
        if (isDue && this.pairing.mayBeSame(before.get(name), value)) {
          this.pairing.pair(before.get(name), value);
        }
      }
    }
    // A map's keys are compared as the page's objects.
    for (const object of objects) {
      if (object instanceof Map) {
        baselines.set(
          object,
          mapKeys(baselines.get(object)!, (key) => this.pairing.olderOf.get(key) ?? key),
        );
      }
    }
    this.findChanges(objects);
    // What a replacement is to keep must be read before anything is written.
    const merged = objects.map((object) => this.mergedContents(object));
    const writeAll = (isReplacement: boolean): void =>
      objects.forEach((object, index) => {
        if (this.replacements.has(object) !== isReplacement) return;
        this.write(this.resolve(object) as object, merged[index]!);
      });
    holdNotifications(() => {
      asAccepted(() => {
        writeAll(false);
        this.writeProperties(element, before, now);
      });
      // What a replacement gets is the user's edits.
      writeAll(true);
      for (const object of objects) this.passAnswerOn(object);
    });
    for (const object of objects) {
      const contents = mapValues(baselines.get(object)!, (value) => this.resolve(value));
      baselines.set(
        this.resolve(object) as object,
        object instanceof Map ? mapKeys(contents, (key) => this.keep(key)) : contents,
      );
    }
    return newer.map(([name, value]) => [name, this.resolve(value)]);
  }

  private writeProperties(
    element: object,
    before: Map<string, unknown>,
    now: Map<string, unknown>,
  ): void {
    for (const name of new Set([...before.keys(), ...now.keys()])) {
      const current: unknown = Reflect.get(element, name);
      const isChanged = !before.has(name) || this.isChanged(before.get(name), now.get(name));
      const value = isChanged ? this.resolve(now.get(name)) : this.keep(current);
      if (!Object.is(value, current)) assignEntries(element, [[name, value]]);
    }
  }

  /** Spares a resource of the page a load, if the newer state has the answer for the same source. */
  private passAnswerOn(newer: object): void {
    const older = this.pairing.olderOf.get(newer);
    if (!older || isList(newer) || this.replacements.has(newer)) return;
    for (const [name, value] of baselines.get(newer)!) {
      const served = loaderOf(value);
      const own = served && loaderOf(Reflect.get(older, name as string));
      const answer = own && baselines.get(value as object)!;
      if (!answer?.has('value')) continue;
      const isDue = !own!.hasAnswer || this.changes.get(value as object)?.size;
      if (isDue && this.isSameSource(own!.sourceContents, served!.sourceContents)) {
        own!.seed(this.resolve(answer.get('value')));
      }
    }
  }

  private isSameSource(own: readonly unknown[], served: readonly unknown[]): boolean {
    return areSameContents(
      own,
      served.map((part) => this.resolve(part)),
    );
  }

  /** What the page is to have for a value of the newer state. */
  private resolve(value: unknown): unknown {
    return this.replacements.has(value) ? value : (this.pairing.olderOf.get(value) ?? value);
  }

  /** What the page is to have for a value of its own. */
  private keep(value: unknown): unknown {
    const newer = this.sourceOf(value);
    return this.replacements.has(newer) ? newer : value;
  }

  /** A row is the same row whatever is in it. Any other object that is replaced is a changed value. */
  private isChanged(older: unknown, newer: unknown): boolean {
    if (!isObject(newer) || !baselines.has(newer)) {
      return isObject(older)
        ? baselines.has(older) || leafText(older) !== leafText(newer)
        : !Object.is(older, newer);
    }
    if (!older || this.pairing.olderOf.get(newer) !== older) return true;
    return this.replacements.has(newer) && !listed.has(newer);
  }

  private findChanges(objects: object[]): void {
    const holders = new Map<unknown, [holder: object, key: unknown][]>();
    const affected: [object: object, key: unknown][] = [];
    for (const object of objects) {
      const older = this.pairing.olderOf.get(object);
      if (!older) continue;
      const [before, now] = [baselines.get(older)!, baselines.get(object)!];
      const changed = new Set<unknown>();
      this.changes.set(object, changed);
      if (object instanceof Map && editBetween([...before.keys()], [...now.keys()])) {
        this.reordered.add(object);
        affected.push([object, undefined]);
      }
      for (const key of new Set([...before.keys(), ...now.keys()])) {
        const value = now.get(key);
        if (before.has(key) !== now.has(key) || this.isChanged(before.get(key), value)) {
          changed.add(key);
        }
        if (changed.has(key) || this.replacements.has(value)) affected.push([object, key]);
        else if (isObject(value)) getOrAdd(holders, value, () => []).push([object, key]);
        if (isObject(key)) getOrAdd(holders, this.sourceOf(key), () => []).push([object, key]);
      }
    }
    for (const [object, key] of affected) {
      if (this.replacements.has(object) || this.announces(object, key)) continue;
      this.replacements.add(object);
      for (const holder of holders.get(object) ?? []) {
        if (!listed.has(object)) this.changes.get(holder[0])!.add(holder[1]);
        affected.push(holder);
      }
    }
  }

  /** Whether writing a key of a newer object's partner would tell those who show it. */
  private announces(object: object, key: unknown): boolean {
    const older = this.pairing.olderOf.get(object);
    if (itemsCell(older) || loaderOf(older)) return true;
    return !!findCells(older)?.[key as string] && baselines.get(object)!.has(key);
  }

  private mergedContents(object: object): Contents {
    const served = baselines.get(object)!;
    const changed = this.changes.get(object);
    if (!changed || (changed.size && isList(object))) {
      return mapValues(served, (value) => this.resolve(value));
    }
    const merged = mapValues(contentsOf(this.pairing.olderOf.get(object))!, (value) =>
      this.keep(value),
    );
    for (const key of changed) {
      if (served.has(key)) merged.set(key, this.resolve(served.get(key)));
      else merged.delete(key);
    }
    if (!this.reordered.has(object)) return merged;
    const inOrder = [...served.keys()].filter((key) => merged.has(key));
    return new Map([...inOrder.map((key) => [key, undefined] as const), ...merged]);
  }

  private write(object: object, contents: Contents): void {
    if (isList(object)) return writeMembers(object, contents);
    if (loaderOf(object)) return;
    const now = contentsOf(object)!;
    if (object instanceof Map) {
      return setEntries(
        object,
        mapKeys(contents, (key) => this.keep(key)),
      );
    }
    for (const [key, value] of contents) {
      if (now.has(key) && Object.is(now.get(key), value)) continue;
      assignEntries(object, [[key as string, value]]);
    }
  }
}
