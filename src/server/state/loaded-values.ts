import { classOf, valueOf, type ElementHost } from '../../elements/element-host.js';
import { isSameList } from '../../forms/controls/control.js';
import type { Entries } from '../../hydration/page-format.js';
import { contentsOf, leafText } from '../../hydration/state/contents.js';
import { isObject } from '../../reactivity/basics/value-kinds.js';
import { itemsCell } from '../../reactivity/cells.js';

/** What an element's `onInitialized` has changed, as far as can be seen from outside. */
export interface Changes {
  /** Its own properties and fields. */
  readonly own: Entries;
  /** The objects that it was given, and has filled in. */
  readonly filled: object[];
}

/** The size of each object that an element of this rendering has watched. */
export type Watched = WeakMap<object, number>;

/** The fields of Lit, and of its DOM shim. */
const NOT_STATE =
  /^(_\$|__|isUpdatePending$|hasUpdated$|renderOptions$|enableUpdating$|renderRoot$)/;

// Rows may each lead to the whole list, through a parent or a store. So an object that an earlier
// element has watched is looked into only if it is small, and only so many of those are.
const MAX_SHARED_SIZE = 100;
const MAX_SHARED_VALUES = 1000;

/** What can be told of a large list or map without going through it. */
function glanceAt(object: object): unknown[] {
  const items = itemsCell(object);
  const { size, length } = object as { size?: unknown; length?: unknown };
  return items ? [items.version] : [size, length];
}

function lookAt(object: object): unknown[] {
  const contents = contentsOf(object);
  if (contents) return [...contents.keys(), ...contents.values()];
  return object instanceof Date ||
    ArrayBuffer.isView(object) ||
    object instanceof URL ||
    object instanceof URLSearchParams
    ? [leafText(object)]
    : [];
}

/** Notes what can be reached from a value, nearest first. Gives the test of whether that has changed. */
function watch(root: unknown, watched: Watched): () => boolean {
  const marks: [object, typeof lookAt, unknown[]][] = [];
  const queue = new Set(isObject(root) ? [root] : []);
  let budget = MAX_SHARED_VALUES;
  for (const object of queue) {
    const size = watched.get(object);
    if (size !== undefined && budget < 0) continue;
    const look = size !== undefined && size > MAX_SHARED_SIZE ? glanceAt : lookAt;
    const mark = look(object);
    marks.push([object, look, mark]);
    if (size === undefined) watched.set(object, mark.length / 2);
    else budget -= 1 + mark.length / 2;
    if (look === lookAt) for (const member of mark) if (isObject(member)) queue.add(member);
  }
  return () => marks.some(([object, look, mark]) => !isSameList(mark, look(object)));
}

/** Notes an element's properties and fields, and gives the function that says what has changed. */
export function watchState(
  element: ElementHost,
  given: ReadonlyMap<string, unknown>,
  watched: Watched,
): () => Changes {
  const entries = (): Entries =>
    [...new Set([...classOf(element).elementProperties.keys(), ...Object.keys(element)])]
      .filter((name): name is string => typeof name === 'string' && !NOT_STATE.test(name))
      .map((name) => [name, valueOf(element, name)]);
  const before = new Map(
    entries().map(([name, value]) => [name, { value, hasChanged: watch(value, watched) }]),
  );
  return () => {
    const changes: Changes = { own: [], filled: [] };
    for (const [name, value] of entries()) {
      const old = before.get(name);
      const isReplaced = !Object.is(old?.value, value);
      if (!isReplaced && !old?.hasChanged()) continue;
      if (!isReplaced && given.has(name)) changes.filled.push(value as object);
      else changes.own.push([name, value]);
    }
    return changes;
  };
}
