import { findCells, itemsCell } from '../../../reactivity/cells.js';
import { SHARED_IN } from '../../objects/data.js';
import { viewModelsIn } from './snapshots.js';
import { WatchedKeys, WatchedObject } from './watched-fields.js';
import { WatchedList } from './watched-list.js';
import type { Change, Watched } from './watched.js';

/** What a graph tells its tracker of. */
export interface GraphListener {
  readonly changed: (change: Change) => void;
  /** `hasShifted` if it is back, and positions in it have changed while it was away. */
  entered(watched: Watched, hasShifted: boolean): void;
  left(watched: Watched): void;
}

/**
 * The objects that a view model leads to, each with a subscription. One that has left has none, and is
 * known only through a `WeakMap`: it lives as long as the application, the history or an accepted value holds it.
 */
export class Graph {
  readonly members = new Set<Watched>();
  private known = new WeakMap<object, Watched>();
  /** The members that have lost a holder since the last sweep. */
  private readonly doubtful = new Set<Watched>();

  constructor(
    private readonly root: object,
    private readonly listener: GraphListener,
  ) {}

  find(value: unknown): Watched | undefined {
    return this.known.get(value as object);
  }

  has(value: unknown): boolean {
    return this.members.has(this.find(value)!);
  }

  /** Watches an object and all that it leads to. Unless something holds it by then, the next sweep ends that. */
  include(object: object): void {
    const watched = this.watch(object);
    this.doubtful.add(watched);
    this.enter(watched);
  }

  /** Follows what a change has put in and taken out. */
  update({ watched, added, removed }: Change): void {
    for (const child of this.hold(watched, added)) this.enter(child);
    this.letGo(watched, removed);
  }

  /** Whether a member is still held, through others, by the root. */
  isReached(watched: Watched): boolean {
    return !this.doubtful.size || !this.cutOffWith(watched);
  }

  /** Ends the subscriptions of what the root no longer leads to. */
  sweep(): void {
    const reached = new Set<Watched>();
    for (const watched of this.doubtful) {
      this.doubtful.delete(watched);
      if (this.members.has(watched)) {
        this.cutOffWith(watched, reached)?.forEach((one) => this.drop(one));
      }
    }
  }

  end(): void {
    for (const watched of this.members) this.drop(watched);
    this.doubtful.clear();
    this.known = new WeakMap();
  }

  /**
   * If the root is not among those that lead to an object, all of those: counting holders would miss a
   * cycle. `reached` has objects that the root is known to lead to, and gains those on the way found.
   */
  private cutOffWith(watched: Watched, reached = new Set<Watched>()): Set<Watched> | undefined {
    const above = new Set<Watched>();
    const way: Watched[] = [];
    const holders: Iterator<Watched, undefined>[] = [[watched].values()];
    while (holders.length) {
      const { value: holder } = holders.at(-1)!.next();
      if (!holder) {
        holders.pop();
        way.pop();
      } else if (holder.object === this.root || reached.has(holder)) {
        for (const one of way) reached.add(one);
        return undefined;
      } else if (!above.has(holder)) {
        above.add(holder);
        way.push(holder);
        holders.push(holder.holders.keys());
      }
    }
    return above;
  }

  private watch(object: object): Watched {
    let watched = this.known.get(object);
    if (!watched) {
      const isKeyed = object instanceof Map || object instanceof Set;
      const Kind = !itemsCell(object) ? WatchedObject : isKeyed ? WatchedKeys : WatchedList;
      this.known.set(object, (watched = new Kind(object, this.listener.changed)));
    }
    return watched;
  }

  private enter(first: Watched): void {
    const stack = [first];
    for (let watched; (watched = stack.pop());) {
      if (this.members.has(watched)) continue;
      this.members.add(watched);
      this.listener.entered(watched, watched.listen());
      for (const child of this.hold(watched, watched.values())) stack.push(child);
    }
  }

  private drop(watched: Watched): void {
    this.members.delete(watched);
    watched.stop();
    this.letGo(watched, watched.values());
    this.listener.left(watched);
  }

  private hold(holder: Watched, values: Iterable<unknown>): Watched[] {
    const home = findCells(this.root)![SHARED_IN];
    return (
      viewModelsIn(values)
        // What a host shares is everybody's, and its changes are not this user's edits.
        .filter((object) => (findCells(object)![SHARED_IN] ?? home) === home)
        .map((object) => {
          const child = this.watch(object);
          child.holders.set(holder, (child.holders.get(holder) ?? 0) + 1);
          return child;
        })
    );
  }

  private letGo(holder: Watched, values: Iterable<unknown>): void {
    for (const object of viewModelsIn(values)) {
      const child = this.find(object);
      const count = child?.holders.get(holder);
      if (!count) continue;
      if (count > 1) child!.holders.set(holder, count - 1);
      else if (child!.holders.delete(holder)) this.doubtful.add(child!);
    }
  }
}
