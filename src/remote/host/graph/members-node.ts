import { isSilent } from '../../../reactivity/cells.js';
import { record } from '../../../reactivity/record.js';
import type { CollectionChange } from '../../../view-model/collections/collection-change.js';
import { spliceInPlace } from '../../../view-model/collections/splice-in-place.js';
import { membersOf } from './kinds.js';
import { GraphNode, type Difference, type Sent } from './node.js';
import { spliceBetween, type Matching } from './splice.js';

/** A collection, a set or a map. Its edit spells out only the members that the client lacks. */
export class MembersNode extends GraphNode {
  private readonly members: Sent[] = [];
  /** Plain data that has been put in again, and so may have been mutated. */
  private readonly suspects = new Set<unknown>();

  override notify(detail?: unknown): void {
    const change = detail as CollectionChange | undefined;
    if (change?.type === 'splice') {
      for (const member of change.added) if (isSilent(member)) this.suspects.add(member);
    }
    super.notify();
  }

  get definition(): string {
    return `["${this.id}","${this.kind}",[${this.members.map(({ text }) => text).join()}]]`;
  }

  protected allSent(): Iterable<Sent> {
    return this.members;
  }

  protected compare(difference: Difference): void {
    const { members, suspects } = this;
    const values = record(this, () => membersOf(this.object));
    const matching: Matching = {
      tokenOf: ({ value }) => value,
      isSuspect: suspects.size ? (value): boolean => suspects.has(value) : undefined,
      toSent: (index) => this.toSent(values[index], `${index}`),
    };
    const splice = spliceBetween(members, values, matching, difference);
    suspects.clear();
    if (!splice) return;
    spliceInPlace(members, splice.index, splice.removed, splice.added);
    difference.edits.push(`["${this.id}",${splice.text}]`);
  }
}
