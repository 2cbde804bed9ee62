import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { isSilent } from '../../../reactivity/cells.js';
import { record } from '../../../reactivity/record.js';
import type { CollectionChange } from '../../../view-model/collections/collection-change.js';
import { spliceInPlace } from '../../../view-model/collections/splice-in-place.js';
import type { Run } from '../../protocol.js';
import { membersOf } from './kinds.js';
import { GraphNode, type Difference, type Sent } from './node.js';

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

  protected compare({ edits, gained, lost }: Difference): void {
    const { members, suspects } = this;
    const values = record(this, () => membersOf(this.object));
    const isKept = (sent: Sent | undefined, value: unknown): boolean =>
      !!sent && Object.is(sent.value, value) && !(suspects.size && suspects.has(value));
    const shorter = Math.min(members.length, values.length);
    let [head, tail] = [0, 0];
    while (head < shorter && isKept(members[head], values[head])) head++;
    while (head + tail < shorter && isKept(members.at(-1 - tail), values.at(-1 - tail))) tail++;

    const unused = new Set<number>();
    const positions = new Map<unknown, number[]>();
    for (let index = members.length - tail - 1; index >= head; index--) {
      unused.add(index);
      getOrAdd(positions, members[index]!.value, () => []).push(index);
    }
    const removed = unused.size;
    const pieces: (Run | string)[] = [];
    const added = values.slice(head, values.length - tail).map((value, offset) => {
      const run = pieces.at(-1);
      const next = typeof run === 'object' ? run[0] + run[1] : -1;
      if (unused.has(next) && isKept(members[next], value)) {
        unused.delete(next);
        (run as Run)[1]++;
        return members[next]!;
      }
      const candidates = positions.get(value) ?? [];
      while (candidates.length && !unused.has(candidates.at(-1)!)) candidates.pop();
      const index = candidates.at(-1) ?? -1;
      if (isKept(members[index], value)) {
        unused.delete(index);
        pieces.push([index, 1]);
        return members[index]!;
      }
      const sent = this.toSent(value, `${head + offset}`);
      GraphNode.note(gained, sent);
      pieces.push(sent.text);
      return sent;
    });
    suspects.clear();
    if (!removed && !added.length) return;
    for (const index of unused) GraphNode.note(lost, members[index]);
    spliceInPlace(members, head, removed, added);
    const texts = pieces.map((piece) => (typeof piece === 'string' ? piece : `[${piece.join()}]`));
    edits.push(`["${this.id}",${head},${removed},[${texts.join()}]]`);
  }
}
