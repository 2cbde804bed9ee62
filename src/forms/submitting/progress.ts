import { isObject } from '../../reactivity/basics/value-kinds.js';
import type { Cell } from '../../reactivity/cell.js';
import { isSilent } from '../../reactivity/cells.js';
import { holdNotifications } from '../../reactivity/notifications.js';
import {
  forgetProgress,
  noteSubmission,
  progressCell,
} from '../../view-model/validation/due-messages.js';
import type { ModelReading } from '../model-reading.js';

/** As much of a binding as it takes to say when its message is due. */
interface Placed {
  readonly reading: ModelReading | undefined;
}

const cellOf = ({ reading }: Placed): Cell | undefined =>
  isObject(reading?.owner) ? progressCell(reading.owner, reading.key) : undefined;

/** The objects through which some controls are bound. */
export const objectsOf = (controls: readonly Placed[]): Set<object> =>
  new Set(controls.flatMap(({ reading }) => reading?.links.slice(0, -1).filter(isObject) ?? []));

/** Makes the message of a control due. */
export function noteMet(control: Placed): void {
  const cell = cellOf(control);
  if (cell && cell.version !== 'met') holdNotifications(() => cell.changeTo('met'));
}

/** Plain data is edited by putting a copy in its place. A message that was due stays so for the same value. */
export function followCopy(before: ModelReading, now: ModelReading): void {
  const isCopy =
    before.owner !== now.owner &&
    isSilent(before.owner) &&
    isSilent(now.owner) &&
    before.links[0] === now.links[0] &&
    Object.is(before.model, now.model);
  if (isCopy && cellOf({ reading: before })!.version === 'met') noteMet({ reading: now });
}

/** Makes all the messages about a form's objects due, but for those of the controls in other forms. */
export function noteSubmitted(own: readonly Placed[], others: readonly Placed[]): void {
  const objects = objectsOf(own);
  holdNotifications(() => {
    own.forEach(noteMet);
    objects.forEach(noteSubmission);
    for (const cell of others.map(cellOf)) if (cell && !cell.version) cell.changeTo('elsewhere');
  });
}

/** Has the messages about the objects of some controls wait again, but for those of other controls. */
export function noteUntouched(own: readonly Placed[], others: readonly Placed[]): void {
  const spared = new Set(others.map(cellOf));
  for (const control of own) spared.delete(cellOf(control));
  holdNotifications(() => {
    for (const object of objectsOf(own)) forgetProgress(object, spared);
  });
}
