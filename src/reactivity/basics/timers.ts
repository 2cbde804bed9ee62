// Tests replace `queueMicrotask` and `setTimeout`, and may never run what was given to them.

/** Runs a function in a microtask. */
export const soon = (run: () => unknown): void => void Promise.resolve().then(run);

/**
 * Runs a function after some milliseconds, by the page's clock or by the real one, whichever is
 * first. Returns the function that cancels it.
 */
export function after(milliseconds: number, run: () => void): () => void {
  const backstop = AbortSignal.timeout(Math.ceil(milliseconds));
  const cancel = (): void => {
    clearTimeout(timer);
    backstop.onabort = null;
  };
  const timer = setTimeout((backstop.onabort = (): void => (cancel(), run())), milliseconds);
  return cancel;
}
