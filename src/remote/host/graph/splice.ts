import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import type { Run } from '../../protocol.js';
import { GraphNode, type Difference, type Sent } from './node.js';

/** One edit to a list. Its text is the index, the number removed, and the values and runs that are added. */
export interface Splice {
  readonly index: number;
  readonly removed: number;
  readonly added: Sent[];
  readonly text: string;
}

/** How the members that a client has are compared with those that it is to have. */
export interface Matching {
  /** What a member that was sent is known by. */
  readonly tokenOf: (sent: Sent) => unknown;
  /** Whether a member with this token has to be sent even if the client has one. */
  readonly isSuspect?: ((token: unknown) => boolean) | undefined;
  readonly toSent: (index: number) => Sent;
}

/** The edit that spells out only the members that the client lacks, unless nothing differs. */
export function spliceBetween(
  members: readonly Sent[],
  tokens: readonly unknown[],
  { tokenOf, isSuspect, toSent }: Matching,
  { gained, lost }: Difference,
): Splice | undefined {
  const isKept = (sent: Sent | undefined, token: unknown): boolean =>
    !!sent && Object.is(tokenOf(sent), token) && !isSuspect?.(token);
  const shorter = Math.min(members.length, tokens.length);
  let [head, tail] = [0, 0];
  while (head < shorter && isKept(members[head], tokens[head])) head++;
  while (head + tail < shorter && isKept(members.at(-1 - tail), tokens.at(-1 - tail))) tail++;

  const unused = new Set<number>();
  const positions = new Map<unknown, number[]>();
  for (let index = members.length - tail - 1; index >= head; index--) {
    unused.add(index);
    getOrAdd(positions, tokenOf(members[index]!), () => []).push(index);
  }
  const removed = unused.size;
  const pieces: (Run | string)[] = [];
  const added = tokens.slice(head, tokens.length - tail).map((token, offset) => {
    const run = pieces.at(-1);
    const next = typeof run === 'object' ? run[0] + run[1] : -1;
    if (unused.has(next) && isKept(members[next], token)) {
      unused.delete(next);
      (run as Run)[1]++;
      return members[next]!;
    }
    const candidates = positions.get(token) ?? [];
    while (candidates.length && !unused.has(candidates.at(-1)!)) candidates.pop();
    const index = candidates.at(-1) ?? -1;
    if (isKept(members[index], token)) {
      unused.delete(index);
      pieces.push([index, 1]);
      return members[index]!;
    }
    const sent = toSent(head + offset);
    GraphNode.note(gained, sent);
    pieces.push(sent.text);
    return sent;
  });
  if (!removed && !added.length) return undefined;
  for (const index of unused) GraphNode.note(lost, members[index]);
  const texts = pieces.map((piece) => (typeof piece === 'string' ? piece : `[${piece.join()}]`));
  return { index: head, removed, added, text: `${head},${removed},[${texts.join()}]` };
}
