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

/** Equivalent objects have the same digest, and most others do not. */
function digestOf(value: object): string {
  if (value instanceof Date || isTemporal(value)) return String(value);
  const fields = isRecord(value) ? Object.values(value) : [];
  return fields.map((field) => (Object(field) === field ? '' : String(field))).join();
}

/** Whether a value can be equivalent to another that is not itself. */
const hasEquals = (value: unknown): value is object =>
  !isSelfEvident(value) && !!takeSnapshot(value, 0);

/** The members of a list, for all the checkboxes of a group to look themselves up in. */
class MemberIndex {
  /** The fields that have used it. */
  readonly users = new Set<Field>();
  private identities: Set<unknown> | undefined;
  private digests: Map<string, object[]> | undefined;
  private readonly texts = new Map<unknown, Set<string>>();

  constructor(
    private readonly members: unknown[],
    readonly stamp: unknown[],
  ) {}

  /** Whether a member is equivalent to a value. */
  has(value: unknown): boolean {
    if ((this.identities ??= new Set(this.members.map(unwrap))).has(unwrap(value))) return true;
    if (!hasEquals(value)) return false;
    if (!this.digests) {
      this.digests = new Map();
      for (const member of this.members.filter(hasEquals)) {
        getOrAdd(this.digests, digestOf(member), () => []).push(member);
      }
    }
    return !!this.digests.get(digestOf(value))?.some((member) => isEquivalent(member, value));
  }

  /** Whether a field's converter gives this text for a member. */
  hasText(text: string, { converter, hasOwnConverter }: Field): boolean {
    const list = (): Set<string> =>
      new Set(this.members.flatMap((one) => (isNullish(one) ? [] : textOf(converter, one))));
    return getOrAdd(this.texts, hasOwnConverter && converter, list).has(text);
  }
}

const indexes = new Map<object, MemberIndex>();

/** Drops every index. One lasts no longer than a tick, since an array may be mutated unseen. */
export const forgetIndexes = (): void => indexes.clear();

/** The index of a list. A field that comes back for it has begun another pass, and gets a new one. */
export function indexOf(list: Iterable<unknown>, field: Field): MemberIndex {
  const size = list instanceof Set ? list.size : (list as unknown[]).length;
  const stamp = [size, clock.raisedAt, itemsCell(list)?.version];
  let index = indexes.get(list);
  if (!index || !isSameList(index.stamp, stamp) || index.users.has(field)) {
    if (!indexes.size) soon(forgetIndexes);
    indexes.set(list, (index = new MemberIndex([...list], stamp)));
  }
  index.users.add(field);
  return index;
}
