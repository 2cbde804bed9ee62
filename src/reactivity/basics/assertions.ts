import { typeName } from './value-kinds.js';

/** Refuses a callback that is not a function, at the call that supplied it. */
export function assertFunction(value: unknown, role: string): void {
  if (typeof value !== 'function') {
    throw new TypeError(`${role} must be a function, not ${typeName(value)}.`);
  }
}

/** Refuses what is no number of milliseconds. A longer one would overflow a timer, and fire at once. */
export function assertDuration(value: unknown, name: string): void {
  if (typeof value !== 'number' || !(value >= 0 && value < 2 ** 31)) {
    throw new RangeError(`${name} must be a number of milliseconds, not ${String(value)}.`);
  }
}
