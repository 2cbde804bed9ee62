/** Surfaces an error without unwinding the caller. Node has no `reportError`. */
export const report = (error: unknown): void => (globalThis.reportError ?? console.error)(error);

/** Runs somebody else's code, whose failure must not stop ours. */
export function reporting(run: () => unknown): void {
  try {
    run();
  } catch (error) {
    report(error);
  }
}
