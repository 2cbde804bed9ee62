import { isSelfEvident } from '../../change-detection/identity.js';
import { isRecord } from '../../change-detection/immutable-graph.js';
import { takeSnapshot } from '../../change-detection/snapshot.js';
import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { soon } from '../../reactivity/basics/timers.js';
import { isNullish } from '../../reactivity/basics/value-kinds.js';
import { clock } from '../../reactivity/cell.js';
import { itemsCell, unwrap } from '../../reactivity/cells.js';
import { isTemporal } from '../converters/temporal-text.js';
import { isSameList, type Field } from './control.js';
import { isEquivalent, textOf } from './model-values.js';

/** How far into an object its digest looks. */
const DIGEST_DEPTH = 4;

/** Equivalent objects have the same digest, and most others do not. */
function digestOf(value: unknown, depth = DIGEST_DEPTH): string {
  if (Object(value) !== value || value instanceof Date || isTemporal(value)) return String(value);
  const fields = depth && isRecord(value as object) ? Object.values(value as object) : [];
  return fields.map((field) => digestOf(field, depth - 1)).join();
}

/** What a value is filed under: its digest if it can be equivalent to another, or else itself. */
const fileOf = (value: unknown): unknown =>
  !isSelfEvident(value) && takeSnapshot(value, 0) ? digestOf(value) : unwrap(value);

function groupBy(members: unknown[], keyOf: (member: unknown) => unknown): Map<unknown, unknown[]> {
  const groups = new Map<unknown, unknown[]>();
  for (const member of members) getOrAdd(groups, keyOf(member), () => []).push(member);
  return groups;
}

/** The members of a list, for all the checkboxes of a group to look themselves up in. */
export class MemberIndex {
  private byValue: Map<unknown, unknown[]> | undefined;
  private readonly byText = new Map<unknown, Map<unknown, unknown[]>>();

  constructor(private readonly members: unknown[]) {}

  equivalents(value: unknown): unknown[] {
    const filed = (this.byValue ??= groupBy(this.members, fileOf)).get(fileOf(value));
    return filed?.filter((member) => isEquivalent(member, value)) ?? [];
  }

  /** The members for which a field's converter gives this text. */
  withText(text: string, { converter, hasOwnConverter }: Field): unknown[] {
    const group = (): Map<unknown, unknown[]> =>
      groupBy(this.members, (member) => (isNullish(member) ? member : textOf(converter, member)));
    return getOrAdd(this.byText, hasOwnConverter && converter, group).get(text) ?? [];
  }
}

const indexes = new Map<object, { index: MemberIndex; stamp: unknown[]; users: Set<Field> }>();

/** Drops every index. One lasts no longer than a tick, since an array may be mutated unseen. */
export const forgetIndexes = (): void => indexes.clear();

/** The index of a list. A field that comes back for it has begun another pass, and gets a new one. */
export function indexOf(list: Iterable<unknown>, field: Field): MemberIndex {
  const size = list instanceof Set ? list.size : (list as unknown[]).length;
  const stamp = [size, clock.raisedAt, itemsCell(list)?.version];
  let entry = indexes.get(list);
  if (!entry || !isSameList(entry.stamp, stamp) || entry.users.has(field)) {
    if (!indexes.size) soon(forgetIndexes);
    indexes.set(list, (entry = { index: new MemberIndex([...list]), stamp, users: new Set() }));
  }
  entry.users.add(field);
  return entry.index;
}
