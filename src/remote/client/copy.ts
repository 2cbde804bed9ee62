import { isSameSnapshot, takeSnapshot } from '../../change-detection/snapshot.js';
import type { Cell } from '../../reactivity/cell.js';
import { ANY, anyCell, findCells, isSilent, itemsCell, unwrap } from '../../reactivity/cells.js';
import { holdNotifications } from '../../reactivity/notifications.js';
import { untracked } from '../../reactivity/tracking.js';
import { ObservableCollection } from '../../view-model/collections/observable-collection.js';
import { ObservableMap } from '../../view-model/collections/observable-map.js';
import { ObservableSet } from '../../view-model/collections/observable-set.js';
import { spliceInPlace } from '../../view-model/collections/splice-in-place.js';
import { announce } from '../../view-model/objects/announcements.js';
import { listen } from '../../view-model/objects/listen.js';
import { reactiveAccessor } from '../../view-model/objects/reactive-accessor.js';
import { ReactiveObject } from '../../view-model/objects/reactive-object.js';
import type { Definition, Edit, Encoded, Field, Kind, Run, Splice } from '../protocol.js';
import { setFlatMembers } from '../set-members.js';
import { encode } from '../values.js';

export type Settle = (error?: Error, result?: unknown) => void;

/** What a copy needs of its channel. */
export interface Home {
  readonly carrier: { readonly onError: (error: Error) => void };
  readonly copies: ReadonlyMap<string, Copy>;
  /** That of the last request. */
  readonly serial: number;
  readonly answered: Promise<unknown> | undefined;
  decode(data: Encoded): unknown;
  /** If `replaces` is the last request, that need not be sent any more. */
  request(type: string, args: unknown[], settle: Settle, replaces?: number): void;
}

const copies = new WeakMap<object, Copy>();

/** What is behind a value that is a mirror. */
export const copyOf = (value: unknown): Copy | undefined => copies.get(unwrap(value) as object);

/** Data that is equal keeps its identity, and so its rows. */
const keep = (old: unknown, now: unknown): unknown =>
  isSilent(old) && isSameSnapshot(takeSnapshot(old, Infinity), takeSnapshot(now, Infinity))
    ? old
    : now;

/**
 * One of the host's objects: what the host last said of it, and the mirror that shows that. While a
 * write awaits its answer, the mirror shows the write instead.
 */
export class Copy {
  readonly mirror: object;
  readonly fields = new Map<string, unknown>();
  members: unknown[] = [];
  /** Hears that a field has changed, and says whether that is no property of the mirror. */
  declare intercept?: (name: string) => boolean;
  /** The serial of the last write to each field that has one outstanding. The members have no name. */
  private readonly unanswered = new Map<string | null, number>();
  private writable: string[] = [];
  /** The members of each field that is an array, which an edit starts from even if the page has sorted its own. */
  private readonly arrays = new Map<string, unknown[]>();
  /** The host's values of those, which the page may have mutated since. */
  private readonly originals = new Map<string | null, Encoded>();
  /** The version of its members that it knows of. Any other is an edit by the page. */
  private shownVersion: unknown;

  constructor(
    readonly home: Home,
    public id: string,
    readonly kind: Kind,
  ) {
    const type = { collection: ObservableCollection, set: ObservableSet, map: ObservableMap }[
      kind as 'set'
    ];
    const mirror = (this.mirror = type ? new type() : new ReactiveObject());
    copies.set(mirror, this);
    if (!type) return;
    const cell = kind === 'collection' ? itemsCell(mirror)! : anyCell(findCells(mirror)!);
    this.noteVersion = (): boolean => this.shownVersion !== (this.shownVersion = cell.version);
    listen(cell, () => this.noticeEdit());
  }

  /** Present if it has members. Says whether they have changed since it was last called. */
  declare private readonly noteVersion?: () => boolean;

  /** Sends its members, if the page has edited them. */
  noticeEdit(): void {
    try {
      if (this.noteVersion?.()) this.write(null, [...(this.mirror as Iterable<unknown>)]);
    } catch (error) {
      this.show(null);
      this.home.carrier.onError(error as Error);
    }
  }

  /** A request names it by the id that it has when that is sent. */
  toJSON(): string {
    return this.id;
  }

  fill([, , contents, writable = []]: Definition): void {
    const { home, fields, members } = this;
    this.writable = writable;
    if (this.noteVersion) {
      this.members = contents.map((data, index) => keep(members[index], home.decode(data)));
      return this.show(null);
    }
    const given = new Map(contents as Field[]);
    for (const name of new Set([...fields.keys(), ...given.keys()])) {
      this.edit([this.id, name, given.get(name)]);
    }
  }

  edit([, key, ...rest]: Edit): void {
    const { home, fields, arrays } = this;
    if (typeof key !== 'string') {
      this.splice(this.members, [key, ...rest] as Splice);
      return this.show(null);
    }
    const [data] = rest;
    if (rest.length > 1) fields.set(key, [...this.splice(arrays.get(key)!, rest as Splice)]);
    else {
      const value = data === undefined ? data : keep(fields.get(key), home.decode(data));
      if (this.writable.includes(key) || this.originals.has(key)) this.originals.set(key, data);
      if (data === undefined) fields.delete(key);
      else fields.set(key, value);
      if (Array.isArray(value)) arrays.set(key, [...(value as [])]);
      else arrays.delete(key);
    }
    this.show(key);
  }

  private splice(members: unknown[], [index, removed, pieces]: Splice): unknown[] {
    const added = pieces.flatMap((piece) =>
      Array.isArray(piece) && typeof piece[0] === 'number'
        ? members.slice(piece[0], piece[0] + (piece as Run)[1])
        : [this.home.decode(piece)],
    );
    spliceInPlace(members, index, removed, added);
    return members;
  }

  private write(name: string | null, value: unknown, showIt?: () => void): void {
    const { home, unanswered } = this;
    const data = encode(value, () => undefined);
    const [earlier, serial] = [unanswered.get(name), home.serial + 1];
    unanswered.set(name, serial);
    holdNotifications(() => {
      showIt?.();
      const settle: Settle = (error) => {
        if (unanswered.get(name) === serial && unanswered.delete(name)) {
          if (name === null) this.show(name);
          else this.edit([this.id, name, this.originals.get(name)]);
        }
        if (error) home.carrier.onError(error);
      };
      home.request('assign', [this, name, data], settle, earlier);
    });
  }

  private show(name: string | null): void {
    const { mirror, fields, members } = this;
    if (this.unanswered.has(name)) return;
    if (name === null) {
      return holdNotifications(() => {
        setFlatMembers(mirror, members);
        this.noteVersion!();
      });
    }
    if (this.intercept?.(name)) return;
    const { get, set } = reactiveAccessor(name);
    const isNew = !Object.prototype.propertyIsEnumerable.call(mirror, name);
    const write = (value: unknown): void => {
      if (!this.writable.includes(name)) {
        throw new TypeError(`"${name}" is not in static writable.`);
      }
      const isNews =
        isSilent(value) ||
        !Object.is(
          value,
          untracked(() => get.call(mirror)),
        );
      if (isNews) this.write(name, value, () => set.call(mirror, value));
    };
    if (isNew) {
      Object.defineProperty(mirror, name, {
        get,
        set: write,
        enumerable: true,
        configurable: true,
      });
    }
    set.call(mirror, fields.get(name));
    const cells = findCells(mirror)!;
    if (!fields.has(name)) {
      (cells[name] as Cell).tick();
      delete mirror[name as never];
      delete cells[name];
      // After a deploy, the page may go on writing to it. That has to throw.
      if (this.originals.has(name)) {
        Object.defineProperty(mirror, name, { set: write, configurable: true });
      }
    } else if (!isNew) return;
    // Whoever has looked for it, or gone through the keys, has no cell of it to follow.
    announce(cells, name);
    cells[ANY]?.tick(name);
  }
}
