/** How many values one snapshot or comparison may visit before it answers "changed". */
const MAX_VALUES = 250_000;

let remaining = 0;

/** Accounts for visited values, and abandons the work when there have been too many. */
export function spend(values: number): void {
  if ((remaining -= values) < 0) throw new RangeError();
}

/** Runs one inspection of a user's value. Whatever goes wrong in it, the answer is `undefined`. */
export function inspect<T>(run: () => T): T | undefined {
  const outer = remaining;
  remaining = MAX_VALUES;
  try {
    return run();
  } catch {
    return undefined;
  } finally {
    remaining = outer;
  }
}
