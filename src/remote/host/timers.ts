export type Timer = ReturnType<typeof setTimeout>;

const FIRST_RETRY = 100;
const LONGEST_RETRY = 5000;

/** Sets a timer that does not keep a process alive. */
export function inBackground(milliseconds: number, run: () => void): Timer {
  const timer = setTimeout(run, milliseconds);
  (timer as { unref?: () => void }).unref?.();
  return timer;
}

/** How long to wait after some failures in a row. It varies, so that those who failed together spread out. */
export const retryDelay = (failures: number): number =>
  Math.min(FIRST_RETRY * 2 ** (failures - 1), LONGEST_RETRY) * (0.75 + Math.random() / 2);

/** Resolves after some milliseconds, or sooner if the signal aborts. */
export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, signal?.aborted ? 0 : milliseconds);
    signal?.addEventListener('abort', end);
  });
}

/** Gives the outcome of some work, or rejects if that takes too long. */
export function within<T>(milliseconds: number, work: T | PromiseLike<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const expire = (): void => reject(new Error(`It did not answer in ${milliseconds} ms.`));
    const timer = setTimeout(expire, milliseconds);
    void Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

/** Resolves when some work has ended, in whatever way, or after some milliseconds. */
export const waitAtMost = (milliseconds: number, work: Iterable<unknown>): Promise<unknown> =>
  within(milliseconds, Promise.allSettled(work)).catch(() => {});
