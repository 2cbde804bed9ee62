import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { shared } from '../../reactivity/basics/shared.js';
import { Cell } from '../../reactivity/cell.js';
import { unwrap } from '../../reactivity/cells.js';
import { track } from '../../reactivity/tracking.js';

/** What one validation has to say about one property of one object. */
export interface FieldMessage {
  readonly validation: object;
  readonly owner: object;
  readonly key: string;
  readonly text: string;
  /** False if it is about something inside the property's value. */
  readonly isExact: boolean;
  readonly isFromServer: boolean;
}

/**
 * Messages are filed under the object that holds the property, not under the one that was
 * validated, so that a control finds them from whichever source it is bound.
 */
const cells = /* @__PURE__ */ shared('messages', new WeakMap<object, Map<string, MessagesCell>>());

/** The messages about one property. Its version is the text of the first. `all` changes with any. */
type MessagesCell = Cell<Set<FieldMessage> | undefined> & { all?: Cell };

const cellOf = ({ owner, key }: Pick<FieldMessage, 'owner' | 'key'>): MessagesCell =>
  getOrAdd(
    getOrAdd(cells, unwrap(owner), () => new Map<string, MessagesCell>()),
    key,
    () => new Cell('validation'),
  );

/** The first validation message about a property. The read is tracked. */
export function fieldMessage(owner: object, key: string): FieldMessage | undefined {
  const cell = cellOf({ owner, key });
  track(cell);
  return cell.value?.values().next().value;
}

/** All the messages about a property. The read is tracked. */
export function messagesAbout(owner: object, key: string): FieldMessage[] {
  const cell = cellOf({ owner, key });
  track((cell.all ??= new Cell(cell.name)));
  return [...(cell.value ?? [])];
}

/** Withdraws a validation's previous messages, and files its new ones. */
export function replaceFieldMessages(previous: FieldMessage[], next: FieldMessage[]): void {
  const touched: MessagesCell[] = [];
  for (const message of previous) {
    const cell = cellOf(message);
    cell.value!.delete(message);
    touched.push(cell);
  }
  for (const message of next) {
    const cell = cellOf(message);
    (cell.value ??= new Set()).add(message);
    touched.push(cell);
  }
  for (const cell of touched) {
    const first = cell.value!.values().next().value;
    cell.all?.tick();
    if (first?.text !== cell.version) cell.changeTo(first?.text);
  }
}
