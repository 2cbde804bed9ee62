import { isObject, isPlainObject } from '../reactivity/basics/value-kinds.js';
import { isNotifying } from '../reactivity/cells.js';
import { isSignal } from '../reactivity/signal-cell.js';

/** Whether `Object.is` tells all there is to know: a primitive, or a thing with a life of its own. */
export const isSelfEvident = (value: unknown): boolean =>
  !isObject(value) ||
  isNotifying(value) ||
  (!Array.isArray(value) &&
    !isPlainObject(value) &&
    (value instanceof Promise ||
      isSignal(value) ||
      (value instanceof EventTarget && 'nodeType' in value)));
