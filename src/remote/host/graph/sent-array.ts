import type { GraphNode, Sent } from './node.js';

/** A shorter array is sent whole. */
export const MIN_EDITED_LENGTH = 16;

/** A long array in a field, as it was last sent. It keeps its members apart, so that a change can be an edit. */
export class SentArray implements Sent {
  constructor(
    readonly value: unknown,
    readonly members: readonly Sent[],
  ) {}

  get text(): string {
    return `[""${this.members.map(({ text }) => `,${text}`).join('')}]`;
  }

  get nodes(): GraphNode[] {
    return this.members.flatMap(({ nodes }) => nodes);
  }
}
