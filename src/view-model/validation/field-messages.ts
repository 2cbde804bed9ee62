import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { shared } from '../../reactivity/basics/shared.js';
import { Cell } from '../../reactivity/cell.js';
import { unwrap } from '../../reactivity/cells.js';
import { track } from '../../reactivity/tracking.js';

/** What one validation has to say about one property of one object. */
export interface FieldMessage {
  readonly owner: object;
  readonly key: string;
  readonly text: string;
}

/**
 * Messages are filed under the object that holds the property, not under the one that was
 * validated, so that a control finds them from whichever source it is bound.
 */
const cells = /* @__PURE__ */ shared('messages', new WeakMap<object, Cell<Set<FieldMessage>>>());

const cellOf = (owner: object): Cell<Set<FieldMessage>> =>
  getOrAdd(cells, unwrap(owner), () => new Cell('validation', new Set()));

/** The first validation message about a property. The read is tracked. */
export function fieldMessage(owner: object, key: string): string | undefined {
  const cell = cellOf(owner);
  track(cell);
  return [...cell.value!].find((message) => message.key === key)?.text;
}

/** Withdraws a validation's previous messages, and files its new ones. */
export function replaceFieldMessages(previous: FieldMessage[], next: FieldMessage[]): void {
  for (const message of previous) cellOf(message.owner).value!.delete(message);
  for (const message of next) cellOf(message.owner).value!.add(message);
  for (const { owner } of [...previous, ...next]) cellOf(owner).tick();
}
