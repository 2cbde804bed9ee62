import { typeName } from '../../reactivity/basics/value-kinds.js';
import { unwrap } from '../../reactivity/cells.js';
import type { Scope } from '../../scheduling/scope.js';

/** Gives what identifies an item. */
export type KeyFunction = (item: unknown, position: number) => unknown;

interface Keyed {
  readonly item: unknown;
  key: unknown;
}

/** The keys of a list's rows. A row has the key that its item had when it was last asked. */
export class RowKeys {
  /** Without one, an item is its own key, and may occur more than once. */
  keyFunction: KeyFunction | undefined = undefined;
  /** How many rows have each key, if there is a key function. */
  private readonly counts = new Map<unknown, number>();

  constructor(private readonly scope: Scope) {}

  of(item: unknown, position: number): unknown {
    const { keyFunction } = this;
    try {
      if (keyFunction) return keyFunction(item, position);
    } catch (error) {
      this.scope.fail('the key of each()', error);
    }
    return unwrap(item);
  }

  /** Asks a row's item for its key again, since that may have changed, as when a draft gets its id. */
  renew(row: Keyed, position: number): void {
    this.remove(row);
    row.key = this.of(row.item, position);
    this.count(row);
  }

  /** Counts new rows. Those that share a key are all shown, but whose state each keeps is left to chance. */
  add(created: readonly Keyed[], all: readonly Keyed[]): void {
    if (!this.keyFunction) return;
    for (const row of created) this.count(row);
    const isShared = ({ key }: Keyed): boolean => this.counts.get(key)! > 1;
    if (!created.some(isShared)) return;
    all.forEach((row, position) => isShared(row) && this.renew(row, position));
    const duplicate = created.find(isShared);
    if (!duplicate) return;
    const { key } = duplicate;
    const name = Object(key) === key ? `(one ${typeName(key)})` : `"${String(key)}"`;
    this.scope.fail(
      'each()',
      new Error(`Duplicate key ${name}. Each item needs a key of its own.`),
    );
  }

  remove({ key }: Keyed): void {
    const { counts } = this;
    const count = counts.size && counts.get(key)!;
    if (count > 1) counts.set(key, count - 1);
    else if (count) counts.delete(key);
  }

  private count({ key }: Keyed): void {
    this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
  }
}
