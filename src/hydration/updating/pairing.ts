import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { isNullish, isObject } from '../../reactivity/basics/value-kinds.js';
import { baselines, listed } from '../state/baselines.js';
import { isList, leafText, typeOf } from '../state/contents.js';

/** The `key` of the `each` that shows an item. */
export type RowKeys = Map<unknown, (item: unknown, position: number) => unknown>;

/** How far into a row with no key its contents are compared. */
const LIKENESS_DEPTH = 8;

/** A record in which one of these has changed is another record. */
const IDENTIFYING_FIELDS = ['id', '_id', 'uuid', 'key', 'slug', 'sku'];

const isServed = (value: unknown): value is object => isObject(value) && baselines.has(value);
const idOf = (object: object): unknown => baselines.get(object)!.get('id');
const kindOf = (object: object): unknown => typeOf(object) ?? Object.getPrototypeOf(object);

/** Works out which object of the page each object of a newer state stands for. Never by position. */
export class Pairing {
  readonly olderOf = new Map<unknown, object>();
  readonly newerOf = new Map<unknown, object>();
  /** Numbers stand for objects and for long texts, so that a likeness is short. */
  private readonly numbers = new Map<unknown, number>();
  /** The rows with ids that have been seen in lists, on the older side and on the newer. */
  private readonly strays: [side: 0 | 1, row: object][] = [];
  private readonly likenesses: Map<object, number>[] = [];

  constructor(private readonly rowKeys: RowKeys) {}

  /** Pairs two values that have the same name, and all that is in them. */
  pair(older: unknown, newer: unknown): void {
    const queue: [unknown, unknown][] = [[older, newer]];
    for (const [a, b] of queue) {
      if (!this.match(a, b)) continue;
      const [olds, news] = [baselines.get(a as object)!, baselines.get(b as object)!];
      if (isList(a as object)) {
        for (const pair of this.pairMembers([...olds.values()], [...news.values()])) {
          queue.push(pair);
        }
        continue;
      }
      for (const [key, value] of news) {
        const old = olds.get(key);
        if (isObject(value) && !listed.has(value) && !listed.has(old as object)) {
          if (this.mayBeSame(old, value)) queue.push([old, value]);
        }
      }
    }
    if (this.strays.length) this.pairMoved();
  }

  /** A row with an id may have gone from one list to another. */
  private pairMoved(): void {
    const groups = new Map<string, [object[], object[]]>();
    for (const [side, row] of this.strays.splice(0)) {
      if (this.newerOf.has(row) || this.olderOf.has(row)) continue;
      const shape = JSON.stringify([leafText(idOf(row)), ...baselines.get(row)!.keys()]);
      getOrAdd(groups, shape, (): [object[], object[]] => [[], []])[side].push(row);
    }
    for (const [olds, news] of groups.values()) {
      if (new Set(olds).size === 1 && new Set(news).size === 1) this.pair(olds[0], news[0]);
    }
  }

  /** Whether two values in the same place may be the same thing. */
  mayBeSame(older: unknown, newer: unknown): boolean {
    if (!isServed(older) || !isServed(newer)) return false;
    return IDENTIFYING_FIELDS.every((name) => {
      const [before, now] = [older, newer].map((one) => baselines.get(one)!.get(name));
      // A record that has been saved for the first time gains its id.
      return isNullish(before) || isServed(before) || leafText(before) === leafText(now);
    });
  }

  private match(older: unknown, newer: unknown): boolean {
    if (!isServed(older) || !isServed(newer) || kindOf(older) !== kindOf(newer)) return false;
    if (this.newerOf.has(older) || this.olderOf.has(newer)) return false;
    this.newerOf.set(older, newer);
    this.olderOf.set(newer, older);
    return true;
  }

  private pairMembers(olds: unknown[], news: unknown[]): [unknown, unknown][] {
    const key = this.rowKeys.get(olds.find((member) => this.rowKeys.has(member)));
    const identify = (member: object, position: number): unknown => {
      let id = idOf(member);
      try {
        const own = key?.(member, position);
        if (!isNullish(own) && !isObject(own)) id = own;
      } catch {
        // The list reports that, when it shows the member.
      }
      return isNullish(id) || isServed(id) ? this.likenessOf(member, LIKENESS_DEPTH) : leafText(id);
    };
    for (const side of [0, 1] as const) {
      for (const row of [olds, news][side]!) {
        if (isServed(row) && !isNullish(idOf(row))) this.strays.push([side, row]);
      }
    }
    const waiting = new Map<unknown, unknown[]>();
    for (let position = olds.length; position--;) {
      const member = olds[position];
      if (isServed(member)) getOrAdd(waiting, identify(member, position), () => []).push(member);
    }
    return news.map((member, position) => [
      isServed(member) && waiting.get(identify(member, position))?.pop(),
      member,
    ]);
  }

  /** The same for two objects that the server sent with the same contents. */
  private likenessOf(object: object, depth: number): number {
    const known = this.newerOf.get(object) ?? (this.olderOf.has(object) && object);
    if (known) return this.numberOf(known);
    if (!depth) return 0;
    return getOrAdd((this.likenesses[depth] ??= new Map<object, number>()), object, () => {
      const fields = Array.from(baselines.get(object)!, ([key, value]) => [
        leafText(key),
        isServed(value) ? this.likenessOf(value, depth - 1) : leafText(value),
      ]);
      return this.numberOf(JSON.stringify(fields));
    });
  }

  private numberOf(value: unknown): number {
    return getOrAdd(this.numbers, value, () => this.numbers.size + 1);
  }
}
