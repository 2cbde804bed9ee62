import type { Difference, GraphNode } from './node.js';
import { Patch } from './patch.js';
import { Reach } from './reach.js';

/** What has happened to one node. `isPrivate` says that it is not shared. */
export interface Change extends Difference {
  readonly node: GraphNode;
  readonly isPrivate: boolean;
}

/** What some changes do to a view, and what its clients are to be told. */
export interface Effect {
  readonly reach: Reach;
  readonly patch: Patch;
}

/**
 * The changes of one update that concern a view. Views with the same changes have the same list, and
 * usually the same effect, so a change to what many clients share is worked out and encoded once.
 */
export class ChangeList {
  /** An update takes one change at a time, so only the latest extension is asked for again. */
  private extension: ChangeList | undefined;
  private effect: Effect | undefined;

  constructor(
    private readonly before?: ChangeList,
    private readonly last?: Change,
  ) {}

  with(change: Change): ChangeList {
    if (this.extension?.last !== change) this.extension = new ChangeList(this, change);
    return this.extension;
  }

  effectOn(view: { readonly top: GraphNode }): Effect {
    if (this.effect?.reach.fits(view)) return this.effect;
    const changes: Change[] = [];
    for (let { before, last } = this; last; { before, last } = before!) changes.push(last);
    changes.reverse();
    const reach = new Reach(view);
    reach.admit(changes.flatMap(({ gained }) => gained));
    reach.dropUnreachable(new Set(changes.flatMap(({ lost }) => lost)));
    // What has left in the same tick takes its last changes with it.
    const shown = changes.filter(({ node }) => reach.has(node));
    const definitions = Array.from(reach.fresh, (node) => node.definition);
    const gone = Array.from(reach.dropped, ({ id }) => id);
    const patch = new Patch(
      shown.flatMap(({ edits }) => edits),
      definitions.length + gone.length ? `,[${definitions.join()}],${JSON.stringify(gone)}` : '',
      shown.some(({ isPrivate }) => isPrivate),
    );
    return (this.effect = { reach, patch });
  }
}
