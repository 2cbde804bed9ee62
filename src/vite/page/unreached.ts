import { typeName } from '../../reactivity/basics/value-kinds.js';
import { Cell } from '../../reactivity/cell.js';
import { findCells } from '../../reactivity/cells.js';
import { kindOf } from './contents.js';
import { changesOf, fieldsOf, recordedObjects } from './initial-state.js';

/** Whether an element, a row or a binding is subscribed to an object. Those are the subscribers with a scope. */
function isShown(object: object): boolean {
  const cells = findCells(object)!;
  return Reflect.ownKeys(cells).some((key) => {
    const cell = cells[key];
    for (let link = cell instanceof Cell && cell.firstLink; link; link = link.nextLink) {
      if ('scope' in link.subscriber) return true;
    }
    return false;
  });
}

/** The classes of the view models that have changed and are on the screen, but cannot be saved. */
export function unreachedClasses(isReached: (object: object) => boolean): string[] {
  const lost = recordedObjects().filter(
    (object) =>
      !isReached(object) &&
      kindOf(object) === 'instance' &&
      isShown(object) &&
      changesOf(object, fieldsOf(object)).size,
  );
  return [...new Set(lost.map(typeName))];
}
