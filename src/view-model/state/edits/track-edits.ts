import { isObject, isPlainObject, typeName } from '../../../reactivity/basics/value-kinds.js';
import { Cell } from '../../../reactivity/cell.js';
import { CELLS, Cells, findCells, itemsCell, unwrap } from '../../../reactivity/cells.js';
import { detach } from '../../../reactivity/links.js';
import { deliver, holdNotifications } from '../../../reactivity/notifications.js';
import { track, untracked } from '../../../reactivity/tracking.js';
import type { ObservableCollection } from '../../collections/observable-collection.js';
import { IS_SERVICE, isData, SHARED_IN } from '../../objects/data.js';
import { discardBadText } from '../../validation/bad-text.js';
import { History, takeBack } from './history.js';
import { WatchedKeys, WatchedObject } from './watched-fields.js';
import { WatchedList } from './watched-list.js';
import type { Change, Watched } from './watched.js';

/** The edits that have been made to a graph of view models. */
export interface Edits {
  /** Whether the graph differs from the one that was last accepted. Reactive, like the two below. */
  readonly dirty: boolean;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** Takes back the last step, which is all the changes of one tick. */
  readonly undo: () => void;
  readonly redo: () => void;
  /** Goes back to the accepted graph, in a step that can be undone, and clears bad text from its controls. */
  readonly revert: () => void;
  /** Makes the present graph the accepted one, as after saving. */
  readonly accept: () => void;
}

/** Options of {@link trackEdits}. */
export interface TrackEditsOptions {
  /** Ends the tracking, and lets go of the history. */
  signal?: AbortSignal;
  /** How many steps can be undone. By default, all. */
  limit?: number;
}

/** The members of plain data, through which view models may be reached. */
function membersOf(value: object): Iterable<unknown> {
  if (value instanceof Map) return [...(value as Map<unknown, unknown>)].flat();
  if (value instanceof Set) return value;
  return Array.isArray(value) || isPlainObject(value)
    ? Object.values<unknown>(value as unknown[])
    : [];
}

/** Begins to watch a view model, a collection, a map or a set. */
function watch(object: object, record: (change: Change) => void): Watched {
  if (!itemsCell(object)) return new WatchedObject(object, record);
  const isKeyed = object instanceof Map || object instanceof Set;
  return isKeyed
    ? new WatchedKeys(object, record)
    : new WatchedList(object as ObservableCollection<unknown>, record);
}

/** How often the writes that listeners make in answer to an undo are taken back in turn. */
const MAX_ANSWERS = 10;

class Tracker {
  readonly flags = {
    dirty: new Cell('dirty', false),
    canUndo: new Cell('canUndo', false),
    canRedo: new Cell('canRedo', false),
  };
  /** What is in the graph or in its history, by object. */
  private readonly watched = new Map<object, Watched>();
  private readonly dirty = new Set<Watched>();
  private history: History;
  /** Present while an earlier graph is being restored: where changes go instead of the history. */
  private aside: Change[] | undefined;
  private hasEnded = false;

  constructor(
    private readonly root: object,
    private readonly limit: number,
  ) {
    this.history = new History(limit, () => (this.showFlags(), deliver()));
  }

  accept(): void {
    if (this.hasEnded) return;
    const { history, watched } = this;
    history.close();
    const inGraph = this.reach([this.root], new Set());
    const changes = [...history.done, ...history.undone].flat();
    const needed = this.reach(
      changes.flatMap(({ values }) => values),
      new Set(inGraph),
    );
    const inHistory = new Set(changes.map((change) => change.watched));
    for (const [object, one] of watched) {
      one.isAccepted = inGraph.has(object);
      if (one.isAccepted) one.accept();
      else if (!needed.has(object) && !inHistory.has(one) && watched.delete(object)) {
        detach(one.links);
      }
    }
    this.dirty.clear();
    this.showFlags();
    deliver();
  }

  replay(direction: 'undo' | 'redo'): void {
    this.history.close();
    this.restore(() => this.history[direction](), false);
  }

  revert(): void {
    this.history.close();
    this.restore(() => {
      // A map or a set whose keys are only in another order is not dirty, and gets its order back too.
      for (const one of [...this.watched.values()]) if (one.isAccepted) one.revert();
      for (const object of this.watched.keys()) discardBadText(object);
    }, true);
    this.history.close();
  }

  end(): void {
    this.hasEnded = true;
    for (const { links } of this.watched.values()) detach(links);
    this.watched.clear();
    this.dirty.clear();
    this.history = new History(this.limit, () => {});
    this.showFlags();
    deliver();
  }

  /** The earlier graph has what listeners wrote at the time, so what they write in answer now is taken back. */
  private restore(run: () => void, isStep: boolean): void {
    try {
      for (let turn = 0; turn < MAX_ANSWERS; turn++) {
        const answers: Change[] = [];
        this.aside = isStep && !turn ? undefined : [];
        holdNotifications(() => {
          run();
          this.showFlags();
          this.aside = answers;
        });
        if (!answers.length) break;
        run = (): void => takeBack(answers);
      }
    } finally {
      this.aside = undefined;
    }
  }

  private readonly record = (change: Change): void => {
    const { watched } = change;
    this.reach(change.values);
    if (this.aside) this.aside.push(change);
    else this.history.add(change);
    if (watched.isAccepted && watched.isDirty) this.dirty.add(watched);
    else this.dirty.delete(watched);
    this.showFlags();
  };

  /** Watches all that some values lead to. Without `seen`, it stops at what is watched already. */
  private reach(values: readonly unknown[], seen?: Set<unknown>): Set<unknown> {
    const found = seen ?? new Set();
    const stack = [...values];
    while (stack.length) {
      const value = unwrap(stack.pop());
      if (
        !isObject(value) ||
        found.has(value) ||
        !isData(value) ||
        (!seen && this.watched.has(value))
      ) {
        continue;
      }
      // What a host shares is everybody's, and its changes are not this user's edits.
      const home = findCells(value)?.[SHARED_IN];
      if (home && home !== findCells(this.root)![SHARED_IN]) continue;
      found.add(value);
      const isViewModel = findCells(value) && !('nodeType' in value);
      if (isViewModel && !this.watched.has(value)) {
        this.watched.set(value, watch(value, this.record));
      }
      for (const member of isViewModel ? this.watched.get(value)!.values() : membersOf(value)) {
        stack.push(member);
      }
    }
    return found;
  }

  private showFlags(): void {
    const { flags, history } = this;
    const values = {
      dirty: this.dirty.size > 0,
      canUndo: history.canUndo,
      canRedo: history.canRedo,
    };
    for (const name of ['dirty', 'canUndo', 'canRedo'] as const) {
      if (flags[name].value !== values[name]) {
        flags[name].changeTo((flags[name].value = values[name]));
      }
    }
  }
}

/**
 * Tracks the edits to a view model and to all that it leads to. Putting a value back by hand makes
 * it clean again. An edit costs its own size, however large the graph. The graph is
 * accepted as it is now, so in a constructor call this last.
 *
 * @example
 * const edits = trackEdits(trip);
 * html`<button ?disabled=${from(() => !edits.canUndo)} @click=${edits.undo}>Undo</button>`;
 */
export function trackEdits(
  viewModel: object,
  { signal, limit = Infinity }: TrackEditsOptions = {},
): Edits {
  if (!findCells(viewModel)) {
    throw new TypeError(`trackEdits() needs a view model, not ${typeName(viewModel)}.`);
  }
  if (typeof limit !== 'number' || !(limit >= 0)) {
    throw new RangeError(`limit must be a number of steps, not ${String(limit)}.`);
  }
  const tracker = new Tracker(unwrap(viewModel), limit);
  const act = (run: () => void): PropertyDescriptor => ({ value: (): void => untracked(run) });
  const edits = {} as Edits;
  if (!signal?.aborted) {
    untracked(() => tracker.accept());

    signal?.addEventListener('abort', () => tracker.end());
  }
  for (const [name, cell] of Object.entries(tracker.flags)) {
    Object.defineProperty(edits, name, { get: () => (track(cell), cell.value), enumerable: true });
  }
  return Object.defineProperties(edits, {
    undo: act(() => tracker.replay('undo')),
    redo: act(() => tracker.replay('redo')),
    revert: act(() => tracker.revert()),
    accept: act(() => tracker.accept()),
    toJSON: { value: () => undefined },
    [CELLS]: { value: new Cells(edits) },
    [IS_SERVICE]: {},
  });
}
