import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { shared } from '../../reactivity/basics/shared.js';
import { Cell } from '../../reactivity/cell.js';
import { unwrap } from '../../reactivity/cells.js';
import { track } from '../../reactivity/tracking.js';

/**
 * How far the user has got with a property: its control has been left or submitted (`'met'`), or it is
 * in another form than the one that was submitted (`'elsewhere'`).
 */
export type Progress = 'met' | 'elsewhere' | undefined;

const due = /* @__PURE__ */ shared('due messages', {
  /** The version of each cell is a {@link Progress}. */
  fields: new WeakMap<object, Map<string, Cell>>(),
  /** The objects through which the controls of a submitted form are bound. */
  submitted: new WeakSet<object>(),
  submissions: /* @__PURE__ */ new Cell('a submission'),
});

/** The cell of a property's progress. */
export const progressCell = (owner: object, key: string): Cell =>
  getOrAdd(
    getOrAdd(due.fields, unwrap(owner), () => new Map<string, Cell>()),
    key,
    () => new Cell('a message'),
  );

export function noteSubmission(object: object): void {
  if (due.submitted.has(unwrap(object))) return;
  due.submitted.add(unwrap(object));
  due.submissions.tick();
}

/** Has the messages about an object wait again, but for those whose cells are spared. */
export function forgetProgress(object: object, spared?: ReadonlySet<unknown>): void {
  for (const cell of due.fields.get(unwrap(object))?.values() ?? []) {
    if (cell.version && !spared?.has(cell)) cell.changeTo(undefined);
  }
  if (due.submitted.delete(unwrap(object))) due.submissions.tick();
}

/** The read is tracked. */
export function isAnySubmitted(objects: Iterable<object>): boolean {
  track(due.submissions);
  return [...objects].some((object) => due.submitted.has(unwrap(object)));
}
