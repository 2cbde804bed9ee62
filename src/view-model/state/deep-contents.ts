import { isObject } from '../../reactivity/basics/value-kinds.js';
import { clock } from '../../reactivity/cell.js';
import { findCells, isNotifying, itemsCell, unwrap } from '../../reactivity/cells.js';
import { isSignal } from '../../reactivity/signal-cell.js';
import { trackAnnounced } from '../objects/announcements.js';
import { dataNames, isData } from '../objects/data.js';
import { loaderOf } from '../resources/resource-hooks.js';
import { partsOf } from './is-same-data.js';

const SEEN_BEFORE = Symbol();

/** One character for each byte, which is far quicker to make and to compare than a list. */
const bytesAsText = (view: ArrayBufferView): string => new TextDecoder('latin1').decode(view);

/** What an object holds. The first of the pair tells it from others that hold the same. */
function open(object: object, isInViewModel: boolean): [mark: unknown, parts: unknown[]] {
  const prototype: unknown = Object.getPrototypeOf(object);
  // One in a view model may be the very resource whose source this is.
  if (loaderOf(object) && !isInViewModel) return [object, [(object as { value: unknown }).value]];
  if (!isData(object) || object instanceof EventTarget) return [object, []];
  if (ArrayBuffer.isView(object)) return [prototype, [bytesAsText(object)]];
  if (isSignal(object)) return [object, [object.get()]];
  if (itemsCell(object)) return [prototype, partsOf(object) ?? [...(object as unknown[])]];
  const parts = !isNotifying(object) && partsOf(object);
  if (parts) return [prototype, parts];
  trackAnnounced(object);
  const fields = dataNames(object).flatMap((name): unknown[] => [name, Reflect.get(object, name)]);
  // An instance may fill caches, and may have private state that a change announced by hand was about.
  if (!findCells(object)) return [object, [clock.raisedAt, ...fields.filter(isNotifying)]];
  return [isInViewModel && fields.length ? prototype : object, fields];
}

/**
 * All that a value holds, at any depth, as a flat list that later mutation cannot touch. The reads
 * are tracked. The outermost view models count by identity too, and those inside them by their data.
 */
export function deepContents(root: unknown, opensViewModels = true): unknown[] {
  const contents: unknown[] = [];
  const seen = new Map<object, number>();
  const queue: [value: unknown, isInViewModel: boolean][] = [[root, false]];
  for (const [given, isInViewModel] of queue) {
    const value = unwrap(given);
    if (!isObject(value)) contents.push(value);
    else if (seen.has(value)) contents.push(SEEN_BEFORE, seen.get(value));
    else {
      const isViewModel = !!findCells(value) && !itemsCell(value);
      const [mark, parts] =
        isViewModel && !opensViewModels ? [value, []] : open(value, isInViewModel);
      const isInside = isInViewModel || isViewModel;
      seen.set(value, seen.size);
      contents.push(mark, parts.length);
      for (const part of parts) queue.push([part, isInside]);
    }
  }
  return contents;
}

/** Whether two lists have the same members in the same order. */
export const areSameContents = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((entry, index) => Object.is(entry, b[index]));
