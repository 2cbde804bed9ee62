import { isThenable, typeName } from '../../../reactivity/basics/value-kinds.js';
import { CELLS, Cells, findCells, unwrap } from '../../../reactivity/cells.js';
import type { ComputedCell } from '../../../reactivity/computed-cell.js';
import { tracking, untracked } from '../../../reactivity/tracking.js';
import { IS_SERVICE } from '../../objects/data.js';
import { serving } from '../../serving.js';
import { followGestures } from './gestures.js';
import { Tracker } from './tracker.js';

/** The edits that have been made to a graph of view models. */
export interface Edits {
  /** Whether the graph's data differs from that of the one that was last accepted. Reactive, like the two below. */
  readonly dirty: boolean;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** Takes back the last step, which is all the changes of one tick or of one gesture. */
  readonly undo: () => void;
  readonly redo: () => void;
  /** Goes back to the accepted graph, in a step that can be undone, and clears drafts and bad text from its controls. */
  readonly revert: () => void;
  /** Makes the present graph the accepted one, as after saving. */
  readonly accept: () => void;
  /** Accepts the graph as it is now, once a promise has fulfilled. Gives the promise's outcome. */
  readonly acceptAfter: <T>(saving: PromiseLike<T>) => Promise<T>;
  /** Accepts the present graph and forgets the history, as after loading another record. */
  readonly clear: () => void;
}

/** Options of {@link trackEdits}. */
export interface TrackEditsOptions {
  /** Ends the tracking, and lets go of the history. */
  signal?: AbortSignal;
  /** How many steps can be undone. By default, all. */
  limit?: number;
}

/** A page wakes with its state accepted, and is rendered so. A getter would cache that on the server. */
const isForPage = (): boolean =>
  !!serving.isRendering?.() && !(tracking.reader as ComputedCell | undefined)?.owner;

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
    followGestures();
    untracked(() => tracker.begin());
    signal?.addEventListener('abort', () => tracker.end());
  }
  for (const name of ['dirty', 'canUndo', 'canRedo'] as const) {
    const cell = tracker.flag(name, edits);
    Object.defineProperty(edits, name, {
      get: () => !isForPage() && cell.read(),
      enumerable: true,
    });
  }

  function acceptAfter<T>(saving: PromiseLike<T>): Promise<T> {
    if (!isThenable(saving)) {
      throw new TypeError(`acceptAfter() needs a promise, not ${typeName(saving)}.`);
    }
    return untracked(() => tracker.acceptAfter(saving));
  }

  return Object.defineProperties(edits, {
    undo: act(() => tracker.replay('undo')),
    redo: act(() => tracker.replay('redo')),
    revert: act(() => tracker.revert()),
    accept: act(() => tracker.accept()),
    clear: act(() => tracker.clear()),
    acceptAfter: { value: acceptAfter },
    toJSON: { value: () => undefined },
    [CELLS]: { value: new Cells(edits) },
    [IS_SERVICE]: {},
  });
}
